import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-unproven-refinement",
  meta: { type: "problem", docs: { description: "Not built yet" }, messages: {}, schema: [] },
  create: () => ({}),
});
