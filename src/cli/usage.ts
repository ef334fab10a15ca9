const SHARED = `  -p, --project <path>  A tsconfig, or its folder; may be repeated (default: the nearest)
      --no-config       Do not read the project's ESLint config
      --no-schema-libraries
                        Do not load the project's schema libraries to check constants
  -h, --help            Show this text`;

export const USAGE = `Usage: eslint-plugin-newtype <command> [options]

Commands:
  check [paths]    Lint a TypeScript project, with or without an ESLint config
  report [names]   List each brand, and every place outside its companion that gains it
  fix [names]      Replace casts with calls of a maker, where that changes no behaviour
  migrate <Name>   Turn \`type Name = string\` into a newtype, across the project

Options:
  -h, --help       Show this text, or a command's options
  -v, --version    Show the version

Exit codes: 0 clean, 1 findings, 2 could not run.`;

export const COMMAND_USAGE = {
  check: `Usage: eslint-plugin-newtype check [paths] [options]

Lints the given files, folders or globs, or else the whole project.

Options:
      --cache           Lint only what has changed since the last run, and what that can affect
      --strict          Use the strict rules, not the recommended ones
  -f, --format <name>   An ESLint formatter (default: stylish)
      --suppress-all    Record today's errors in eslint-suppressions.json, which hides them
      --prune-suppressions
                        Take the errors that are gone out of that file
${SHARED}`,

  report: `Usage: eslint-plugin-newtype report [names] [options]

Lists the named brands, or else all: kind, companion, constraints, and every place
outside the companion that gains the brand, suppressed or not.

Options:
  -f, --format <name>   table (default) or json
${SHARED}`,

  fix: `Usage: eslint-plugin-newtype fix [names] [options]

Replaces the reported casts to the named brands, or else to all, with calls of a maker,
wherever that cannot change behaviour. Prints a diff unless --write is given.

Options:
      --write           Change the files
${SHARED}`,

  migrate: `Usage: eslint-plugin-newtype migrate <Name> [options]

Turns \`type Name = string\` (or number, or bigint) into a newtype, and calls its
constructor wherever a raw value enters it. Prints a diff unless --write is given.

Options:
      --opaque          Hide the base type, and call unwrap wherever a value leaves
      --write           Change the files
      --file <path>     The file that declares the alias, where several do
${SHARED}`,
};
