import type ts from "typescript";
import { packageOf } from "../compiler/packages.js";
import { angular } from "./angular.js";
import { arktype } from "./arktype.js";
import { conventions } from "./conventions.js";
import { effect } from "./effect.js";
import { fpTs, ioTs } from "./io-ts.js";
import type { Library, Names } from "./library.js";
import { runtime } from "./runtime.js";
import { runtypes } from "./runtypes.js";
import { svelte } from "./svelte.js";
import { tsPattern } from "./ts-pattern.js";
import { typeBox } from "./typebox.js";
import { typesOnly } from "./types-only.js";
import { valibot } from "./valibot.js";
import { vue } from "./vue.js";
import { zod } from "./zod.js";

/** Where a schema's type fits two descriptors, the earlier one says what it produces. */
export const LIBRARIES: readonly Library[] = [
  ...[runtime, conventions, effect, zod, valibot, arktype, ioTs, fpTs, runtypes, typeBox],
  ...[tsPattern, angular, svelte, vue, ...typesOnly],
];

/** The descriptor of a package, by the name in its package.json. */
export function libraryNamed(name: string | undefined): Library | undefined {
  return LIBRARIES.find(({ packages }) => name !== undefined && packages.includes(name));
}

/** The descriptor of the package that a declaration is in. */
export function libraryOf(declaration: ts.Node | undefined): Library | undefined {
  return declaration && libraryNamed(packageOf(declaration.getSourceFile())?.name);
}

export function anyOf(patterns: readonly (RegExp | undefined)[], flags?: string): RegExp {
  return new RegExp(patterns.flatMap((pattern) => pattern?.source ?? []).join("|"), flags);
}

/** Each kind of name, merged over all libraries. */
export const NAMES = Object.fromEntries(
  LIBRARIES.flatMap(({ names = {} }) => Object.keys(names) as (keyof Names)[]).map((kind) => {
    const patterns = LIBRARIES.map(({ names }) => names?.[kind]);
    return [kind, anyOf(patterns, ["plain", "uuidStep", "wrongType"].includes(kind) ? "i" : "")];
  }),
) as Required<Names>;

export const LIBRARY_KEYS = LIBRARIES.flatMap(({ keys = [] }) => keys);

export const MATCHING_LIBRARIES = LIBRARIES.filter(({ chainedMatch, pipedMatch }) => chainedMatch ?? pipedMatch);

export const RESULT_KEYS = LIBRARIES.flatMap(({ resultKeys = [] }) => resultKeys);

export const TYPEOF_PATTERNS = new Map(LIBRARIES.flatMap(({ typeofPatterns = {} }) => Object.entries(typeofPatterns)));

export const SYNC_TWINS = new Map(LIBRARIES.flatMap(({ loading }) => Object.entries(loading?.syncTwins ?? {})));
