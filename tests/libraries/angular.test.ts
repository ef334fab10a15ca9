import { it } from "vitest";
import { expectMarked } from "../lint-marked.js";
import { projectWith } from "../temp-project.js";

const { folder } = projectWith({
  "ids.ts": `export type UserId = string & { __brand: "UserId" };
    export function parseUserId(text: string) { if (!text) throw new Error(); return text as UserId; }`,
  "node_modules/@angular/core/package.json": '{ "name": "@angular/core", "types": "index.d.ts" }',
  "node_modules/@angular/core/index.d.ts": `export declare const input: { <T>(): () => T; required<T>(): () => T };
    export declare function restore<T>(): () => T;`,
});

it("takes a component's inputs to be typed by its parent's template", () => {
  expectMarked(
    folder,
    "no-brand-forgery",
    `import { input, restore } from "@angular/core"; import type { UserId } from "./ids.js";
    input<UserId>(); input.required<UserId>(); «restore<UserId>()»;`,
  );
});
