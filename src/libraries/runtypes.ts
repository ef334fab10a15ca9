import type { Library } from "./library.js";

export const runtypes: Library = {
  packages: ["runtypes"],
  keys: [{ key: /^RuntypeName$/, role: "marker", labelMap: true }],
  outputOfMethod: { key: "withBrand", method: "parse" },
  names: { markerHint: /RuntypeName/, labelling: /^withBrand$/, plain: /^withBrand$/, converting: /^withParser$/ },
  hatches: [{ name: /^withConstraint$/, mints: "whenTold" }],
  defaults: { asOutput: /^default$/ },
  loading: {
    entries: [""],
    schemaKeys: [["tag", "inspect", "guard"]],
    hiddenExports: /^(Function|Runtype|match|when)$|Contract$/,
    throwingCalls: ["check", "assert", "parse"],
  },
};
