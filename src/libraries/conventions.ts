import type { Library } from "./library.js";

/** Standard Schema, and the names that several libraries share. */
export const conventions: Library = {
  packages: [],
  outputAt: ["~standard", "types", "output"],
  inputAt: ["~standard", "types", "input"],
  resultKeys: ["value", "data", "output", "result", "right", "success", "ok", "val"],
  names: {
    labelling: /^brand$/,
    plain: /^(string|number|bigint|boolean|symbol|object|array|pipe|type|readonly|brand)$/,
    namespace: /^[a-zA-Z]$/,
    annotating: /^describe$/,
    normalising: /^(trim|to(Lower|Upper)Case|normalize)$/,
    converting: /^transform$/,
    wrongType: /\bexpected (number|string|bigint|boolean)\b/,
    uuidStep: /^(string|uuid|regex|pipe|check|brand|matches)$/,
    validating: /^(parse|decode|safe)/,
    running: /^(parse|assert)/,
    resultType: /Result|Either|Option|Maybe|Try|Validat|^(Ok|Some|Right|Success)$/,
    hiddenMember: /^[_~$]|^(constructor|prototype)$|Async$/,
  },
};
