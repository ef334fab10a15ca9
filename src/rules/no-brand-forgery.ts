import ts from "typescript";
import { judgeCall } from "../evaluate/proofs/judge.js";
import { forgeriesIn } from "../flow/forgery/forgeries.js";
import type { Forgery } from "../flow/forgery/forgery.js";
import { createRule } from "./create-rule.js";
import { eachFile } from "./each-file.js";
import { companionText, gainData } from "./wording/gains.js";

export default createRule<[{ allow?: string[] }], Forgery["kind"]>({
  name: "no-brand-forgery",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow gaining a brand by a guard, an overload, a type argument, a spread or an escape hatch",
    },
    messages: {
      guard: "{{helper}} vouches for {{brand}}{{at}} without its companion's check. {{remedy}}",
      overload: "This overload promises {{brand}}{{at}}, but the implementation returns {{source}}. {{remedy}}",
      typeArgument:
        "{{helper}} gives {{brand}}{{at}} only because a type argument says so; nothing checks it. {{remedy}}",
      copy: "This copy is changed, but still passes for {{brand}}, unchecked. {{remedy}}",
      hatch: "{{helper}} makes {{brand}}{{at}} with no check, outside its companion. {{remedy}}",
      secondSchema:
        "This schema gives out {{brand}} on its own terms. Use the schema in {{companion}}, or another label.",
    },
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allow: { type: "array", items: { type: "string" }, description: "The names of trusted helpers and guards." },
        },
      },
    ],
    defaultOptions: [{ allow: [] }],
  },
  create: (context, [{ allow = [] }]) =>
    eachFile(context, "brands", (analysis) => {
      const { model, file } = analysis;
      for (const { kind, node: forged, gain, names } of forgeriesIn(model, file)) {
        const node = analysis.esNodeOf(forged);
        if (!node || names.some((name) => allow.includes(name))) continue;
        // valid-refined-literal has the more exact word on a value that is known to fail.
        if (kind === "hatch" && ts.isCallExpression(forged) && judgeCall(analysis, forged)?.verdict === "invalid")
          continue;
        const data = { ...gainData(model, gain), helper: names[0], companion: companionText(model, gain.brand) };
        context.report({ node, messageId: kind, data });
      }
    }),
});
