import ts from "typescript";
import type { Offer } from "../../brands/companions/exports.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { packageOf } from "../../compiler/packages.js";
import { isLiteral, lastNameOf, uncast } from "../../compiler/syntax/nodes.js";
import { symbolAt } from "../../compiler/types.js";
import { isLibraryFile } from "../../evaluate/schemas/imports.js";
import { NAMES } from "../../libraries/index.js";
import { bodyOf, isTypeTest, refusalsOf } from "./maker-bodies.js";

/** Between them, these have each digit at each place where a version 4 UUID can have it. */
export const SAMPLE_UUIDS = [..."0123456789abcdef"].map((digit, index) =>
  "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replaceAll("x", digit).replace("y", "89ab"[index % 4]!),
);

const MAX_STEPS = 20;

/** An expression, or the initialiser of the project's constant that it names. */
function valueOf(model: Model, expression: ts.Expression, steps = 0): ts.Expression {
  const node = uncast(expression);
  const declaration = lastNameOf(node) === undefined ? undefined : symbolAt(model, node)?.valueDeclaration;
  const isConstant =
    declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
  return isConstant && declaration.initializer && steps < MAX_STEPS
    ? valueOf(model, declaration.initializer, steps + 1)
    : node;
}

/** Whether a value comes from the platform's `randomUUID()`, or from `v4()` of the uuid package. */
export function isFreshUuid(model: Model, expression: ts.Expression): boolean {
  const call = valueOf(model, expression);
  if (!ts.isCallExpression(call) || call.arguments.length > 0) return false;
  const symbol = symbolAt(model, call.expression);
  const file = typeOf(model, call.expression).getCallSignatures()[0]?.declaration?.getSourceFile();
  if (!symbol || !file || !symbol.valueDeclaration?.getSourceFile().isDeclarationFile) return false;
  const origin = model.program.isSourceFileDefaultLibrary(file) ? "platform" : (packageOf(file)?.name ?? "");
  if (/^(@types\/)?uuid$/.test(origin)) return symbol.name === "v4";
  return symbol.name === "randomUUID" && /^(platform|@types\/node|bun-types|@cloudflare\/workers-types)$/.test(origin);
}

/** A pattern that judges each place of a text by itself, so that the samples speak for all UUIDs. */
const PLACE_BY_PLACE = /^\/(\^(?:(?:\[[\w\\-]+\]|[\w-]|\\[dw-])(?:\{\d+\})?)+\$)\/([iu]*)$/;

function isPassedByAll(node: ts.Expression): boolean {
  const [, source, flags] = (ts.isRegularExpressionLiteral(node) && PLACE_BY_PLACE.exec(node.text)) || [];
  try {
    return source !== undefined && SAMPLE_UUIDS.every((sample) => new RegExp(source, flags).test(sample));
  } catch {
    return false;
  }
}

/** Whether a schema asks only that a text is a UUID, or that it fits a pattern which every UUID fits. */
function isUuidSchema(model: Model, expression: ts.Expression, steps = 0): boolean {
  const node = valueOf(model, expression);
  const isFit = (part: ts.Expression): boolean => steps < MAX_STEPS && isUuidSchema(model, part, steps + 1);
  if (ts.isRegularExpressionLiteral(node)) return isPassedByAll(node);
  const callee = ts.isCallExpression(node) ? node.expression : node;
  const name = lastNameOf(callee) ?? "";
  const isMethod =
    ts.isPropertyAccessExpression(callee) &&
    !((symbolAt(model, callee.expression)?.flags ?? 0) & ts.SymbolFlags.Module);
  const file = symbolAt(model, callee)?.declarations?.[0]?.getSourceFile();
  if (!(isMethod ? isFit(callee.expression) : file && isLibraryFile(file.fileName))) return false;
  if (NAMES.annotating.test(name)) return true;
  // A literal is a label, a message or a version, but it would be a pattern where a pattern is taken.
  const isOption = (part: ts.Expression, index: number): boolean =>
    isLiteral(part) && !ts.isRegularExpressionLiteral(part) && (index > 0 || !/regex|pattern|matches/i.test(name));
  const given = ts.isCallExpression(node) ? node.arguments : [];
  return NAMES.uuidStep.test(name) && given.every((part, index) => isOption(part, index) || isFit(part));
}

function isUuidTest(model: Model, condition: ts.Expression, parameter: string): boolean {
  const node = uncast(condition);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    return isUuidTest(model, node.operand, parameter);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.BarBarToken) {
    return [node.left, node.right].every((side) => isUuidTest(model, side, parameter));
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return isTypeTest(node);
  const { name, expression } = node.expression;
  return (
    name.text === "test" && node.arguments[0]?.getText() === parameter && isPassedByAll(valueOf(model, expression))
  );
}

/** Whether a maker treats all version 4 UUIDs alike, so that a trial of one speaks for the others. */
export function treatsUuidsAlike(model: Model, offer: Offer): boolean {
  const body = bodyOf(model, offer);
  if (body)
    return refusalsOf(body)?.every((test) => isUuidTest(model, test, body.parameters[0]!.name.getText())) ?? false;
  const declaration = offer.symbol.valueDeclaration;
  const source = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return source !== undefined && isUuidSchema(model, source);
}
