import noBrandCast from "./no-brand-cast.js";
import noRawPrimitive from "./no-raw-primitive.js";
import noUnprovenRefinement from "./no-unproven-refinement.js";
import validRefinedLiteral from "./valid-refined-literal.js";

export const recommendedRules = {
  "no-raw-primitive": noRawPrimitive,
  "no-brand-cast": noBrandCast,
  "valid-refined-literal": validRefinedLiteral,
  "no-unproven-refinement": noUnprovenRefinement,
};

export const strictOnlyRules = {};
