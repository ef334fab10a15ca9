import type { Library } from "./library.js";

/** The libraries that offer a brand type and little else. */
export const typesOnly: Library[] = [
  {
    packages: ["ts-brand"],
    takesAnyKey: true,
    keys: [{ key: /^__witness__$/, role: "witness" }],
    names: { markerHint: /__witness__/ },
    hatches: [
      { name: /^make$/, mints: "asRival" },
      { name: /^(identity|create)$/, mints: "always" },
    ],
  },
  {
    packages: ["ts-opaque"],
    keys: [{ key: /^base$/, isCommon: true, role: "witness" }],
    hatches: [{ name: /^(identity|create)$/, mints: "always" }],
  },
  {
    packages: ["newtype-ts"],
    keys: [
      { key: /^_A$/, isCommon: true, role: "witness" },
      { key: /^_URI$/, isCommon: true, role: "marker" },
    ],
    names: { markerHint: /_URI/ },
    hatches: [
      { name: /^iso$/, mints: "always" },
      { name: /^prism$/, mints: "asRival" },
    ],
  },
  {
    packages: ["type-fest", "tagged-tag"],
    keys: [{ key: /^tag$/, isCommon: true, role: "marker" }],
    names: { markerHint: /TagContainer/ },
  },
  {
    packages: ["@solana/kit"],
    keys: [{ key: /^__\w+:@solana\/kit$/, role: "marker" }],
    names: { markerHint: /@solana\/kit/ },
  },
  { packages: ["@coderspirit/nominal"], keys: [{ key: /^__BaseType$/, role: "witness" }] },
  { packages: ["typia"], keys: [{ key: /^typia\.tag$/, role: "constraint" }] },
];
