// In each pattern a repeated part ends at a character that it cannot hold, so matching takes linear time.
// The patterns are built in functions, which bundlers can drop, and take no flags, so that JSON Schema can share them.
import { constraint, type Constraint } from "./constraint.js";

export function emailPattern(): string {
  const label = "[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?";
  return `^[a-zA-Z0-9.!#$%&'*+/=?^_\`{|}~-]+@${label}(?:\\.${label})*$`;
}

function ipv6Pattern(): string {
  const group = "[0-9a-fA-F]{1,4}";
  const octet = "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])";
  const lastTwo = `(?:${group}:${group}|${octet}(?:\\.${octet}){3})`;
  const before = (most: number): string => (most === 0 ? "::" : `(?:(?:${group}:){0,${most - 1}}${group})?::`);
  const starts = [0, 1, 2, 3, 4, 5].map((most) => `${before(most)}(?:${group}:){${5 - most}}`);
  return `(?:(?:${group}:){6}|${starts.join("|")})${lastTwo}|${before(6)}${group}|${before(7)}`;
}

export function urlPattern(): string {
  const plain = "a-zA-Z0-9._~!$&'()*+,;=";
  const one = (extra: string): string => `[${plain}%${extra}-]`;
  const noBrokenEscape = "(?!.*%(?![0-9a-fA-F]{2}))";
  const host = `(?:\\[(?:${ipv6Pattern()}|[vV][0-9a-fA-F]+\\.[${plain}:-]+)\\]|${one("")}+)`;
  const authority = `(?:${one(":")}*@)?${host}(?::[0-9]*)?`;
  const rest = `(?:/${one(":@/")}*)?(?:\\?${one(":@/?")}*)?(?:#${one(":@/?")}*)?`;
  return `^${noBrokenEscape}[a-zA-Z][a-zA-Z0-9+.-]*://${authority}${rest}$`;
}

export function uuidPattern(): string {
  const hex = "[0-9a-fA-F]";
  const filled = (digit: string): string => `${digit}{8}(?:-${digit}{4}){3}-${digit}{12}`;
  return `^(?:${hex}{8}-${hex}{4}-[1-8]${hex}{3}-[89abAB]${hex}{3}-${hex}{12}|${filled("0")}|${filled("[fF]")})$`;
}

export function semverPattern(): string {
  const numeric = "(?:0|[1-9][0-9]*)";
  const dotted = (part: string): string => `${part}(?:\\.${part})*`;
  const prerelease = dotted(`(?:${numeric}|[0-9]*[a-zA-Z-][0-9a-zA-Z-]*)`);
  return `^${numeric}\\.${numeric}\\.${numeric}(?:-${prerelease})?(?:\\+${dotted("[0-9a-zA-Z-]+")})?$`;
}

const format = (name: string, message: string, source: () => string): Constraint<string, never> => {
  const pattern = new RegExp(source());
  return constraint(name, [], message, (value) => pattern.test(value));
};

/** A "valid email address" of the WHATWG HTML standard: what `<input type="email">` accepts. */
export const email: Constraint<string, "email"> = /* @__PURE__ */ format(
  "email",
  "must be an email address",
  emailPattern,
);

/** An RFC 3986 URI that has a host: `scheme://host`, and whatever may follow. */
export const url: Constraint<string, "url"> = /* @__PURE__ */ format("url", "must be a URL", urlPattern);

/** An RFC 9562 UUID of version 1 to 8, or the Nil or the Max UUID, in either case. */
export const uuid: Constraint<string, "uuid"> = /* @__PURE__ */ format("uuid", "must be a UUID", uuidPattern);

/** A version by Semantic Versioning 2.0.0, with no leading `v`. */
export const semver: Constraint<string, "semver"> = /* @__PURE__ */ format(
  "semver",
  "must be a semantic version",
  semverPattern,
);
