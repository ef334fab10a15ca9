import ts from "typescript";
import { mayHave } from "../brands/census/census.js";
import { isDeclaration } from "../brands/definitions/declaration-index.js";
import { absencesErasedBy, collapseOf, declaresBrand, duplicatesIn } from "../brands/definitions/flaws.js";
import { unitTagOf } from "../brands/units/unit-tags.js";
import { callsNamed } from "../compiler/syntax/nodes-by-name.js";
import { nodesOf } from "../compiler/syntax/nodes.js";
import { whyNoValue } from "../evaluate/proofs/emptiness.js";
import { NAMES } from "../libraries/index.js";
import type { Rule } from "./rule.js";
import { placeText } from "./wording/places.js";

type MessageId = "duplicate" | "conflict" | "enum" | "empty" | "erased" | "unit";

const rule: Rule<object, MessageId> = {
  name: "valid-brand-definition",
  type: "problem",
  description: "Require a brand to be distinct and to have values",
  messages: {
    duplicate:
      "{{name}} is the same brand as {{other}} ({{place}}), so each passes for the other. Give it a label of its own, or reuse {{other}}.",
    conflict:
      "{{name}} collapses to `never`: its parts ask for two values under one key, or for two bases. To stack brands, use a marker that maps labels, such as `{ [K in Name]: true }`.",
    enum: "{{name}} collapses to `never`: an empty enum is a number. Mark it with a property instead.",
    erased:
      "This brand drops {{absent}} from the schema's type, but the schema still gives it. Put the brand on first, and allow {{absent}} afterwards.",
    empty: "This type has no values: {{reason}}. Loosen or remove a constraint.",
    unit: "The @unit tag of {{name}} is malformed: {{problem}}. Write a unit such as `m / s^2`, `1000 m` or `1`.",
  },
  *check({ model, file }) {
    // A type that collapses to `never` is not counted as a brand, so the program may seem to have none.
    const mayCollapse = mayHave(model, "brands") || file.text.includes("&");
    for (const alias of mayCollapse ? nodesOf(file, ts.isTypeAliasDeclaration) : []) {
      const cause = collapseOf(model, alias);
      if (cause) yield { node: alias.name, messageId: cause, data: { name: alias.name.text } };
    }
    for (const [later, first] of mayHave(model, "brands") ? duplicatesIn(model, file) : []) {
      const data = { name: later.name, other: first.name, place: placeText(first.node, file) };
      yield { node: later.node.name!, messageId: "duplicate", data };
    }
    for (const node of file.text.includes("@unit") ? nodesOf(file, isDeclaration) : []) {
      const tag = node.name && unitTagOf(node);
      // Other tools have a `@unit` tag too, for declarations that are no brands.
      if (tag && "problem" in tag && declaresBrand(model, node))
        yield { node: node.name, messageId: "unit", data: { name: node.name.getText(), ...tag } };
    }
    for (const step of callsNamed(file, NAMES.labelling)) {
      const absent = absencesErasedBy(model, step)
        .map((name) => `\`${name}\``)
        .join(" or ");
      const node = ts.isPropertyAccessExpression(step.expression) ? step.expression.name : step.expression;
      if (absent) yield { node, messageId: "erased", data: { absent } };
    }
    for (const call of mayHave(model, "runtime") ? nodesOf(file, ts.isCallExpression) : []) {
      const reason = whyNoValue(model, call);
      if (reason) yield { node: call, messageId: "empty", data: { reason } };
    }
  },
};

export default rule;
