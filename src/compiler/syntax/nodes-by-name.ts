import ts from "typescript";
import { groupBy, groupsWhere } from "../groups.js";
import { perNode } from "../model.js";
import { bare, lastNameOf, nodesOf } from "./nodes.js";

// A file has many calls and accesses but few names, so a question about a name is asked once for each.

const callsByName = perNode((file: ts.SourceFile) =>
  groupBy(nodesOf(file, ts.isCallExpression), (call) => lastNameOf(bare(call.expression)) ?? ""),
);

const accessesByName = perNode((file: ts.SourceFile) =>
  groupBy(nodesOf(file, ts.isPropertyAccessExpression), (access) => access.name.text),
);

/** The calls `name(…)` and `a.name(…)`. */
export function callsNamed(file: ts.SourceFile, name: RegExp): ts.CallExpression[] {
  return groupsWhere(callsByName(file), (key) => name.test(key));
}

/** The accesses `a.name` whose name passes a test, and every `a[key]`. */
export function accessesNamed(file: ts.SourceFile, test: (name: string) => boolean): ts.AccessExpression[] {
  return [...groupsWhere(accessesByName(file), test), ...nodesOf(file, ts.isElementAccessExpression)];
}
