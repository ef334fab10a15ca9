import path from "node:path";
import type ts from "typescript";
import type { Brand } from "../../brands/brand.js";
import { effectOf } from "../../brands/companions/effects.js";
import { companionFilesOf, constructorsOf, guardsOf, offerText } from "../../brands/companions/exports.js";
import { nameOf } from "../../brands/definitions/names.js";
import { isLabel } from "../../brands/makers/checked.js";
import type { Maker } from "../../brands/makers/maker.js";
import { adoptersOf, makersOf } from "../../brands/makers/makers.js";
import type { Model } from "../../compiler/model.js";
import { isInstalled, packageOf } from "../../compiler/packages.js";
import { primitiveKindOf } from "../../compiler/types.js";

/** Where a brand's companion is, as a reader would look for it. */
export function companionText(model: Model, brand: Brand): string {
  const file =
    makersOf(model, brand)[0]?.node.getSourceFile() ?? adoptersOf(model, brand)[0] ?? companionFilesOf(model, brand)[0];
  if (!file) return "its companion";
  return (isInstalled(file) ? packageOf(file)?.name : undefined) ?? path.basename(file.fileName);
}

/** Whether a value of the base can go through a maker and still be the same thing. */
function takesValueAsItIs({ derivation, brand, isOperation }: Maker): boolean {
  if (isOperation || derivation === "fresh" || derivation === "fetched") return false;
  return derivation !== "converts" || !primitiveKindOf(brand.type);
}

function useOfMakers(model: Model, brand: Brand): string | undefined {
  const makers = makersOf(model, brand).filter(takesValueAsItIs);
  const isFit = (offer: Parameters<typeof effectOf>[1]): boolean =>
    effectOf(model, offer) !== "converts" || !primitiveKindOf(brand.type);
  const [constructor, guard] = [constructorsOf(model, brand).find(isFit), guardsOf(model, brand)[0]];
  const making = constructor ? offerText(constructor) : makers.find(({ isGuard }) => !isGuard)?.name;
  const testing = guard ? offerText(guard) : makers.find(({ isGuard }) => isGuard)?.name;
  if (making) return `Make it with ${making}${testing ? `, or test it with ${testing}` : ""}.`;
  return testing && `Test it with ${testing}.`;
}

function placeForNewMaker(model: Model, brand: Brand, home: ts.SourceFile): string {
  const hasMakers = makersOf(model, brand).length > 0;
  return home.isDeclarationFile && !hasMakers ? "a .ts file of its package" : companionText(model, brand);
}

/** The way out of a gain, as a sentence. */
export function remedyFor(model: Model, brand: Brand): string {
  const use = useOfMakers(model, brand);
  if (use) return use;
  const name = nameOf(model, brand).replace(/<.*/, "");
  const tag = `mark the function that checks it with /** @companion ${name} */`;
  const [home] = companionFilesOf(model, brand);
  if (!home) return `Give the brand a name and a constructor, or ${tag}.`;
  if (isInstalled(home)) return `Get it from ${companionText(model, brand)}, or ${tag}.`;
  const converter = [
    ...constructorsOf(model, brand).map(offerText),
    ...makersOf(model, brand).map((one) => one.name),
  ].find((one) => one.toLowerCase().includes(name.toLowerCase()) && !/^(new|create|generate|next|random)/.test(one));
  const kind = isLabel(model, brand) ? "a constructor" : "a constructor that checks it";
  const advice = `${kind} to ${placeForNewMaker(model, brand, home)}.`;
  return converter ? `${converter} converts what it is given, so for this value add ${advice}` : `Add ${advice}`;
}
