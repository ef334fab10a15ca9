import ts from "typescript";
import { callSignaturesOf, constructSignaturesOf, parameterTypeAt } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { shortcuts } from "../../compiler/shortcuts.js";
import { declaredNameOf } from "../../compiler/syntax/nodes.js";
import { propertyTypeOf } from "../../compiler/types.js";
import type { Interest, Slot } from "./slot.js";

type Part = ts.JsxAttributeLike | ts.JsxExpression;

function valueOf(part: Part): ts.Expression | undefined {
  const written = ts.isJsxAttribute(part) ? part.initializer : part;
  return written && (ts.isJsxExpression(written) || ts.isJsxSpreadAttribute(written)) ? written.expression : written;
}

/** The props of a plain function component, which need no inference. */
function settledPropsOf(model: Model, component: ts.Type): ts.Type | undefined {
  const [signature, other] = callSignaturesOf(model, component);
  const isSettled = signature && !other && !signature.getTypeParameters();
  const props = isSettled ? parameterTypeAt(model, signature, 0) : undefined;
  return props && !props.isUnion() && constructSignaturesOf(model, component).length === 0 ? props : undefined;
}

export function jsxSlots(model: Model, element: ts.JsxOpeningLikeElement, interest: Interest): Slot[] {
  if (ts.isJsxNamespacedName(element.tagName) || /^[a-z][\w-]*$/.test(element.tagName.getText())) return [];
  const component = typeOf(model, element.tagName);
  const signatures = [...callSignaturesOf(model, component), ...constructSignaturesOf(model, component)];
  const mayTakeProps = (signature: ts.Signature): boolean => {
    const props = parameterTypeAt(model, signature, 0);
    return !props || signature.getTypeParameters() !== undefined || interest.type(props);
  };
  if (!signatures.some(mayTakeProps)) return [];
  const props = shortcuts.jsxProps ? settledPropsOf(model, component) : undefined;
  const children = ts.isJsxOpeningElement(element) ? element.parent.children.filter(ts.isJsxExpression) : [];
  return [...element.attributes.properties, ...children].flatMap((part) => {
    const value = valueOf(part);
    if (!value || !(interest.value?.(value) ?? true)) return [];
    // A contextual type makes the checker go through the whole element.
    const declared = props && ts.isJsxAttribute(part) && propertyTypeOf(model, props, declaredNameOf(part) ?? "");
    const type = declared || model.checker.getContextualType(value);
    return type ? { value: ts.isJsxSpreadAttribute(part) ? part : value, type } : [];
  });
}
