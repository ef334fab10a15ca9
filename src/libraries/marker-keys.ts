import { BASE_KEY, FACTS_KEY, TAGS_KEY } from "./runtime-keys.js";

export interface LibraryKey {
  /** A string key, or the name of a symbol key. */
  key: RegExp;
  /** Needed where the key alone is too common to tell. */
  packages?: string[];
  /** A `witness` records the base beside the marker. A `constraint` is for raw values to meet, and is no brand. */
  role: "marker" | "witness" | "constraint";
  /** The value is an object whose keys are the labels. */
  labelMap?: true;
  /** The type lists its constraints, so one that lists none has none. */
  statesConstraints?: true;
  /** The value's property that holds the label, and the one that holds the base. */
  labelAt?: string;
  baseAt?: string;
}

/** The keys that brand libraries use, where the general rules in `markers.ts` would not tell enough. */
export const LIBRARY_KEYS: LibraryKey[] = [
  { key: new RegExp(`^(${TAGS_KEY}|${FACTS_KEY})$`), role: "marker", labelMap: true, statesConstraints: true },
  { key: new RegExp(`^${BASE_KEY}$`), role: "witness" },
  { key: /^~effect\/Newtype$/, role: "marker", labelAt: "key", baseAt: "carrier" },
  { key: /^ brand$/, role: "marker", labelAt: "1" },
  { key: /^RuntypeName$/, role: "marker", labelMap: true },
  { key: /^__\w+:@solana\/kit$/, role: "marker" },
  { key: /^tag$/, packages: ["type-fest", "tagged-tag"], role: "marker" },
  { key: /^(__witness__|__BaseType)$/, role: "witness" },
  { key: /^base$/, packages: ["ts-opaque"], role: "witness" },
  { key: /^_A$/, packages: ["newtype-ts"], role: "witness" },
  { key: /^_URI$/, packages: ["newtype-ts"], role: "marker" },
  { key: /^typia\.tag$/, role: "constraint" },
];

/** Libraries whose marker key is the user's to choose. */
export const ANY_KEY_PACKAGES = ["ts-brand"];

/** Matches the text of any file that declares one of the markers above. */
export const LIBRARY_KEY_HINT = /RuntypeName|@solana\/kit|TagContainer|__witness__|_URI/;
