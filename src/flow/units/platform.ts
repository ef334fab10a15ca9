import ts from "typescript";
import { BUILT_IN_UNITS, type Unit } from "../../brands/units/algebra.js";
import type { Model } from "../../compiler/model.js";
import { bare, declaredNameOf, lastNameOf } from "../../compiler/syntax/nodes.js";
import { symbolAt } from "../../compiler/types.js";

const { ms, rad } = BUILT_IN_UNITS;

/** What the platform's functions give, by the name of each. */
const RESULTS: [RegExp, Unit][] = [
  [/^(now|getTime|valueOf|UTC)$|^Date\.parse$/, ms],
  [/^Math\.(asin|acos|atan2?)$/, rad],
];

/** What they take, and at which position. */
const ARGUMENTS: [RegExp, number, Unit][] = [
  [/^set(Timeout|Interval)$/, 1, ms],
  [/^(Date|setTime|AbortSignal\.timeout)$/, 0, ms],
  [/^Math\.(sin|cos|tan)$|^rotate$/, 0, rad],
];

type Call = ts.CallExpression | ts.NewExpression;

function platformDeclarationOf(model: Model, { expression }: Call): ts.Declaration | undefined {
  const isPlatform = (file: ts.SourceFile): boolean =>
    model.program.isSourceFileDefaultLibrary(file) || file.fileName.includes("/@types/node/");
  return symbolAt(model, bare(expression))?.declarations?.find((node) => isPlatform(node.getSourceFile()));
}

function isNamed({ expression }: Call, name: RegExp): boolean {
  const callee = bare(expression);
  const last = lastNameOf(callee) ?? "";
  return (
    name.test(last) || (ts.isPropertyAccessExpression(callee) && name.test(`${lastNameOf(callee.expression)}.${last}`))
  );
}

export function platformResultOf(model: Model, call: Call): Unit | undefined {
  const unit = RESULTS.find(([name]) => isNamed(call, name))?.[1];
  const declaration = unit && platformDeclarationOf(model, call);
  // Every object has a `valueOf`, but only that of a date gives a time.
  const isOtherValue =
    declaration && declaredNameOf(declaration) === "valueOf" && declaredNameOf(declaration.parent) !== "Date";
  return declaration && !isOtherValue ? unit : undefined;
}

/** The argument of a call that the platform takes in some unit. */
export function platformArgumentOf(model: Model, call: Call): { value: ts.Expression; unit: Unit } | undefined {
  const [, position, unit] = ARGUMENTS.find(([name]) => isNamed(call, name)) ?? [];
  const given = call.arguments ?? [];
  const declaration = unit && given.some((one) => !ts.isLiteralExpression(one)) && platformDeclarationOf(model, call);
  if (!declaration || (declaredNameOf(declaration) === "Date" && given.length > 1)) return undefined;
  // The timers of `node:timers/promises` and of a socket take the delay first.
  const takesDelayFirst =
    ts.isFunctionLike(declaration) && /^(delay|timeout|ms)/.test(declaration.parameters[0]?.name.getText() ?? "");
  const value = given[takesDelayFirst ? 0 : position!];
  return value && { value, unit };
}
