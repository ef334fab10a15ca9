/** One thing that is wrong with a value. */
export interface Issue {
  /** The name of the constraint or base that failed, such as "between". Only an issue made by hand lacks it. */
  readonly code?: string;
  /** The broken constraint and, unless the type is opaque, the value. */
  readonly message: string;
  /** The keys and indexes that lead to the faulty part; empty for the value itself. */
  readonly path: readonly (string | number)[];
}

/** Thrown when a value is not of the type it was parsed as. */
export class RefinementError extends Error {
  override name = "RefinementError";
  declare readonly typeName: string;
  /** Every issue. The message holds the first ten. */
  declare readonly issues: readonly Issue[];

  constructor(typeName: string, issues: readonly Issue[]) {
    super(
      `Invalid ${typeName}: ${issues
        .slice(0, 10)
        .map((issue) => (issue.path.length ? `${issue.path.join(".")}: ${issue.message}` : issue.message))
        .join("; ")}`,
    );
    this.typeName = typeName;
    this.issues = issues;
  }
}
