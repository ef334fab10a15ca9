import { expect } from "vitest";

/** What a test expects of a report. The wording is the rules' own tests' business. */
export function report(file: string, rule: string, span: string, brand: string) {
  return { file, rule: `newtype/${rule}`, span, message: expect.stringContaining(brand) };
}

/** A fault for each recommended rule, beside code that is right. */
export const FAULTY_FILES = {
  "src/brands.ts": `import { newtype, number, opaque, string, type Infer } from "eslint-plugin-newtype/runtime";
export const Token = opaque("Token", string);
export type Token = Infer<typeof Token>;
export const Meters = newtype("Meters", number);
export type Meters = Infer<typeof Meters>;
export const Seconds = newtype("Seconds", number);
export type Seconds = Infer<typeof Seconds>;
export type Even = number & { readonly __brand: "Even" };
export function even(value: number): Even {
  if (value % 2 !== 0) throw new Error("odd");
  return value as Even;
}
`,
  "src/faults.ts": `import { even, type Meters, type Seconds, type Token } from "./brands.js";
import { Port, UserId } from "./ids.js";
declare const text: string, count: number, token: Token, far: Meters, long: Seconds;
export const fine = [Port(80), UserId(text), even(2), count >= 1 && count <= 9 ? Port(Math.floor(count)) : undefined];
export const raw: UserId = JSON.parse(text);
export const cast = text as UserId;
export const matched = typeof token === "string";
export const invalid = [Port(70000), even(3)];
export const unproven = Port(count);
export const isUser = (value: string): value is UserId => true;
export function next(port: Port) {
  port++;
  return port;
}
export const mixed = far + long;
export const shown = \`\${token}\`;
`,
  "src/ids.test.ts": `import type { UserId } from "./ids.js";
export const sample = "u_1" as UserId;
`,
  "src/impossible.ts": `import { gt, lt, newtype, number } from "eslint-plugin-newtype/runtime";
export const Impossible = newtype("Impossible", number, gt(5), lt(1));
`,
};

export const FAULTS = [
  report("src/faults.ts", "no-raw-primitive", "JSON.parse(text)", "UserId"),
  report("src/faults.ts", "no-brand-cast", "text as UserId", "UserId"),
  report("src/faults.ts", "no-opaque-match", 'typeof token === "string"', "Token"),
  report("src/faults.ts", "valid-refined-literal", "70000", "Port"),
  report("src/faults.ts", "valid-refined-literal", "3", "Even"),
  report("src/faults.ts", "no-unproven-refinement", "Port(count)", "Port"),
  report("src/faults.ts", "no-brand-forgery", "value is UserId", "UserId"),
  report("src/faults.ts", "no-brand-mutation", "port++", "Port"),
  report("src/faults.ts", "no-mixed-brands", "far + long", "Meters"),
  report("src/faults.ts", "no-opaque-unwrap", "token", "Token"),
  report("src/impossible.ts", "valid-brand-definition", 'newtype("Impossible", number, gt(5), lt(1))', "no values"),
];

export const CAST = `import type { UserId } from "./ids.js";
export const owner = (name: string) => name as UserId;
`;

export const CONSTRUCTED = `import { Port, UserId } from "./ids.js";
export const owner = (name: string) => UserId(name);
export const port = Port(8080);
`;
