import path, { posix } from "node:path";
import ts from "typescript";

const DECLARATION = /\.d\.([cm]?)ts$/;
const BUILD_CONFIGS = ["tsconfig.build.json", "tsconfig.lib.json", "tsconfig.json"];
/** Up to two folders of output, as in `dist/index.d.ts` and `build/esm/index.d.ts`. */
const USUAL_OUTPUT = /^(dist|build|lib|out|types|esm|cjs)\/((esm?|cjs|commonjs|types|dts)\/)?/;

export function packageFolderOf(file: string): string | undefined {
  const manifest = ts.findConfigFile(posix.dirname(file), (each) => ts.sys.fileExists(each), "package.json");
  return manifest && posix.dirname(manifest);
}

function sourcesByMap(built: string): string[] {
  try {
    const map = JSON.parse(ts.sys.readFile(`${built}.map`) ?? "{}") as { sources?: string[]; sourceRoot?: string };
    // A bundle's map lists many sources, and does not say which is the entry.
    if (map.sources?.length !== 1) return [];
    return [path.resolve(posix.dirname(built), map.sourceRoot ?? "", map.sources[0]!).replaceAll(path.sep, "/")];
  } catch {
    return [];
  }
}

/** The compiler options of each tsconfig that may have built a package. */
export function buildOptionsOf(folder: string): ts.CompilerOptions[] {
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => undefined };
  return BUILD_CONFIGS.map((name) => posix.join(folder, name))
    .filter((file) => ts.sys.fileExists(file))
    .map((file) => ts.getParsedCommandLineOfConfigFile(file, undefined, host)?.options ?? {});
}

function sourcesByLayout(built: string, folder: string, builds: ts.CompilerOptions[]): string[] {
  const usualRoots = [posix.join(folder, "src"), folder];
  const configured = builds.flatMap(({ declarationDir, outDir, rootDir }) => {
    const output = declarationDir ?? outDir;
    if (!output || !built.startsWith(`${output}/`)) return [];
    return (rootDir ? [rootDir] : usualRoots).map((root) => posix.join(root, posix.relative(output, built)));
  });
  const inner = posix.relative(folder, built);
  const usual = USUAL_OUTPUT.test(inner)
    ? usualRoots.map((root) => posix.join(root, inner.replace(USUAL_OUTPUT, "")))
    : [];
  // A bundler writes .d.mts and .d.cts files from one .ts file.
  return [...configured, ...usual].flatMap((file) =>
    [".$1ts", ".ts", ".tsx", "/index.ts"].map((ending) => file.replace(DECLARATION, ending)),
  );
}

/** The source that a workspace package's `.d.ts` was built from: by its map, its tsconfig, or the usual layout. */
export function sourceOfBuilt(built: string, buildsIn: (folder: string) => ts.CompilerOptions[]): string | undefined {
  if (!DECLARATION.test(built) || built.includes("/node_modules/")) return undefined;
  const isSource = (file: string): boolean =>
    /\.[cm]?tsx?$/.test(file) && !DECLARATION.test(file) && ts.sys.fileExists(file);
  const folder = packageFolderOf(built);
  return (
    sourcesByMap(built).find(isSource) ?? (folder && sourcesByLayout(built, folder, buildsIn(folder)).find(isSource))
  );
}
