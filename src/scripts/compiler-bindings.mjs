// The bundle reaches TypeScript and ts-api-utils through constants, for two reasons. Importing either makes Node scan
// all its text for export names. And each `ts.isCallExpression` or `ts.SyntaxKind.Identifier` is a getter and a search
// of a large table, which the rules would pay for millions of times.

const BINDINGS = "compiler-bindings";
const PACKAGES = { ts: "typescript", tsutils: "ts-api-utils" };
const IMPORT = /^import (ts|\* as tsutils) from .*$/gm;
/** A function, or an enum with one of its members. */
const MEMBER = /\b(?:ts|tsutils)\.(?:[A-Z]\w*\.[A-Z]\w*|\w+)/g;

/** @param {string} member */
const constantFor = (member) => member.replaceAll(".", "_");

/**
 * Leaves `ts` and `tsutils` undeclared, as esbuild's `define` replaces only such names.
 * @param {string} source
 */
export function importingBindings(source) {
  const rest = source.replace(IMPORT, "");
  return rest === source ? source : `import * as compilerBindings from "${BINDINGS}";\n${rest}`;
}

/**
 * @param {string[]} sources
 * @returns {{ define: Record<string, string>, plugin: import("esbuild").Plugin }}
 */
export function compilerBindingsFor(sources) {
  const members = [...new Set(sources.flatMap((source) => source.match(MEMBER) ?? []))];
  const contents = [
    'import { createRequire } from "node:module";',
    "const load = createRequire(import.meta.url);",
    ...Object.entries(PACKAGES).map(([name, specifier]) => `export const ${name} = load("${specifier}");`),
    // An older compiler may lack a whole enum.
    ...members.map((member) => `export const ${constantFor(member)} = ${member.replaceAll(".", "?.")};`),
  ].join("\n");
  const names = [...Object.keys(PACKAGES), ...members];
  return {
    define: Object.fromEntries(names.map((name) => [name, `compilerBindings.${constantFor(name)}`])),
    plugin: {
      name: BINDINGS,
      setup({ onResolve, onLoad }) {
        onResolve({ filter: new RegExp(`^${BINDINGS}$`) }, ({ path }) => ({ path, namespace: BINDINGS }));
        onLoad({ filter: /./, namespace: BINDINGS }, () => ({ contents }));
      },
    },
  };
}
