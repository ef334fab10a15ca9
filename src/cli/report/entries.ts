// The shape of `report --format json`. Fields may be added, but none is renamed or removed.

/** Paths start from the current folder. Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export type Suppression = "comment" | "suppressions-file" | "config";

export interface GainEntry extends Place {
  rule: string;
  /** The source, on one line and cut short. */
  code: string;
  /** What keeps ESLint from reporting it. */
  suppressedBy: Suppression | null;
}

export interface MakerEntry {
  /** As a caller writes it. */
  name: string;
  file: string;
}

interface CompanionSuggestion {
  file: string;
  casts: number;
  tag: string;
}

export interface BrandEntry {
  name: string;
  kind: "transparent" | "opaque" | "weak";
  /** False for a label, which only tells values apart. */
  checked: boolean;
  base: string | null;
  /** The unit of measure that a `@unit` tag or the brand's name gives it, such as `ms` or `m / s^2`. */
  unit: string | null;
  declaration: Place | null;
  /** The files that declare it, hold its makers, tag themselves as its companion, or are named so in the settings. */
  companions: string[];
  makers: MakerEntry[];
  constraints: string[];
  /** The source of another library's schema, whose constraints no type carries. */
  schema: string | null;
  gains: GainEntry[];
  suggestedCompanions: CompanionSuggestion[];
}
