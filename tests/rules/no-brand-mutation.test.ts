import { describe, expect, it } from "vitest";
import { expectMarked, lint } from "../lint-marked.js";

const PRELUDE = `import { sortInPlace } from "./lists.js";
import { type Digest, type Midnight, type Point, type Qty, type Route, type Sku, type Sorted, type Span, type Stock, type Width } from "./domain.js";
import type { Address, Feet } from "./libraries.js";
declare let qty: Qty, width: Width, feet: Feet, text: string, flag: boolean;
declare const sku: Sku, skus: Sku[], qtys: Qty[], skuSet: Set<Sku>, counts: Map<Sku, Qty>;
declare const line: { qty: Qty; sku: Sku; note: string }, lines: { sku: Sku }[], cart: { skus: Sku[] };
declare const span: Span, sorted: Sorted, midnight: Midnight, digest: Digest, stock: Stock, address: Address, point: Point, route: Route;
`;
// Most of these brands are labels, whose changes are reported only with this setting.
const settings = { newtype: { checkLabels: true } };
const check = (code) => expectMarked("opaque", "no-brand-mutation", PRELUDE + code, { settings });

it("reports steps", () => {
  check(`
    «qty--»; «++width»; «feet++»; «line.qty++»; «qtys[0]!--»; «(qty)++»; «span.lo++»;
    class Counter { #left = qty; take() { «this.#left--»; } }
    let plain: number = qty; plain++; -qty;
  `);
});

it("reports changes to a branded object", () => {
  check(`
    «span.lo = 1»; «span["hi"] += 1»; «span.notes.push(text)»; «delete (span as Span).lo»; «address.city ||= text»; «point.x = 1»;
    «sorted.length = 0»; «sorted.reverse()»; «sorted?.pop()»; «[sorted[0], sorted[1]] = [2, 1]»; («{ lo: span.lo } = { lo: 1 }»);
    «midnight.setHours(1)»; «digest.fill(0)»; «digest[0] = 1»; «stock.set(text, 1)»; «stock.clear()»;
    «Object.assign(span, { lo: 1 })»; «Reflect.deleteProperty(span, "lo")»; «Object.defineProperty(span, "lo", { value: 1 })»;
    «Object.assign(line, { sku: text })»;
  `);
});

it("leaves reads, copies and the containers of brands alone", () => {
  check(`
    sorted.toSorted(); [...sorted].sort(); sorted.slice().reverse(); span.notes.concat(text).push(text); midnight.getHours();
    skus.push(sku); skus.length = 0; skus.reverse(); counts.set(sku, qty); line.note = text; Object.assign(line, { note: text });
    const spans = [span]; spans[0] = span; spans.pop(); Object.freeze(span);
    /** @companion Sorted */ function insert(list: Sorted) { list.push(1); list.sort(); }
    insert(sorted);
  `);
});

it("leaves a raw value in a branded slot to no-raw-primitive", () => {
  const reports = lint("opaque", `${PRELUDE}qty += 1; line.sku = text; skus.push(text);`, { settings });
  expect(reports.map(({ ruleId }) => ruleId)).toEqual(Array(3).fill("newtype/no-raw-primitive"));
});

describe("widening", () => {
  it("is reported where the value is then written in place", () => {
    check(`
      { const list: string[] = «skus»; list[0] = text; }
      { const list: string[] = flag ? «cart.skus» : []; const again = list; again.unshift(...[text]); }
      { let list: string[] = []; list = «skus»; list.splice(0, 1, text); }
      { const set: Set<string> = «skuSet»; set.add(text); }
      { const map: Map<string, number> = «counts»; map.set(sku, 1); }
      { const view: { qty: number } = «line»; view.qty++; }
      { const view: { skus: string[] } = «cart»; view.skus.push(text); }
      { const view: { names: string[] } = { names: «skus» }; view.names.push(text); }
      { const rows: { sku: string }[] = «lines»; for (const row of rows) row.sku = text; }
      { const rows: { sku: string }[] = «lines»; rows.forEach((row) => { row.sku += "!"; }); }
      { const notes = «span.notes»; notes.push(text); }
      { const list: number[] = «sorted»; list.reverse(); }
      («skus as string[]»).push(text); («span as any»).lo = 1; («route.stops as string[]»).pop();
    `);
  });

  it("is reported where a callee writes", () => {
    check(`
      const add = (list: string[], name: string) => { list.push(name); };
      function relay(list: string[]) { add(list, text); }
      function rename<T extends { sku: string }>(row: T) { row.sku = text; }
      class Filler { constructor(list: string[]) { list.fill(text); } static reset(row: { qty: number }) { row.qty = 0; } }
      add(«skus», text); relay(«skus»); rename(«line»); new Filler(«skus»); Filler.reset(«line»); sortInPlace(«sorted»);
      add(skus, sku);
    `);
  });

  it("is fine where nothing raw goes into the same object", () => {
    check(`
      { const list: string[] = skus; list.push(sku); list.sort(); list.pop(); list.push(list[0]!); }
      { let list: string[] = skus; list = [...list]; list.push(text); }
      { const list = cart.skus; list.push(sku); const notes = span.notes; notes.concat(text); }
      { let list: string[] = []; list.push(text); list = skus; }
      { const list: string[] = skus; { const list = [text]; list.push(text); } }
      { const view: { sku: string; note: string } = line; view.note = text; view.sku ??= sku; }
      function copyFirst(list: string[]) { list = list.slice(); list.push(text); }
      function swap(list: string[]) { const first = list[0]!; list[0] = list[1]!; list[1] = first; }
      function append<T>(list: T[], item: T) { list.push(item); }
      declare function unseen(list: string[]): void;
      copyFirst(skus); swap(skus); append(skus, sku); unseen(skus); sortInPlace(qtys); sortInPlace([...sorted]);
    `);
  });

  it("is not what a generic callee does", () => {
    check(`
      function getOrCreate<A, B, V>(map: Map<A, Map<B, V>>, key: A) { const value = new Map<B, V>(); map.set(key, value); }
      function wrap<T>(list: { held: T }[], held: T) { const box = { held }; list.push(box); }
      getOrCreate(new Map<string, Map<Sku, Qty>>(), text);
      declare const nested: Map<string, Map<Sku, Qty>>, boxes: { held: Sku }[];
      getOrCreate(nested, text); wrap(boxes, sku);
    `);
  });
});

it("names the brand, and where a widened value is written", () => {
  expect(check(`«width++»; sortInPlace(«sorted»);`).map(({ message }) => message)).toEqual([
    expect.stringMatching(/^This steps Width to a value that nothing has checked\. Make it with Width/),
    expect.stringMatching(/^This drops Sorted from the type, and lists\.ts:\d+ then changes the value unchecked\./),
  ]);
});
