import path from "node:path";
import ts from "typescript";
import { COMPONENT_EXTENSIONS } from "../project/unseen.js";
import type { Workspace } from "../project/workspace.js";

const SOURCES = [".ts", ".tsx", ".mts", ".cts", ...COMPONENT_EXTENSIONS];

/** Source files beside the projects that mention a name, but that no loaded tsconfig includes. */
export function unseenFilesNaming(workspace: Workspace, name: string): string[] {
  const folders = new Set(workspace.projects.map(({ configFile }) => path.dirname(configFile)));
  const files = new Set([...folders].flatMap((folder) => ts.sys.readDirectory(folder, SOURCES, undefined, ["**/*"])));
  return [...files].filter(
    (file) =>
      !workspace.ownerOf(file) &&
      !/\.d\.[cm]?ts$/.test(file) &&
      ts.sys
        .readFile(file)
        ?.split(/[^\p{L}\d_$]+/u)
        .includes(name),
  );
}
