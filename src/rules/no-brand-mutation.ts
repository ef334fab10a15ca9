import { nameOf } from "../brands/companions/names.js";
import { isStep } from "../brands/syntax.js";
import { stepKeepsConstraints } from "../evaluate/proofs/step.js";
import { mutationsIn, type Mutation } from "../flow/mutation/mutations.js";
import { createRule } from "./create-rule.js";
import { eachFile } from "./each-file.js";
import { remedyFor } from "./wording/gains.js";
import { placeText } from "./wording/places.js";

export default createRule<[], Mutation["kind"]>({
  name: "no-brand-mutation",
  meta: {
    type: "problem",
    docs: { description: "Disallow changing a branded value in place" },
    messages: {
      step: "This steps {{brand}} to a value that nothing has checked. {{remedy}}",
      write: "This changes {{brand}} in place, after its check. Change a copy instead. {{remedy}}",
      merge: "This writes a raw value over {{brand}}. {{remedy}}",
      widening:
        "This drops {{brand}} from the type, and {{write}} then changes the value unchecked. Pass a copy, or keep the brand in the type.",
    },
    schema: [],
  },
  create: (context) =>
    eachFile(context, "brands", (analysis) => {
      const { model, file } = analysis;
      for (const { kind, node: changed, brand, write } of mutationsIn(model, file)) {
        const node = analysis.esNodeOf(changed);
        if (!node || (kind === "step" && isStep(changed) && stepKeepsConstraints(analysis, changed))) continue;
        const data = {
          brand: nameOf(model, brand),
          remedy: remedyFor(model, brand),
          write: write && placeText(write, file),
        };
        context.report({ node, messageId: kind, data });
      }
    }),
});
