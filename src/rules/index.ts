export const recommendedRules = {};

export const strictOnlyRules = {};
