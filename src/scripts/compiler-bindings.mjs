// The bundles reach TypeScript through constants, for three reasons. Which copy they use is decided when they run.
// Importing it makes Node scan all its text for export names. And each `ts.isCallExpression` or
// `ts.SyntaxKind.Identifier` is a getter and a search of a large table, which the rules would pay for millions of times.

const BINDINGS = "compiler-bindings";
const IMPORT = /^import ts from "typescript";$/m;
/** A function, or an enum with one of its members. */
const MEMBER = /\bts\.(?:[A-Z]\w*\.[A-Z]\w*|\w+)/g;

/** Options that make a CommonJS bundle export a function of the TypeScript to use, which it knows as `givenCompiler`. */
export const AS_FUNCTION_OF_COMPILER = /** @type {const} */ ({
  format: "cjs",
  banner: {
    js: `"use strict";
const bundleUrl = require("node:url").pathToFileURL(__filename).href;
module.exports = (givenCompiler) => {
const module = { exports: {} }, { exports } = module;`,
  },
  footer: { js: "return module.exports;\n};" },
});

/** @param {string} member */
const constantFor = (member) => member.replaceAll(".", "_");

/**
 * Leaves `ts` undeclared, as esbuild's `define` replaces only such names.
 * @param {string} source
 */
export function importingBindings(source) {
  return source.replace(IMPORT, 'import * as compilerBindings from "typescript";');
}

/**
 * Answers every import of "typescript", and so gives ts-api-utils the same copy as the rules.
 * @param {string[]} sources
 * @returns {{ define: Record<string, string>, plugin: import("esbuild").Plugin }}
 */
export function compilerBindingsFor(sources) {
  const members = [...new Set(sources.flatMap((source) => source.match(MEMBER) ?? []))];
  const contents = [
    'import { findCompiler } from "./compiler/installation.js";',
    'import { createRequire } from "node:module";',
    "const loadCompiler = () => createRequire(import.meta.url)(findCompiler().folder);",
    'export const ts = typeof givenCompiler === "undefined" ? loadCompiler() : givenCompiler;',
    "export default ts;",
    // An older compiler may lack a whole enum.
    ...members.map((member) => `export const ${constantFor(member)} = ${member.replaceAll(".", "?.")};`),
  ].join("\n");
  return {
    define: Object.fromEntries(["ts", ...members].map((name) => [name, `compilerBindings.${constantFor(name)}`])),
    plugin: {
      name: BINDINGS,
      setup({ onResolve, onLoad }) {
        onResolve({ filter: /^typescript$/ }, ({ path }) => ({ path, namespace: BINDINGS }));
        onLoad({ filter: /./, namespace: BINDINGS }, () => ({ contents, resolveDir: "dist" }));
      },
    },
  };
}
