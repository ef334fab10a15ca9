import { nameOf } from "../brands/definitions/names.js";
import { isStep } from "../compiler/syntax/nodes.js";
import { stepKeepsConstraints } from "../evaluate/proofs/step.js";
import { mutationsIn, type Mutation } from "../flow/mutation/mutations.js";
import type { Rule } from "./rule.js";
import { placeText } from "./wording/places.js";
import { remedyFor } from "./wording/remedies.js";

const rule: Rule<object, Mutation["kind"]> = {
  name: "no-brand-mutation",
  type: "problem",
  description: "Disallow changing a branded value in place",
  messages: {
    step: "This steps {{brand}} to a value that nothing has checked. {{remedy}}",
    write: "This changes {{brand}} in place, after its check. Change a copy instead. {{remedy}}",
    merge: "This writes a raw value over {{brand}}. {{remedy}}",
    widening:
      "This drops {{brand}} from the type, and {{write}} then changes the value unchecked. Pass a copy, or keep the brand in the type.",
  },
  needs: "brands",
  *check({ model, file }) {
    for (const { kind, node, brand, write } of mutationsIn(model, file)) {
      if (kind === "step" && isStep(node) && stepKeepsConstraints(model, node)) continue;
      const data = {
        brand: nameOf(model, brand),
        remedy: remedyFor(model, brand),
        write: write && placeText(write, file),
      };
      yield { node, messageId: kind, data };
    }
  },
};

export default rule;
