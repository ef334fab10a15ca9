import ts from "typescript";
import { hasOtherBrand } from "../../brands/brand.js";
import { companionFilesOf } from "../../brands/companions/exports.js";
import { nameOf } from "../../brands/definitions/names.js";
import { isLabel } from "../../brands/makers/checked.js";
import type { Model } from "../../compiler/model.js";
import { isInstalled } from "../../compiler/packages.js";
import { uncast } from "../../compiler/syntax/nodes.js";
import { isAny, primitiveKindOf } from "../../compiler/types.js";
import type { Gain } from "../../flow/gains/type-gains.js";
import type { Finding } from "../../rules/rule.js";

/** What a report has in common with others, and the one step that deals with them all. It is plain data. */
export interface Cause {
  subject: string;
  step: string;
}

const DOTTED_NAME = /^[\p{ID_Continue}$.]+$/u;

/** The function that a value came from, through the members and variables that it passed. */
function originOf(model: Model, value: ts.Node, stepsLeft = 8): string | undefined {
  if (stepsLeft === 0 || !ts.isExpression(value)) return undefined;
  const node = uncast(value);
  if (ts.isCallExpression(node)) {
    const callee = node.expression;
    const name = DOTTED_NAME.exec(callee.getText())?.[0];
    return name ?? (ts.isPropertyAccessExpression(callee) ? callee.name.text : undefined);
  }
  if (ts.isAwaitExpression(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    return originOf(model, node.expression, stepsLeft - 1);
  }
  const declaration = ts.isIdentifier(node) ? model.checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
  const initializer = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return initializer && originOf(model, initializer, stepsLeft - 1);
}

function isCastToOwnLabel(model: Model, node: ts.Node, { brand, source, path }: Gain): boolean {
  const [home] = companionFilesOf(model, brand);
  const kind = primitiveKindOf(brand.type);
  const isDirect = ts.isAssertionExpression(node) && path.length === 0 && !hasOtherBrand(model, source, brand);
  const isOwn = home !== undefined && !isInstalled(home);
  return isDirect && isOwn && kind !== undefined && kind === primitiveKindOf(source) && isLabel(model, brand);
}

/** `undefined` for a report that needs a decision of its own, such as an invalid constant or two mixed brands. */
export function causeOf(model: Model, { node, messageId, data, gain }: Finding): Cause | undefined {
  if (!gain || ["invalid", "wrongBrand", "override", "secondSchema"].includes(messageId)) return undefined;
  const { helper, remedy } = data as { helper?: string; remedy: string };
  const name = nameOf(model, gain.brand, gain.marks);

  if ((messageId === "typeArgument" || messageId === "store") && DOTTED_NAME.test(helper ?? "")) {
    return {
      subject: `${helper} gives whatever type it is asked for`,
      step: `If it only gives checked values, add "${helper}" to the \`allow\` option of newtype/no-brand-forgery. If not, parse its result.`,
    };
  }
  const isInside = gain.path.length > 0 && data["at"] !== "";
  if (isAny(gain.source) && isInside) {
    const origin = originOf(model, node);
    return {
      subject: `\`any\`${origin ? ` from ${origin}` : ""} passes for data that holds brands`,
      step: "Parse it where it enters the program, with a schema that gives those brands.",
    };
  }
  if (messageId === "cast" && isCastToOwnLabel(model, node, gain)) {
    const plainName = name.replace(/<.*/, "");
    return {
      subject: `Primitives are cast to the label ${plainName}`,
      step: `Run \`eslint-plugin-newtype fix ${plainName}\`, which turns such casts into calls of a maker.`,
    };
  }
  if (isInside) {
    return { subject: `Unchecked data passes for data that holds ${name}`, step: `Convert that part first. ${remedy}` };
  }
  const sources = hasOtherBrand(model, gain.source, gain.brand) ? "Other brands" : "Unchecked values";
  return { subject: `${sources} pass for ${name}`, step: remedy };
}
