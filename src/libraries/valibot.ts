import type { Library } from "./library.js";

export const valibot: Library = {
  packages: ["valibot"],
  names: {
    labelling: /^flavor$/,
    plain: /^flavor$/,
    annotating: /^(description|title|metadata)$/,
    decoding:
      /^(rawTransform|(parse|stringify)[A-Z]\w+|(map|reduce|find)Items?|to(Number|String|Bigint|Boolean|Date))$/,
  },
  parser: { key: "~run", name: "parse" },
  hatches: [{ name: /^custom(Async)?$/, mints: "unlessGuarded" }],
  stepInputAt: ["~types", "input"],
  defaults: {
    asInput: /^(optional|exactOptional|nullable|nullish|undefinedable)$/,
    asOutput: /^fallback$/,
    runner: { name: "parse", module: "valibot" },
  },
  loading: {
    entries: [""],
    schemaKeys: [["~run"], ["~standard"], ["reference", "kind"]],
    hiddenExports: /^(set|get|delete)(Global|Schema|Specific)|^(args|returns|cache|function_?)$|words$|Async$/i,
    syncTwins: { parseAsync: "parse", safeParseAsync: "safeParse" },
    throwingCalls: ["parse", "assert"],
    throwingMakers: ["parser"],
  },
};
