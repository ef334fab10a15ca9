import { describe, it } from "vitest";
import { expectMarked } from "../lint-marked.js";
import { projectWith } from "../temp-project.js";

const { folder } = projectWith(
  {
    "domain.ts": `
      export type Sku = string & { readonly __brand: "Sku" };
      export const isSku = (value: unknown): value is Sku => typeof value === "string" && value.length === 8;
      export const trySku = (value: unknown): Sku | undefined => (isSku(value) ? value : undefined);
      export function parseSku(value: unknown): Sku { if (!isSku(value)) throw new Error(); return value; }
      export declare function skuOrError(value: unknown): Sku | Error;
      export declare function readSku(value: unknown): { failed: false; sku: Sku } | { failed: true; reason: string };
      declare class Ok<T> { value: T; isOk(): this is Ok<T>; match<R>(ok: () => R, err: () => R): R }
      declare class Err<T> { error: string; isOk(): this is Ok<T>; match<R>(ok: () => R, err: () => R): R }
      export declare function skuResult(value: unknown): Ok<Sku> | Err<Sku>;
      export type Qty = number & { readonly __brand: "Qty" };
      export const isQty = (value: unknown): value is Qty => typeof value === "number" && value > 0;
      export interface Line { sku: Sku; qty: Qty; spare?: Sku; note?: string }
      export type Event = { type: "add"; line: Line } | { type: "drop"; sku: Sku } | { type: "clear" };`,
    "schemas.ts": `
      import { type } from "arktype";
      import { Schema } from "effect3";
      import * as v from "valibot";
      import { z } from "zod";
      export const Zod = z.string().min(3).brand<"Zod">();
      export type Zod = z.infer<typeof Zod>;
      export const Vali = v.pipe(v.string(), v.minLength(3), v.brand("Vali"));
      export type Vali = v.InferOutput<typeof Vali>;
      export const Eff = Schema.String.pipe(Schema.minLength(3), Schema.brand("Eff"));
      export type Eff = typeof Eff.Type;
      export const Ark = type("string > 2").brand("Ark");
      export type Ark = typeof Ark.infer;`,
  },
  { libraries: ["zod", "valibot", "effect3", "arktype"] },
);

const PRELUDE = `
  import { isQty, isSku, parseSku, readSku, skuOrError, skuResult, trySku, type Event, type Line, type Qty, type Sku } from "./domain.js";
  declare function fail(): never;
  declare function assert(condition: unknown): asserts condition;
  declare function log(value: unknown): void;
  declare const isRecord: (value: unknown) => value is Record<string, unknown>;
  declare const known: Set<Sku>, HOUSE: Sku;
  type Raw = Record<string, unknown>;
`;
const check = (code) => void expectMarked(folder, "no-brand-forgery", PRELUDE + code, undefined);

describe("a guard's control flow", () => {
  it("follows flags, early exits, catches and helpers", () =>
    check(`
      (x: unknown): x is Sku => { let ok = false; if (isSku(x)) ok = true; return ok; };
      (x: unknown): «x is Sku» => { let ok = true; if (isSku(x)) ok = true; return ok; };
      (x: unknown): x is Sku => { let ok = true; try { parseSku(x); } catch { ok = false; } finally { log(x); } return ok; };
      (x: unknown): «x is Sku» => { try { trySku(x); return true; } catch { return false; } };
      (x: unknown): asserts x is Sku => { if (isSku(x)) return; fail(); };
      (x: unknown): asserts x is Sku => { isSku(x) || fail(); };
      (x: unknown): asserts x is Sku => assert(trySku(x));
      (x: unknown): «asserts x is Sku» => { trySku(x); };
      (x: string): «x is Sku» => { x = x.trim(); return isSku(x); };
      (x: string): «x is Sku» => isSku(x.slice(1));
      (x: unknown): «x is Sku» => typeof x !== "string" || isSku(x);
      function passes(value: unknown): boolean { return trySku(value) !== undefined; }
      (x: unknown): x is Sku => passes(x);
      (x: unknown): «x is Sku» => !passes(x);
      (x: unknown): x is Sku => { const errors: string[] = []; if (!isSku(x)) errors.push("sku"); return errors.length === 0; };
      (x: unknown): «x is Sku» => { const errors: string[] = []; if (!isSku(x)) log("sku"); return errors.length === 0; };
      (x: string): x is Sku => { switch (x) { case HOUSE: return true; default: return false; } };
      (x: string): x is Sku => (known as Set<string>).has(x);`));

  it("takes a check for a type parameter's constraint as one for the parameter", () =>
    check(`
      const isEither = (x: unknown): x is Sku | Qty => isSku(x) || isQty(x);
      <T extends Sku | Qty>(x: unknown): x is [T, T] => Array.isArray(x) && isEither(x[0]) && isEither(x[1]);
      <T extends Sku | Qty>(x: unknown): «x is [T, T]» => Array.isArray(x) && isEither(x[0]);
      <T extends Sku>(x: unknown): «x is [T]» => Array.isArray(x) && isEither(x[0]);`));

  it("reads a result by its type", () =>
    check(`
      (x: unknown): x is Sku => trySku(x) != null;
      (x: unknown): «x is Sku» => trySku(x) !== null;
      (x: unknown): «x is Sku» => trySku(x) === undefined;
      (x: unknown): x is Sku => !(skuOrError(x) instanceof Error);
      (x: unknown): «x is Sku» => Boolean(skuOrError(x));
      (x: unknown): x is Sku => !readSku(x).failed;
      (x: unknown): x is Sku => "sku" in readSku(x);
      (x: unknown): «x is Sku» => readSku(x).failed;
      (x: unknown): x is Sku => skuResult(x).isOk();
      (x: unknown): «x is Sku» => !skuResult(x).isOk();
      (x: unknown): x is Sku => skuResult(x).match(() => true, () => false);`));

  it("reads the results of real libraries", () =>
    check(`
      import { type } from "arktype";
      import { Either, Option, Schema } from "effect3";
      import * as v from "valibot";
      import { Ark, Eff, Vali, Zod } from "./schemas.js";
      (x: unknown): x is Zod => { const { success } = Zod.safeParse(x); return success; };
      (x: unknown): x is Zod => Zod.safeParse(x).error === undefined;
      (x: unknown): x is Zod => Zod.safeParse(x).data !== undefined;
      (x: unknown): «x is Zod» => Zod.safeParse(x).success !== undefined;
      (x: unknown): «x is Zod» => Zod.optional().safeParse(x) !== null;
      (x: unknown): «x is Zod» => { try { Zod.parseAsync(x); return true; } catch { return false; } };
      (x: unknown[]): x is Zod[] => Zod.array().safeParse(x).success;
      (x: unknown): x is Vali => v.is(Vali, x);
      (x: unknown): x is Vali => !v.safeParse(Vali, x).issues;
      (x: unknown): «x is Vali» => v.safeParse(Vali, x).typed;
      (x: unknown): asserts x is Vali => { v.assert(Vali, x); };
      (x: unknown): x is Eff => Schema.is(Eff)(x);
      (x: unknown): x is Eff => Option.isSome(Schema.decodeUnknownOption(Eff)(x));
      (x: unknown): x is Eff => !Either.isLeft(Schema.decodeUnknownEither(Eff)(x));
      (x: unknown): x is Eff => Schema.decodeUnknownEither(Eff)(x)._tag === "Right";
      (x: unknown): «x is Eff» => Either.isLeft(Schema.decodeUnknownEither(Eff)(x));
      (x: unknown): «x is Eff» => !!Schema.decodeUnknownOption(Eff)(x);
      (x: unknown): asserts x is Eff => { Schema.decodeUnknownSync(Eff)(x); };
      (x: unknown): x is Ark => Ark.allows(x);
      (x: unknown): x is Ark => !(Ark(x) instanceof type.errors);
      (x: unknown): «x is Ark» => !!Ark(x);`));

  it("wants every item checked", () =>
    check(`
      (x: unknown[]): x is Sku[] => { for (const item of x) if (!isSku(item)) return false; return true; };
      (x: unknown[]): «x is Sku[]» => { for (const item of x) if (isSku(item)) return true; return false; };
      (x: unknown[]): «x is Sku[]» => { for (const item of x) { if (!item) continue; parseSku(item); } return true; };
      (x: unknown[]): x is Sku[] => { let ok = true; for (const item of x) ok &&= isSku(item); return ok; };
      (x: unknown[]): «x is Sku[]» => { let ok = true; for (const item of x) ok = isSku(item); return ok; };
      (x: unknown[]): x is Sku[] => { for (let i = 0; i < x.length; i++) if (!isSku(x[i])) return false; return true; };
      (x: unknown[]): «x is Sku[]» => { for (let i = 1; i < x.length; i++) if (!isSku(x[i])) return false; return true; };
      (x: unknown[]): asserts x is Sku[] => x.forEach((item) => { parseSku(item); });
      (x: unknown[]): «x is Sku[]» => { x.forEach((item) => { if (!isSku(item)) return false; }); return true; };
      (x: unknown[]): x is Sku[] => x.filter((item) => !isSku(item)).length < 1;
      (x: unknown[]): «x is Sku[]» => x.filter(isSku).length > 0;
      (x: unknown[]): x is Sku[] => x.findIndex((item) => !isSku(item)) === -1;
      (x: unknown[]): x is Sku[] => x.map(readSku).every((result) => !result.failed);
      (x: unknown[]): «x is Sku[]» => x.map(readSku).every(Boolean);
      (x: unknown[]): «x is Sku[]» => x.slice(0, 10).every(isSku);
      function all(items: unknown[], test: (item: unknown) => boolean) { return items.every((item) => test(item)); }
      (x: unknown[]): x is Sku[] => all(x, (item) => trySku(item) !== undefined);
      (x: unknown[]): «x is Sku[]» => all(x, (item) => trySku(item) !== null);
      (x: unknown[], y: unknown[]): «x is Sku[]» => y.every(isSku);
      (x: unknown[]): x is (Sku | Qty)[] => x.every((item) => isSku(item) || isQty(item));
      (x: unknown[][]): x is Sku[][] => x.every((row) => row.every(isSku));
      (x: unknown[]): x is [Sku, Qty] => { const [sku, qty] = x; return isSku(sku) && isQty(qty); };
      (x: unknown[]): «x is [Sku, Qty]» => isSku(x[0]) && isQty(x[0]);
      (x: Raw): x is Record<string, Qty> => Object.keys(x).every((key) => isQty(x[key]));
      (x: unknown): x is Record<Sku, Qty> => isRecord(x) && Object.entries(x).every(([key, qty]) => isSku(key) && isQty(qty));
      (x: unknown): «x is Record<Sku, Qty>» => isRecord(x) && Object.values(x).every(isQty);
      (x: Map<unknown, unknown>): x is Map<Sku, Qty> => { for (const [k, n] of x) if (!isSku(k) || !isQty(n)) return false; return true; };`));

  it("wants every branded field checked, of the member that the value is", () =>
    check(`
      const isDefined = <T>(value: T | undefined): value is T => value !== undefined;
      const isLine = (x: unknown): x is Line => isRecord(x) && isSku(x.sku) && isQty(x.qty) && (x.spare === undefined || isSku(x.spare));
      (x: any): x is Line => { const { sku, qty, spare } = x; if (isDefined(spare) && !isSku(spare)) return false; return isSku(sku) && isQty(qty); };
      (x: any): x is Line => [x.sku, x.spare].every(isSku) && isQty(x.qty);
      (x: any): x is Line => (["sku", "spare"] as const).every((key) => isSku(x[key])) && isQty(x.qty);
      (x: any): x is Line => isSku(x.sku) && isQty(x.qty) && (!("spare" in x) || isSku(x.spare));
      (x: any): «x is Line» => isSku(x.sku) && isQty(x.qty);
      (x: any): «x is { from: Sku; to: Sku }» => isSku(x.from) && isSku(x.from);
      (x: any): x is { tags?: Sku[] } => x.tags?.every(isSku) ?? true;
      (x: any): x is Event => x.type === "add" ? isLine(x.line) : x.type === "drop" ? isSku(x.sku) : x.type === "clear";
      (x: any): «x is Event» => x.type === "add" ? isLine(x.line) : true;
      (x: any): «x is Event» => { switch (x.type) { case "add": case "drop": return isSku(x.sku); default: return false; } };
      (x: unknown): x is Sku | "all" => x === "all" || isSku(x);
      (x: unknown): «x is Sku | "all"» => x === "any" || isSku(x);
      (x: any): x is Line | { error: string } => typeof x.error === "string" || isLine(x);`));

  it("is not overwhelmed by many plain fields", () => {
    const fields = Array.from({ length: 40 }, (_, n) => `(x.f${n} === undefined || typeof x.f${n} === "string")`);
    check(`(x: any): «x is { sku: Sku }» => ${fields.join(" && ")} && (isSku(x.sku) || x.legacy);`);
  });

  it("comes to an end on a wide recursive union", () => {
    const members = Array.from({ length: 12 }, (_, n) => `{ kind: ${n}; a${n}: Tree; b: { sku: Sku } }`);
    check(`type Tree = ${members.join(" | ")}; (x: any): «x is Tree» => typeof x.kind === "number";`);
  });

  it("believes what it cannot follow only if a check is called", () =>
    check(`
      declare const lists: { every(items: unknown[], test: (item: unknown) => boolean): boolean };
      (x: unknown[]): x is Sku[] => lists.every(x, isSku);
      (x: object): x is { sku: Sku } => isSku(Reflect.get(x, "sku"));
      (x: object): «x is { sku: Sku }» => typeof Reflect.get(x, "sku") === "string";
      (x: unknown): «x is Sku» => isSku(String(x));
      (x: unknown[]): x is Sku[] => x.reduce<boolean>((ok, item) => ok && isSku(item), true);
      (x: unknown[]): «x is Sku[]» => x.reduce<boolean>((ok, item) => ok && typeof item === "string", true);`));
});
