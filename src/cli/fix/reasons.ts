/** Why a cast is left, each with what to do about it. */
export const REASONS = {
  unchecked: "The brand has a check, which this value may fail. Call its maker, and handle a refusal.",
  refused: "The brand's maker refuses this constant. Correct the constant.",
  changed: "The brand's maker would change this value. Call it if that is meant.",
  undecided: "It is not known what the brand's maker does with this value. Call it if it keeps the value.",
  noMaker: "The brand is checked, but exports no function that takes a raw value and returns it. Write one.",
  untyped: "The value is `any` or `unknown`. Check what it is first.",
  nullable: "The value may be null or undefined. Decide what happens then.",
  otherBrand: "The value has another brand. Check that it is the right value, and convert it in a maker.",
  otherBase: "The value is not of the brand's base type. Convert it first.",
  compound: "The cast is not from a primitive to one brand. Build the value with the brand's makers.",
  jsDoc: "The cast is in a JSDoc comment. Replace it by hand.",
  unnamed: "The brand has no plain type alias of its own, so no maker can be written for it. Write one by hand.",
  foreign:
    "The brand has no maker, and is declared outside these projects. Add one there, or name its tsconfig with --project.",
  unreachable:
    "No import that is known to work at run time reaches the maker. Export it from its package, and import it by hand.",
  effects:
    "Importing the maker would run code that did not run before, or run it earlier. Move the maker to a module that only defines things.",
  cycle: "The maker's module loads this file, so the maker may not be ready here. Move it out of the import cycle.",
  notReady: "The maker is in this file, and the code may run before it is ready. Call it by hand.",
  addsError: "The call would add a compiler error. Replace the cast by hand.",
  addsReport: "The call would be reported in turn. Replace the cast by hand, and read that report.",
};

export type Reason = keyof typeof REASONS;
