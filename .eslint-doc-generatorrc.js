/** @type {import("eslint-doc-generator").GenerateOptions} */
export default {
  pathRuleDoc: "rules-docs/{name}.md",
  // `tests` only changes one rule's options, and `setup` has no rules.
  ignoreConfig: ["setup", "tests"],
  ruleDocSectionInclude: ["Examples", "Limits"],
};
