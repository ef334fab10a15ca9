export interface LibraryFunction {
  packages: string[];
  name: RegExp;
  /**
   * When a call, whose result involves a brand, mints it unchecked: `always`; unless its first argument is a check of
   * the companion's (`unlessGuarded`); with no argument (`withoutCheck`); when its options turn the checks off
   * (`whenDisabled`); or `never`, for those that only look like a generic helper.
   */
  mints: "always" | "unlessGuarded" | "withoutCheck" | "whenDisabled" | "never";
}

export const LIBRARY_FUNCTIONS: LibraryFunction[] = [
  { packages: ["effect"], name: /^(nominal|makeIso)$/, mints: "always" },
  { packages: ["effect"], name: /^make(Option|Effect)?$/, mints: "whenDisabled" },
  { packages: ["effect"], name: /^(refined|check|all)$/, mints: "never" },
  { packages: ["zod", "valibot"], name: /^custom(Async)?$/, mints: "unlessGuarded" },
  { packages: ["arktype"], name: /^as$/, mints: "always" },
  { packages: ["ts-brand"], name: /^make$/, mints: "withoutCheck" },
  { packages: ["newtype-ts"], name: /^iso$/, mints: "always" },
  { packages: ["newtype-ts"], name: /^prism$/, mints: "never" },
];

/** The options of Effect's `make` that skip validation. A bare `true` does too. */
export const DISABLING_OPTIONS = /^(disableValidation|disableChecks)$/;
