# Typed linting needs the project's own node_modules, so both hooks run what the project has installed.
- id: newtype
  name: newtype
  description: Lints the staged files with the project's ESLint config.
  entry: npx --no -- eslint --no-warn-ignored
  language: system
  files: \.(ts|tsx|mts|cts)$
  # Each process would build the whole TypeScript program again.
  require_serial: true
- id: newtype-check
  name: newtype check
  description: Checks the whole project, linting again only what has changed. It needs no ESLint config.
  entry: npx --no -- eslint-plugin-newtype check --cache
  language: system
  files: \.([cm]?[jt]s|[jt]sx|json)$
  pass_filenames: false
