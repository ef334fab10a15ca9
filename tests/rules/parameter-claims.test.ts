import { describe, it } from "vitest";
import { expectMarked } from "../lint-marked.js";
import { projectWith } from "../temp-project.js";

describe("a parameter that claims a brand", () => {
  const { folder } = projectWith(
    {
      "id.ts": `import { z } from "zod";
        export const UserId = z.uuid().brand<"UserId">();
        export type UserId = z.infer<typeof UserId>;
        export type Sku = string & { readonly __brand: "Sku" };
        export const isSku = (value: string): value is Sku => value.length === 8;
        export function assertSku(note: string, value: string): asserts value is Sku {
          if (!isSku(value)) throw new Error(note);
        }`,
    },
    { libraries: ["zod"] },
  );
  const check = (code) =>
    expectMarked(
      folder,
      "no-raw-primitive",
      `import { z } from "zod";
      import { assertSku, isSku, UserId, type Sku } from "./id.js";
      interface Route { schema?: unknown; handle(body: any): void }
      ${code}`,
    );

  it("may rely on a schema beside it that gives the brand, or whose output is unknown", () => {
    check(`
      declare const typeBox: { params: unknown[]; static: unknown }, schema: z.ZodType;
      const handle = (id: UserId) => {};
      export const routes: Route[] = [
        { schema: z.object({ id: UserId }), handle(body: { id: UserId }) {} },
        { schema: UserId, handle: (id: UserId) => {} },
        { schema, handle },
        { schema: typeBox, handle },
      ];
      export const slotted: Route & { schema: typeof typeBox } = { schema: null as never, handle };`);
  });

  it("may not rely on any other neighbour", () => {
    check(`
      export const routes: Route[] = [
        { schema: z.string(), handle(«id: UserId») {} },
        { schema: UserId, handle(«sku: Sku») {} },
        { schema: { static: null as unknown }, handle(«id: UserId») {} },
      ];`);
  });

  it("may be put to the brand's guard by its own function", () => {
    check(`
      interface Store { put(key: string, other: string): void }
      export class Tested implements Store { put(key: Sku) { if (!isSku(key)) throw new Error(); } }
      export class Asserted implements Store { put(key: Sku) { assertSku("bad key", key); } }
      export class Other implements Store { put(«key: Sku», other: string) { assertSku(key, other); } }
      declare function isItem(value: Sku | { sku: Sku }): value is { sku: Sku };
      export class Picked implements Store { put(«key: Sku») { isItem(key); } }
      export class Unrelated implements Store { put(«key: UserId») { isSku(key); } }`);
  });
});
