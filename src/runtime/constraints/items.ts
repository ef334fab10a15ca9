import type { Known } from "../fact-types.js";
import { constraint, type Constraint, type Test } from "./constraint.js";
import { demandConstraints, phraseOf } from "./nesting.js";

/** An array, or a string, whose items are its code points. */
export interface Sequence<Item> extends Iterable<Item> {
  readonly length: number;
  readonly [index: number]: Item;
}

/** Whether the test gives `wanted` for some item. */
function finds<Item>(items: Sequence<Item>, test: Test<Item>, wanted: boolean): boolean {
  if (typeof items === "string") {
    for (const character of items as Iterable<Item>) if (test(character, true) === wanted) return true;
  } else {
    for (let index = 0; index < items.length; index++) if (test(items[index]!) === wanted) return true;
  }
  return false;
}

function passesAt<Item>(items: Sequence<Item>, index: number, test: Test<Item>): boolean {
  if (items.length === 0) return false;
  if (typeof items !== "string") return test(items[index]!);
  const text: string = items;
  const endsPair = (text.codePointAt(index - 1) ?? 0) > 0xffff;
  return test(String.fromCodePoint(text.codePointAt(endsPair ? index - 1 : index)!) as Item, true);
}

function onItems<Item>(
  name: string,
  part: Constraint<Item>,
  words: string,
  test: Test<Sequence<Item>>,
): Constraint<Sequence<Item>, never> {
  demandConstraints(name, [part]);
  return constraint(name, [part], `must have ${words} ${phraseOf(part)}`, test);
}

/** Every item or character passes. An empty value does. */
export const forAll = <Item, Fact extends string>(
  part: Constraint<Item, Fact>,
): Constraint<Sequence<Item>, `forAll(${Known<Fact>})`> =>
  onItems("forAll", part, "every element", (items) => !finds(items, part.test, false));

/** Some item or character passes. */
export const exists = <Item, Fact extends string>(
  part: Constraint<Item, Fact>,
): Constraint<Sequence<Item>, `exists(${Known<Fact>})`> =>
  onItems("exists", part, "some element", (items) => finds(items, part.test, true));

/** There is a first item or character, and it passes. */
export const head = <Item, Fact extends string>(
  part: Constraint<Item, Fact>,
): Constraint<Sequence<Item>, `head(${Known<Fact>})`> =>
  onItems("head", part, "its first element", (items) => passesAt(items, 0, part.test));

/** There is a last item or character, and it passes. */
export const last = <Item, Fact extends string>(
  part: Constraint<Item, Fact>,
): Constraint<Sequence<Item>, `last(${Known<Fact>})`> =>
  onItems("last", part, "its last element", (items) => passesAt(items, items.length - 1, part.test));
