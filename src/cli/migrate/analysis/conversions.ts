import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { NULLISH } from "../../../compiler/types.js";
import { COMPANION } from "../rewrite/changes.js";
import type { Probe } from "./probe.js";
import { isObjectLike, isPromise, nameOfType, typeArgumentsOf, type Slot } from "./slot.js";

/** Code that makes a value fit a slot. */
export interface Conversion {
  write(value: string): string;
  /** The function that does it, if one has a name. */
  callee?: string;
  isConditional?: boolean;
  /** Whether the result is a new collection, no longer shared with the source. */
  copies?: boolean;
}

/** The value does not fit, and nothing safe makes it. */
export const IMPOSSIBLE = "impossible";

/** `undefined` when the value fits as it is. */
export type Verdict = Conversion | typeof IMPOSSIBLE | undefined;

const MAX_DEPTH = 4;
function callOf(callee: string): Conversion {
  return { callee, write: (value) => `${callee}(${value})` };
}

export const WRAP = callOf(COMPANION);
export const WRAP_IF_DEFINED: Conversion = {
  isConditional: true,
  write: (value) => `${value} !== undefined ? ${WRAP.write(value)} : ${value}`,
};
export const UNWRAP = callOf(`${COMPANION}.unwrap`);

export function isNullish(type: ts.Type): boolean {
  return (type.flags & NULLISH) !== 0;
}

/**
 * Lets null and undefined past a conversion, where the types hide them. The compiler does not narrow by a comparison
 * with null there, but it gives `a && b` the type of `b`.
 */
export function nullSafe<Given extends Verdict>(probe: Probe, verdict: Given): Given | Conversion {
  const inner: Verdict = verdict;
  if (!probe.hidesNulls || typeof inner !== "object" || inner === UNWRAP || inner.isConditional) return verdict;
  return { isConditional: true, copies: inner.copies, write: (value) => `${value} && ${inner.write(value)}` };
}

/** The verdict on an item of a collection. */
function itemConversion(slot: Slot, source: ts.Type, quote: string, depth: number): Verdict {
  return nullSafe(slot.probe, conversionInto(slot, source, quote, depth + 1));
}

function callbackFor(conversion: Conversion, depth: number): string {
  const item = depth === 0 ? "item" : `item${depth + 1}`;
  return conversion.callee ?? `(${item}) => ${conversion.write(item)}`;
}

function containing(inner: Verdict, build: (inner: Conversion) => Conversion): Verdict {
  return typeof inner === "object" ? build(inner) : inner;
}

function tupleConversion(type: ts.TupleTypeReference, slot: Slot, depth: number, quote: string): Verdict {
  const elements = typeArgumentsOf(slot.probe.checker, type).slice(0, type.target.elementFlags.length);
  const verdicts = elements.map((element, index) => itemConversion(slot.element(index), element, quote, depth));
  if (verdicts.every((verdict) => !verdict)) return undefined;
  if (verdicts.includes(IMPOSSIBLE) || type.target.minLength !== elements.length) return IMPOSSIBLE;
  const writeElement = (value: string, index: number): string =>
    (verdicts[index] as Conversion | undefined)?.write(`${value}[${index}]`) ?? `${value}[${index}]`;
  return { copies: true, write: (value) => `[${elements.map((_, index) => writeElement(value, index)).join(", ")}]` };
}

function mapConversion(type: ts.Type, slot: Slot, depth: number, quote: string): Verdict {
  const maps = slot.where((part) => /^(Readonly)?Map$/.test(nameOfType(part)));
  const [key, value] = typeArgumentsOf(slot.probe.checker, type)
    .slice(0, 2)
    .map((argument, index) => itemConversion(maps.typeArgument(index), argument, quote, depth));
  if (key === IMPOSSIBLE || value === IMPOSSIBLE) return IMPOSSIBLE;
  if (!key && !value) return undefined;
  const entry = `[${key?.write("key") ?? "key"}, ${value?.write("value") ?? "value"}]`;
  return { copies: true, write: (map) => `new Map(Array.from(${map}, ([key, value]) => ${entry} as const))` };
}

/** An object is never copied: its identity, prototype and accessors may all matter. */
function objectVerdict(type: ts.Type, slot: Slot, depth: number, quote: string): Verdict {
  const { checker } = slot.probe;
  const misfits = (inner: Slot, source: ts.Type): boolean => !!conversionInto(inner, source, quote, depth + 1);
  const [signature] = type.getCallSignatures();
  const siblings = slot.where((part) => part.getSymbol() === type.getSymbol());
  // No edit to a value mends a method of its class, and methods lead to most of a program's types.
  const isDeclared = (type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  const members = type.getProperties().filter(({ flags }) => !(isDeclared && flags & ts.SymbolFlags.Method));
  const differs =
    (signature && misfits(slot.returned(), signature.getReturnType())) ||
    (tsutils.isTypeReference(type) && !siblings.isEmpty
      ? checker.getTypeArguments(type).some((argument, index) => misfits(siblings.typeArgument(index), argument))
      : members.some((each) => misfits(slot.property(each.name), checker.getTypeOfSymbol(each)))) ||
    checker.getIndexInfosOfType(type).some((index) => misfits(slot.property(undefined), index.type));
  return differs ? IMPOSSIBLE : undefined;
}

function memberConversion(type: ts.Type, slot: Slot, depth: number, quote: string): Verdict {
  const { probe } = slot;
  if (probe.isRaw(type)) return slot.takesBrand && !slot.takesRaw(type) ? WRAP : undefined;
  if (probe.isBranded(type)) {
    return probe.isOpaque && !slot.takesBrand && slot.takesRaw(probe.baseType) && !takesAnyValue(slot)
      ? UNWRAP
      : undefined;
  }
  if (!isObjectLike(type) || depth > MAX_DEPTH || slot.types.includes(type)) return undefined;
  if (!slot.mentionsBrand && !(probe.isOpaque && probe.mentions(type))) return undefined;

  const [content] = typeArgumentsOf(probe.checker, type);
  const contentInto = (inner: Slot): Verdict => content && itemConversion(inner, content, quote, depth);
  const isTuple = tsutils.isTupleTypeReference(type);
  if (isTuple && slot.types.some(tsutils.isTupleTypeReference)) return tupleConversion(type, slot, depth, quote);
  if (isTuple || probe.checker.isArrayType(type)) {
    const items = type.getNumberIndexType();
    return containing(items && itemConversion(slot.element(), items, quote, depth), (item) => ({
      copies: true,
      write: (value) => `${value}.map(${callbackFor(item, depth)})`,
    }));
  }
  if (isPromise(type)) {
    return containing(contentInto(slot.promised()), (item) => ({
      copies: item.copies,
      write: (value) => `${value}.then(${callbackFor(item, depth)})`,
    }));
  }
  if (/^(Readonly)?Set$/.test(nameOfType(type))) {
    return containing(contentInto(slot.element()), (item) => ({
      copies: true,
      write: (value) => `new Set(Array.from(${value}, ${callbackFor(item, depth)}))`,
    }));
  }
  if (/^(Readonly)?Map$/.test(nameOfType(type))) return mapConversion(type, slot, depth, quote);
  if (inheritsFrom(probe.checker, type, slot.types)) return undefined;
  return probe.remembered([type, depth, ...slot.parts.flatMap((part) => [part.type, part.bindings])], () =>
    objectVerdict(type, slot, depth, quote),
  );
}

/** A subtype is made to agree with its ancestors where it is declared. */
function inheritsFrom(checker: ts.TypeChecker, type: ts.Type, ancestors: ts.Type[]): boolean {
  const declared = tsutils.isTypeReference(type) ? type.target : type;
  const bases = declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
  return bases.some((base) => ancestors.includes(base) || inheritsFrom(checker, base, ancestors));
}

/** Whether the slot is `{}` or `Object`, which an opaque value fits too. */
function takesAnyValue(slot: Slot): boolean {
  return slot.types.some(
    (type) => isObjectLike(type) && (type.getProperties().length === 0 || nameOfType(type) === "Object"),
  );
}

/** Converts the members of a union that need it, and lets the others through. */
function guarded(conversion: Conversion, converted: ts.Type[], others: ts.Type[], slot: Slot, quote: string): Verdict {
  const { probe } = slot;
  const when = (test: (value: string) => string): Conversion => ({
    isConditional: true,
    copies: conversion.copies,
    write: (value) => `${test(value)} ? ${conversion.write(value)} : ${value}`,
  });
  if (others.every(isNullish)) {
    const absent = [...new Set(others.map(({ flags }) => (flags & ts.TypeFlags.Null ? "null" : "undefined")))];
    if (absent.join() === "undefined" && conversion.write("").startsWith(".")) {
      return { copies: conversion.copies, write: (value) => conversion.write(`${value}?`) };
    }
    return when((value) => absent.map((each) => `${value} !== ${each}`).join(" && "));
  }
  if (conversion === UNWRAP) return when((value) => `${COMPANION}.is(${value})`);
  if (conversion === WRAP && probe.isArray) {
    // `Array.isArray` does not narrow a read-only array.
    if (others.some(isObjectLike)) return IMPOSSIBLE;
    return when((value) => `${value} && typeof ${value} === ${quote}object${quote}`);
  }
  if (conversion === WRAP) return when((value) => `typeof ${value} === ${quote}${probe.base}${quote}`);
  const isArray = (type: ts.Type): boolean => nameOfType(type) === "Array";
  return converted.every(isArray) && !others.some(isArray) ? when((value) => `Array.isArray(${value})`) : IMPOSSIBLE;
}

/** How a value of type `source` is made to fit `slot`. */
export function conversionInto(slot: Slot, source: ts.Type, quote: string, depth = 0): Verdict {
  if (slot.isOpen) return undefined;
  const groups = new Map<string, { conversion: Conversion; members: ts.Type[] }>();
  let fitting: ts.Type[] = [];
  for (const member of slot.probe.membersOf(source)) {
    const conversion = memberConversion(member, slot, depth, quote);
    if (conversion === IMPOSSIBLE) return IMPOSSIBLE;
    if (!conversion) {
      fitting.push(member);
      continue;
    }
    const code = conversion.write("value");
    groups.set(code, { conversion, members: [...(groups.get(code)?.members ?? []), member] });
  }

  const [first, second, third] = [...groups.values()].toSorted(
    (a, b) => Number(!a.conversion.callee) - Number(!b.conversion.callee),
  );
  if (!first) return undefined;
  if (first.conversion === WRAP && !slot.probe.isOpaque) {
    // A transparent value can go through its constructor again, which saves a test.
    fitting = fitting.filter((member) => !slot.probe.isBranded(member) && !slot.probe.isRaw(member));
  }
  if (!second)
    return fitting.length > 0 ? guarded(first.conversion, first.members, fitting, slot, quote) : first.conversion;

  // One value or several, as in `string | string[]`.
  const rest =
    fitting.length > 0 ? guarded(second.conversion, second.members, fitting, slot, quote) : second.conversion;
  if (third || slot.probe.isArray || !first.conversion.callee || typeof rest !== "object") return IMPOSSIBLE;
  const test = (value: string): string =>
    first.conversion === WRAP ? `typeof ${value} === ${quote}${slot.probe.base}${quote}` : `${COMPANION}.is(${value})`;
  return {
    isConditional: true,
    copies: rest.copies,
    write: (value) => `${test(value)} ? ${first.conversion.write(value)} : ${nullSafe(slot.probe, rest).write(value)}`,
  };
}
