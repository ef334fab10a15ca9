import ts from "typescript";
import { perNode } from "../../compiler/model.js";
import { contains, declaredNameOf, docCommentOf, hasBody, isCast, walk } from "../../compiler/syntax/nodes.js";

/** The stretch of a file that a `@companion` tag covers. */
export interface CompanionScope {
  names: string[];
  pos: number;
  end: number;
}

/** A tag's names run to the end of its line, the next tag, or the punctuation that starts a remark. */
const COMPANION_TAG = /(?<=[\s*])@companion[ \t]+((?:\{@link|[^\r\n@*:;(–—-])*)/g;
const OPAQUE_TAG = /[\s*]@opaque(?=[\s*])/;
const NAME = /(?<![@\p{ID_Continue}])[\p{ID_Continue}$]+/gu;
const BLANK_LINE = /\n\s*\n/;

function namesIn(comment: string): string[] {
  return comment.startsWith("/**")
    ? [...comment.matchAll(COMPANION_TAG)].flatMap((tag) => tag[1]!.match(NAME) ?? [])
    : [];
}

function commentsBefore(node: ts.Node, file: ts.SourceFile): ts.CommentRange[] {
  const start = node.getStart(file);
  if (!file.text.slice(node.pos, start).includes("@companion")) return [];
  // The compiler counts a comment on the previous token's line as trailing that token.
  const sameLine = node.pos > 0 ? ts.getTrailingCommentRanges(file.text, node.pos) : undefined;
  return [...(sameLine ?? []), ...(ts.getLeadingCommentRanges(file.text, node.pos) ?? [])];
}

/** The end of a declaration, which for an overload is that of its implementation. */
function endOf(node: ts.Node): number {
  if (!ts.isFunctionLike(node) || hasBody(node)) return node.end;
  const isImplementation = (other: ts.Node): boolean =>
    other.pos >= node.end && hasBody(other) && declaredNameOf(other) === declaredNameOf(node);
  return node.parent.forEachChild((other) => (isImplementation(other) ? other.end : undefined)) ?? node.end;
}

function mayMakeBrand(node: ts.Node): boolean {
  return ts.isFunctionDeclaration(node) || hasBody(node) || isCast(node) || ts.isCallExpression(node);
}

function scopesOn(node: ts.Node, file: ts.SourceFile): CompanionScope[] {
  const comments = commentsBefore(node, file);
  const gaps = comments.map(({ end }, index) => file.text.slice(end, comments[index + 1]?.pos ?? node.getStart(file)));
  return comments.flatMap(({ pos, end }, index) => {
    const names = namesIn(file.text.slice(pos, end));
    if (names.length === 0) return [];
    const standsApart = gaps.slice(index).some((gap) => BLANK_LINE.test(gap));
    const coversModule = node.parent === file && (standsApart || !contains(node, mayMakeBrand));
    return coversModule ? { names, pos: file.pos, end: file.end } : { names, pos: node.pos, end: endOf(node) };
  });
}

/** A tag covers the code that it is written on. Above an import or a type, or standing apart, it covers the module. */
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
  return OPAQUE_TAG.test(docCommentOf(holder));
}
