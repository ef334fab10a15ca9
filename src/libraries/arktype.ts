import type { Library } from "./library.js";

export const arktype: Library = {
  packages: ["arktype"],
  keys: [{ key: /^ brand$/, role: "marker", labelAt: "1" }],
  labelSeparator: "#",
  names: { plainText: /^(string|number|bigint)(#.*)?$/, hiddenMember: /^(internal|fn)$/ },
  hatches: [{ name: /^as$/, mints: "always" }],
  castType: "type.cast",
  loading: {
    entries: [""],
    hiddenExports: /^(configure|ark|fn|keywords)$/,
    throwingCalls: ["assert", "from"],
    globalSettings: /["']arktype\/config["']|\bconfigure\b[^;]*from ["']arktype["']/,
  },
};
