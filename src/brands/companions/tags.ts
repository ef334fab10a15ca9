import ts from "typescript";
import { perNode } from "../model.js";
import { contains, docCommentOf, hasBody, walk } from "../syntax.js";

/** The stretch of a file that a `@companion` tag covers. */
export interface CompanionScope {
  names: string[];
  pos: number;
  end: number;
}

function namesIn(comment: string): string[] {
  return [...comment.matchAll(/@companion[ \t]+([^\r\n@*]*)/g)].flatMap(
    (tag) => tag[1]!.match(/[\p{ID_Continue}$]+/gu) ?? [],
  );
}

function scopesOn(node: ts.Node, file: ts.SourceFile): CompanionScope[] {
  const trivia = file.text.slice(node.pos, node.getStart(file));
  return [...trivia.matchAll(/\/\*\*[^]*?\*\//g)].flatMap((comment) => {
    const names = namesIn(comment[0]);
    if (names.length === 0) return [];
    const gap = trivia.slice(comment.index + comment[0].length);
    const isAttached = !/\n\s*\n|\/\*\*/.test(gap) && contains(node, hasBody);
    const covered = node.parent === file && !isAttached ? file : node;
    return { names, pos: covered.pos, end: covered.end };
  });
}

/** A tag covers the function, class or object that it is written on. Anywhere else at the top level, it covers the module. */
export const companionScopesOf = perNode((file: ts.SourceFile): CompanionScope[] => {
  if (!file.text.includes("@companion")) return [];
  const scopes: CompanionScope[] = [];
  walk(file, (node) => {
    // A comment is the trivia of every node that starts after it: the outermost one takes it.
    if (node !== file && (node.parent === file || node.parent.pos !== node.pos)) scopes.push(...scopesOn(node, file));
  });
  return scopes;
});

export function hasOpaqueTag(declaration: ts.Node): boolean {
  const holder = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return /@opaque\b/.test(docCommentOf(holder));
}
