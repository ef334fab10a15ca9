export type Show = (value: unknown) => string;

/** Cuts a long text short. */
export const shorten = (text: string): string => (text.length > 60 ? `${text.slice(0, 60)}…` : text);

/** Writes a value for a message. It never looks inside an object, which could throw or hold a secret. */
export const show: Show = (value) =>
  typeof value === "string"
    ? JSON.stringify(shorten(value))
    : Object(value) === value
      ? typeof value
      : shorten(String(value)) + (typeof value === "bigint" ? "n" : "");

/** Stands in for `show` where the value may be a secret. */
export const conceal: Show = () => "a hidden value";
