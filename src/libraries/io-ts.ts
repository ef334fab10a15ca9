import type { Library } from "./library.js";

export const ioTs: Library = { packages: ["io-ts"], outputAt: ["_A"] };
