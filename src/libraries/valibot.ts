import type { Library } from "./library.js";

export const valibot: Library = {
  packages: ["valibot"],
  names: { labelling: /^flavor$/, plain: /^flavor$/, annotating: /^(description|title|metadata)$/ },
  parser: { key: "~run", name: "parse" },
  hatches: [{ name: /^custom(Async)?$/, mints: "unlessGuarded" }],
  loading: {
    entries: [""],
    schemaKeys: [["~run"], ["~standard"], ["reference", "kind"]],
    hiddenExports: /^(set|get|delete)(Global|Schema|Specific)|^(args|returns|cache|function_?)$|words$|Async$/i,
    throwingCalls: ["parse", "assert"],
    throwingMakers: ["parser"],
  },
};
