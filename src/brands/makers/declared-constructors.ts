import ts from "typescript";
import { perModel, typeOf } from "../../compiler/model.js";
import { declaredNameOf, hasBody, nodesOf, uncast } from "../../compiler/syntax/nodes.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { missingMarks, type Brand } from "../brand.js";
import { topDeclarationsOf } from "../definitions/declaration-index.js";
import { definitionsOf } from "../definitions/definitions.js";
import { productsOf } from "./products.js";
import { constrains } from "./schema-constraints.js";

/** A maker whose body is not at hand: a library has built it, or only its declaration is published. */
export interface DeclaredConstructor {
  readonly name: string;
  readonly checks: boolean;
}

const CHECKING_NAME = /^(parse|assert|validate|check|ensure|verify|decode|is)(?![a-z])/;

/** The makers without a body in the module that declares a brand. */
export const declaredConstructorsOf = perModel((model, brand: Brand): DeclaredConstructor[] => {
  const [definition] = definitionsOf(model, brand);
  if (!definition) return [];
  const file = definition.node.getSourceFile();
  const spellsBrand = (node: ts.Node): boolean => node.getText().includes(definition.name);
  const isBrand = (type: ts.Type): boolean => missingMarks(model, type, brand).length === 0;

  const built = topDeclarationsOf(file).flatMap((node) => {
    const call = ts.isVariableDeclaration(node) && node.initializer && uncast(node.initializer);
    if (!call || !ts.isCallExpression(call) || !call.typeArguments?.some(spellsBrand)) return [];
    const isFor = call.typeArguments.some((type) => isBrand(typeOf(model, type)));
    const isFunction = typeOf(model, node.name).getCallSignatures().length > 0;
    const isNamesake = node.name.getText().toLowerCase().includes(definition.name.toLowerCase());
    // A library builds a checking constructor only if it is given a test: `build<Sku>(test)`, but not `build<Sku>()`.
    return isFor && (isFunction || isNamesake) ? { name: node.name.getText(), checks: call.arguments.length > 0 } : [];
  });
  // A schema may be given its brand by a cast or an annotation: `uuid() as unknown as Schema<Sku>`.
  const schemas = topDeclarationsOf(file).flatMap((node) => {
    if (!ts.isVariableDeclaration(node) || !node.initializer) return [];
    const claimed = node.type ?? (ts.isAsExpression(node.initializer) ? node.initializer.type : undefined);
    const output = claimed && spellsBrand(claimed) && schemaOutputOf(model, typeOf(model, claimed));
    if (!output || !isBrand(output)) return [];
    return { name: node.name.getText(), checks: constrains(uncast(node.initializer), brand) };
  });
  const declared = nodesOf(file, ts.isFunctionLike).flatMap((node) => {
    const name = declaredNameOf(node) ?? declaredNameOf(node.parent) ?? "";
    const isAmbient = !hasBody(node) && (file.isDeclarationFile || ts.isFunctionDeclaration(node));
    const isNamed = name.toLowerCase().includes(definition.name.toLowerCase()) || CHECKING_NAME.test(name);
    if (!isAmbient || !isNamed || node.parameters.length === 0 || !node.type || !spellsBrand(node.type)) return [];
    const signature = model.checker.getSignatureFromDeclaration(node);
    if (!signature || !productsOf(model, signature).some(({ type }) => isBrand(type))) return [];
    return { name, checks: ts.isTypePredicateNode(node.type) || CHECKING_NAME.test(name) };
  });
  return [...built, ...schemas, ...declared];
});
