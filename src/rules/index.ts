import noBrandCast from "./no-brand-cast.js";
import noBrandForgery from "./no-brand-forgery.js";
import noBrandMutation from "./no-brand-mutation.js";
import noMixedBrands from "./no-mixed-brands.js";
import noOpaqueMatch from "./no-opaque-match.js";
import noOpaqueUnwrap from "./no-opaque-unwrap.js";
import noRawPrimitive from "./no-raw-primitive.js";
import noUnprovenRefinement from "./no-unproven-refinement.js";
import preferNewtype from "./prefer-newtype.js";
import validBrandDefinition from "./valid-brand-definition.js";
import validRefinedLiteral from "./valid-refined-literal.js";

export const recommendedRules = {
  "no-raw-primitive": noRawPrimitive,
  "no-brand-cast": noBrandCast,
  "no-opaque-match": noOpaqueMatch,
  "valid-refined-literal": validRefinedLiteral,
  "no-unproven-refinement": noUnprovenRefinement,
  "no-brand-forgery": noBrandForgery,
  "no-brand-mutation": noBrandMutation,
  "no-mixed-brands": noMixedBrands,
  "no-opaque-unwrap": noOpaqueUnwrap,
  "valid-brand-definition": validBrandDefinition,
};

export const strictOnlyRules = { "prefer-newtype": preferNewtype };

/** A test may make up any value. Mixed brands, invalid constants and broken definitions are mistakes there too. */
const rulesForTests: object[] = [noMixedBrands, validRefinedLiteral, validBrandDefinition];

export const rulesOffInTests = Object.values({ ...recommendedRules, ...strictOnlyRules })
  .filter((rule) => !rulesForTests.includes(rule))
  .map(({ name }) => name);
