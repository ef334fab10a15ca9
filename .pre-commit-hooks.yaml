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
  description: Checks the whole project, and needs no ESLint config.
  entry: npx --no -- eslint-plugin-newtype check
  language: system
  files: \.(ts|tsx|mts|cts)$
  pass_filenames: false
