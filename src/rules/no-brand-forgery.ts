import ts from "typescript";
import { judgeCall } from "../evaluate/proofs/judge.js";
import { forgeriesIn } from "../flow/forgery/forgeries.js";
import type { Forgery } from "../flow/forgery/forgery.js";
import type { Rule } from "./rule.js";
import { gainData } from "./wording/gains.js";
import { companionText } from "./wording/remedies.js";

const rule: Rule<{ allow: string[] }, Forgery["kind"]> = {
  name: "no-brand-forgery",
  type: "problem",
  description: "Disallow gaining a brand by a guard, an overload, a type argument, a spread or an escape hatch",
  messages: {
    guard: "{{helper}} vouches for {{brand}}{{at}} without its companion's check. {{remedy}}",
    overload: "This overload promises {{brand}}{{at}}, but the implementation returns {{source}}. {{remedy}}",
    typeArgument:
      "{{helper}} gives {{brand}}{{at}} only because a type argument says so; nothing checks it. {{remedy}}",
    store:
      "{{helper}} hands back whatever type its caller asks for, and callers ask for {{brand}}{{at}}. Give the store's keys their types, or add {{helper}} to this rule's `allow` if it only holds checked values.",
    calculation: "{{helper}} calculates a new value and passes it off as {{brand}}, unchecked. {{remedy}}",
    copy: "This copy is changed, but still passes for {{brand}}, unchecked. {{remedy}}",
    hatch: "{{helper}} makes {{brand}}{{at}} with no check, outside its companion. {{remedy}}",
    secondSchema:
      "This schema gives out {{brand}} on its own terms. Use the schema in {{companion}}, or another label.",
  },
  options: {
    schema: {
      allow: { type: "array", items: { type: "string" }, description: "The names of trusted helpers and guards." },
    },
    defaults: { allow: [] },
  },
  needs: "brands",
  *check({ model, file }, { allow }) {
    for (const { kind, node, gain, names } of forgeriesIn(model, file)) {
      if (names.some((name) => allow.includes(name))) continue;
      // valid-refined-literal reports a value that is known to fail, and says why.
      if (kind === "hatch" && ts.isCallExpression(node) && judgeCall(model, node)?.verdict === "invalid") continue;
      const data = { ...gainData(model, gain), helper: names[0], companion: companionText(model, gain.brand) };
      yield { node, messageId: kind, data, gain };
    }
  },
};

export default rule;
