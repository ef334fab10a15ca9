import ts from "typescript";
import { callSignaturesOf, constructSignaturesOf, parameterTypeAt } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import type { Interest, Slot } from "./slot.js";

type Part = ts.JsxAttributeLike | ts.JsxExpression;

function valueOf(part: Part): ts.Expression | undefined {
  const written = ts.isJsxAttribute(part) ? part.initializer : part;
  return written && (ts.isJsxExpression(written) || ts.isJsxSpreadAttribute(written)) ? written.expression : written;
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
  const children = ts.isJsxOpeningElement(element) ? element.parent.children.filter(ts.isJsxExpression) : [];
  return [...element.attributes.properties, ...children].flatMap((part) => {
    const value = valueOf(part);
    if (!value || !(interest.value?.(value) ?? true)) return [];
    const type = model.checker.getContextualType(value);
    return type ? { value: ts.isJsxSpreadAttribute(part) ? part : value, type } : [];
  });
}
