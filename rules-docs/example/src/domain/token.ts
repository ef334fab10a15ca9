import { opaque, startsWith, string, type Infer } from "eslint-plugin-newtype/runtime";

export const Token = opaque("Token", string, startsWith("tok_"));
export type Token = Infer<typeof Token>;
