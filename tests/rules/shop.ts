import { expectMarked } from "../lint-marked.js";

export const IMPORTS =
  'import { assertEmail, isEmail, parseEmail, Port, type Cents, type Contact, type Email, type Employee, type Nick, type Refund, type Sku, type Sorted, type Span } from "./brands.js";\n';

/** Checks marked code in the `shop` fixture, whose values are global, and gives the messages. */
export const checkerFor = (rule) => (marked, options?) =>
  expectMarked("shop", rule, IMPORTS + marked, options).map(({ message }) => message);
