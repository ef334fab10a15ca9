import { createRule } from "./create-rule.js";

export default createRule({
  name: "valid-refined-literal",
  meta: { type: "problem", docs: { description: "Not built yet" }, messages: {}, schema: [] },
  create: () => ({}),
});
