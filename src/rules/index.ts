import noUnprovenRefinement from "./no-unproven-refinement.js";
import validRefinedLiteral from "./valid-refined-literal.js";

export const recommendedRules = {
  "valid-refined-literal": validRefinedLiteral,
  "no-unproven-refinement": noUnprovenRefinement,
};

export const strictOnlyRules = {};
