import { describe, it } from "vitest";
import { expectMarked } from "../lint-marked.js";
import { projectWith } from "../temp-project.js";

describe("a relabel", () => {
  const brand = (name) => `export type ${name} = string & { readonly __brand: "${name}" };
    export const ${name} = (text: string): ${name} => text as ${name};`;
  const { folder } = projectWith({
    "ids.ts": brand("JobId") + brand("UserId"),
    "numbers.ts": `type Brand<Name extends string> = number & { readonly __brand: Record<Name, true> };
      export type Row = Brand<"Row">;
      export const parseRow = (input: string | number): Row => Number(input) as Row;
      export type Length = Brand<"Length">;
      export type Count = Brand<"NonNegativeInt">;
      export const Count = (input: number): Count => input as Count;
      export type Percent = Brand<"Between0-100">;`,
    "node_modules/rpc/package.json": '{ "name": "rpc", "type": "module", "types": "index.ts" }',
    "node_modules/rpc/index.ts": brand("RequestId"),
  });
  const check = (code) =>
    expectMarked(
      folder,
      "no-mixed-brands",
      `import { RequestId } from "rpc";
      import { JobId, UserId } from "./ids.js";
      import { Count, parseRow, type Length, type Percent, type Row } from "./numbers.js";
      declare const row: Row, length: Length, count: Count, percent: Percent;
      declare const job: JobId, user: UserId, request: RequestId;
      ${code}`,
    );

  it("is meant where a file converts both ways between two packages' brands", () => {
    check("RequestId(job); JobId(request); «UserId(request)»;");
  });

  it("is no relabel if the constructor reads text into a number", () => {
    check("parseRow(job); «parseRow(length)»;");
  });

  it("needs two brands whose labels say more than a constraint", () => {
    check("count < percent; row + count; Count(row); parseRow(percent); «row + length»;");
  });

  it("is reported where it goes one way, or stays within a package", () => {
    check("«RequestId(job)»; «JobId(user)»; «UserId(job)»;");
  });
});
