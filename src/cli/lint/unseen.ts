import { isBuiltin } from "node:module";
import path from "node:path";
import ts from "typescript";
import { isInstalled } from "../../compiler/packages.js";
import { decodingFaultOf, isTooDeepToParse } from "../project/lenient-parsing.js";
import { isComponent, type Unseen } from "../project/unseen.js";

/** What a bundler turns into a URL, a string or a style, none of which has a brand. */
const ASSET =
  /\?|\.(css|s[ac]ss|less|styl|pcss|svg|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|web[ma]|wav|ogg|flac|mov|pdf|txt|mdx?|html|xml|csv|sql|g(raph)?ql|ya?ml|toml|json[5c]?|wasm|glsl|webmanifest)$/i;

/** Every form of import: static, dynamic, in a type, in JSDoc, or by `require`. The compiler keeps this list private. */
function specifiersIn(file: ts.SourceFile): ts.StringLiteralLike[] {
  const { imports = [] } = file as { imports?: ts.StringLiteralLike[] };
  // The compiler adds imports of its own, which have no place in the text. One that binds nothing brings no brand.
  return imports.filter(({ pos, parent }) => pos >= 0 && !(ts.isImportDeclaration(parent) && !parent.importClause));
}

/** A module of the workspace may resolve and still lack a name: its build is stale, or it passes on a broken import. */
function isResolved(checker: ts.TypeChecker, literal: ts.StringLiteralLike): boolean {
  const module = checker.getSymbolAtLocation(literal);
  const file = module?.declarations?.find(ts.isSourceFile);
  const bindings = ts.isImportDeclaration(literal.parent) ? literal.parent.importClause?.namedBindings : undefined;
  if (!file || isInstalled(file) || !bindings || !ts.isNamedImports(bindings)) return module !== undefined;
  return bindings.elements.every(({ name }) => {
    const alias = checker.getSymbolAtLocation(name);
    return !alias || !(alias.flags & ts.SymbolFlags.Alias) || !checker.isUnknownSymbol(checker.getAliasedSymbol(alias));
  });
}

function unseenImportsOf(program: ts.Program, file: ts.SourceFile): Unseen[] {
  return specifiersIn(file).flatMap((literal): Unseen[] => {
    const { text } = literal;
    if (isComponent(text) && text.startsWith(".")) {
      return [{ kind: "component", file: path.resolve(path.dirname(file.fileName), text) }];
    }
    if (isComponent(text) || ASSET.test(text) || isBuiltin(text)) return [];
    return isResolved(program.getTypeChecker(), literal) ? [] : [{ kind: "import", file: file.fileName, detail: text }];
  });
}

/** What the compiler could not make out in one file. `overflowed` says that a rule ran out of stack there. */
export function unseenIn(program: ts.Program, file: ts.SourceFile, overflowed = false): Unseen[] {
  if (overflowed || isTooDeepToParse(file)) return [{ kind: "overflow", file: file.fileName }];
  const fault = decodingFaultOf(file);
  const undecodable: Unseen[] = fault ? [{ kind: "encoding", file: file.fileName, detail: fault }] : [];
  return [...undecodable, ...unseenImportsOf(program, file)];
}
