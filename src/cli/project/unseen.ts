import { counted, shownPath } from "../terminal.js";

export const COMPONENT_EXTENSIONS = [".vue", ".svelte", ".astro"];

export function isComponent(file: string): boolean {
  return COMPONENT_EXTENSIONS.some((extension) => file.endsWith(extension));
}

/** Something that a run could not look at, or not in full. It is plain data. */
export interface Unseen {
  kind: keyof typeof WORDING;
  file: string;
  detail?: string;
}

interface Wording {
  noun: string;
  what: string;
  remedy?: string;
  /** How many are listed, where a few examples make the point. */
  examples?: number;
}

const WORDING = {
  broken: { noun: "project", what: "that could not be loaded" },
  unloaded: {
    noun: "project",
    what: "that no loaded tsconfig refers to",
    remedy: "Name each with --project, or run the command in its folder.",
    examples: 5,
  },
  option: { noun: "compiler option", what: "that this TypeScript does not know, and went without", examples: 5 },
  import: {
    noun: "imported module",
    what: "with types that were not found, so that any brands among them went unchecked",
    remedy: "Install the dependencies, and build or generate what is missing.",
    examples: 5,
  },
  component: {
    noun: "component",
    what: "that the compiler cannot read",
    remedy: "Lint components with ESLint and the framework's parser: see the set-up guide.",
    examples: 3,
  },
  encoding: { noun: "file", what: "with bytes that could not be decoded", remedy: "Save each as UTF-8." },
  overflow: {
    noun: "file",
    what: "with code that nests deeper than the stack allows",
    remedy: "Split the longest chain of calls or definitions in each.",
  },
} satisfies Record<string, Wording>;

function lineFor({ kind, file, detail }: Unseen): string {
  if (kind === "import") return `${JSON.stringify(detail)}, in ${shownPath(file)}`;
  if (kind === "broken") return detail ?? shownPath(file);
  return detail ? `${shownPath(file)}: ${detail}` : shownPath(file);
}

/** A package is one module, however many files import it. */
function identityOf(unseen: Unseen): string {
  return unseen.kind === "import" && !unseen.detail?.startsWith(".") ? `${unseen.detail}` : lineFor(unseen);
}

/** The note that ends a run, or `undefined` if it saw everything. The order of `all` does not matter. */
export function describeUnseen(all: Unseen[]): string | undefined {
  const sections = Object.entries<Wording>(WORDING).flatMap(([kind, { noun, what, remedy, examples = Infinity }]) => {
    const groups = new Map<string, string[]>();
    for (const unseen of all.filter((each) => each.kind === kind)) {
      groups.set(identityOf(unseen), [...(groups.get(identityOf(unseen)) ?? []), lineFor(unseen)]);
    }
    if (groups.size === 0) return [];
    const lines = [...groups.values()]
      .map((group) => [...new Set(group)].sort())
      .sort((a, b) => b.length - a.length || (a[0]! < b[0]! ? -1 : 1))
      .map(([first, ...rest]) => (rest.length > 0 ? `${first} and ${counted(rest.length, "other file")}` : first));
    const more = lines.length > examples ? [`and ${lines.length - examples} more`] : [];
    const body = [...lines.slice(0, examples), ...more, ...(remedy ? [remedy] : [])];
    return [`  ${counted(groups.size, noun)} ${what}:`, ...body.map((line) => `    ${line}`)];
  });
  return sections.length > 0 ? ["Not seen:", ...sections].join("\n") : undefined;
}
