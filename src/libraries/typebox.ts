import type { Library } from "./library.js";

export const typeBox: Library = { packages: ["@sinclair/typebox"], unlabelledSchemaKeys: ["static", "params"] };
