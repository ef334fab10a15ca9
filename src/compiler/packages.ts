import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { perNode } from "./model.js";

export interface Package {
  name: string;
  folder: string;
}

export function nameInManifest(folder: string): string | undefined {
  const manifest = path.join(folder, "package.json");
  if (!fs.existsSync(manifest)) return undefined;
  try {
    const text = fs.readFileSync(manifest, "utf8").replace(/^\uFEFF/, "");
    const { name } = JSON.parse(text) as { name?: unknown };
    return typeof name === "string" ? name : undefined;
  } catch {
    return undefined;
  }
}

/** The package that a file belongs to. The manifest names it, as an npm alias changes the folder's name. */
export const packageOf = perNode((file: ts.SourceFile): Package | undefined => {
  for (let folder = path.dirname(file.fileName); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const name = nameInManifest(folder);
    if (name !== undefined) return { name, folder };
  }
  return undefined;
});

export function isInstalled(file: ts.SourceFile): boolean {
  return file.fileName.includes("/node_modules/");
}

export function isSamePackage(a: ts.SourceFile, b: ts.SourceFile): boolean {
  return packageOf(a)?.folder === packageOf(b)?.folder;
}
