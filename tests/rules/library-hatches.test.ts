import { it } from "vitest";
import { expectMarked } from "../lint-marked.js";

const PRELUDE = `
import { Schema } from "effect";
import * as R from "runtypes";
import { z } from "zod";
import { type Currency } from "./hand-written.js";
import { Effect4 } from "./schemas.js";
declare const input: unknown, isCurrency: (value: unknown) => value is Currency;
`;
const check = (code) => expectMarked("constructors", "no-brand-forgery", PRELUDE + code);

it("reports decoding with the checks off", () => {
  check(`
    «Schema.decodeUnknownSync(Effect4)(input, { disableChecks: true })»;
    «Schema.decodeEffect(Effect4, { disableChecks: true })»(1);
    const decode = Schema.decodeOption(Effect4); «decode(1, { disableChecks: true })»; decode(1, { errors: "all" });
    Schema.decodeUnknownSync(Schema.Finite, { disableChecks: true })(input);`);
});

it("accepts a custom schema that the companion's check follows", () => {
  check(`z.custom<Currency>().refine(isCurrency); «z.custom<Currency>()».refine((value) => value !== undefined);`);
});

it("reports a constraint that names a brand which it does not check", () => {
  check(`
    «R.String.withConstraint<Currency>((text) => text.length > 0)»; R.String.withConstraint<Currency>(isCurrency);
    R.String.withConstraint<Currency>((text) => isCurrency(text) || "no currency");
    R.String.withGuard(isCurrency).withConstraint((text) => text !== "EUR");`);
});
