export interface LibraryFunction {
  packages: string[];
  name: RegExp;
  /** The declaring file, where a package has two functions of one name. */
  file?: RegExp;
  /**
   * When a call, whose result involves a brand, mints it without the companion's check:
   * - `always`
   * - `unlessGuarded`: unless its first argument is that check
   * - `asRival`: it builds a constructor, and is given no check, or a check of its own though the companion has one
   * - `whenDisabled`: its options turn the checks off
   * - `never`: it only looks like a generic helper
   */
  mints: "always" | "unlessGuarded" | "asRival" | "whenDisabled" | "never";
}

/** The first entry that fits a function counts. */
export const LIBRARY_FUNCTIONS: LibraryFunction[] = [
  { packages: ["effect"], name: /^(nominal|makeIso)$/, mints: "always" },
  { packages: ["effect"], name: /^(refined|make|check)$/, file: /\/Brand(\.d)?\.ts$/, mints: "asRival" },
  { packages: ["effect"], name: /^make(Option|Effect)?$/, mints: "whenDisabled" },
  { packages: ["effect"], name: /^(check|all)$/, mints: "never" },
  { packages: ["zod", "valibot"], name: /^custom(Async)?$/, mints: "unlessGuarded" },
  { packages: ["arktype"], name: /^as$/, mints: "always" },
  { packages: ["ts-brand"], name: /^make$/, mints: "asRival" },
  { packages: ["ts-brand", "ts-opaque"], name: /^(identity|create)$/, mints: "always" },
  { packages: ["newtype-ts"], name: /^iso$/, mints: "always" },
  { packages: ["newtype-ts"], name: /^prism$/, mints: "asRival" },
];

/** The options of Effect's `make` that skip validation. A bare `true` does too. */
export const DISABLING_OPTIONS = ["disableValidation", "disableChecks"];
