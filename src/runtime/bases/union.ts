import type { BaseOf, MayBeMissing, OutputOf, Schema } from "../companion-types.js";
import { demand } from "../constraints/constraint.js";
import { createCompanion } from "../create-companion.js";
import { definitionOf, issuesOf, testOf, type Definition } from "../definition.js";
import type { Issue } from "../refinement-error.js";
import { conceal, show } from "../show.js";
import { literal } from "./literal.js";
import { areEqual, concealed } from "./parts.js";

/** Picks the issues to report from those of each member, or nothing for the union's own message. */
type Blame = (issues: Issue[][]) => Issue[] | undefined;

const demandsOf = ({ message, constraints }: Definition): string =>
  [message, ...constraints.map((one) => one.message)].join(" and ");

function anyOf<Result>(name: string, schemas: readonly Schema[], blame: Blame): Result {
  const members = schemas.map(definitionOf);
  const tests = members.map(testOf);
  const holdsSecret = members.some((member) => member.holdsSecret);
  function rankOf(value: unknown): number {
    for (let index = 0; index < tests.length; index++) if (tests[index]!(value)) return index;
    return -1;
  }
  return createCompanion(name, {
    kind: "union",
    members,
    holdsSecret,
    constraints: [],
    message: [...new Set(members.map(demandsOf))].join(", or "),
    test: (value) => rankOf(value) >= 0,
    issuesInside(value) {
      // What fails as one member may be the secret of another.
      const hides = (member: Definition): boolean => this.isSecret === true || (holdsSecret && !member.holdsSecret);
      return blame(members.map((member) => issuesOf(hides(member) ? concealed(member) : member, value)));
    },
    show: holdsSecret ? conceal : (value) => (members[rankOf(value)]?.show ?? show)(value),
    compare: (a, b) => Math.sign(rankOf(a) - rankOf(b)) || members[rankOf(a)]!.compare(a, b),
    equals: (a, b) => rankOf(a) === rankOf(b) && areEqual(members[rankOf(a)]!, a, b),
  });
}

const BASES = ["string", "number", "bigint", "boolean", "array", "object", "record", "instanceOf", "literal", "union"];

const isOfAnotherBase = ({ code = "", path }: Issue): boolean => path.length === 0 && BASES.includes(code);

/** A `literal` field, such as `kind`, tells the objects of a union apart. */
const isOfAnotherVariant = ({ code, path }: Issue): boolean => path.length === 1 && code === "literal";

/** One issue that lists a way to mend the value for each member. It lies at their path, if they share one. */
function eitherOf(issues: Issue[]): Issue {
  const last = issues.at(-1)!;
  const isShared = issues.every(({ path }) => JSON.stringify(path) === JSON.stringify(last.path));
  const got = isShared ? (/, got .*/s.exec(last.message)?.[0] ?? "") : "";
  const ways = issues.map(({ path, message }) => {
    if (!isShared) return path.length > 0 ? `${path.join(".")}: ${message}` : message;
    return got && message.endsWith(got) ? message.slice(0, -got.length) : message;
  });
  return { code: "union", message: [...new Set(ways)].join(", or ") + got, path: isShared ? last.path : [] };
}

const blameNearest: Blame = (issues) => {
  const ofBase = issues.filter((ofMember) => ofMember.length > 0 && !ofMember.some(isOfAnotherBase));
  const ofVariant = ofBase.filter((ofMember) => !ofMember.some(isOfAnotherVariant));
  const nearest = ofVariant.length > 0 ? ofVariant : ofBase;
  if (nearest.length <= 1) return nearest[0];
  return [eitherOf(nearest.map((ofMember) => ofMember.find(isOfAnotherVariant) ?? ofMember[0]!))];
};

/** A value of any of the types. If only one of them can be meant, the issues are that type's. */
export function union<Members extends readonly Schema[]>(...members: Members): BaseOf<OutputOf<Members[number]>> {
  demand(members.length > 0, "union", members, "one or more bases or companions");
  return anyOf("union", members, blameNearest);
}

const blameFirst: Blame = ([issues]) => (issues?.length ? issues : undefined);

/** A value of the type, or `undefined`. As a field of an `object` it may be absent. */
export const optional = <Value>(base: Schema<unknown, Value>): MayBeMissing<Value | undefined, "absent"> =>
  anyOf("optional", [base, literal(undefined)], blameFirst);

/** A value of the type, or `null`. */
export const nullable = <Value>(base: Schema<unknown, Value>): BaseOf<Value | null> =>
  anyOf("nullable", [base, literal(null)], blameFirst);
