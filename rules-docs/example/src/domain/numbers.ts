import { between, gte, int, newtype, number, type Infer } from "eslint-plugin-newtype/runtime";

export const Cents = newtype("Cents", number, int, gte(0));
export type Cents = Infer<typeof Cents>;

export const Seconds = newtype("Seconds", number, gte(0));
export type Seconds = Infer<typeof Seconds>;

export const Quantity = newtype("Quantity", number, int, between(1, 99));
export type Quantity = Infer<typeof Quantity>;

export const Port = newtype("Port", number, int, between(1, 65535));
export type Port = Infer<typeof Port>;
