import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { App } from "./app.js";
import { userEnvironment } from "./shell.js";

// What VS Code's extension sends when the user has changed nothing.
const SETTINGS = {
  validate: "on",
  packageManager: "npm",
  useESLintClass: false,
  experimental: { useFlatConfig: false },
  codeAction: { disableRuleComment: { enable: true, location: "separateLine" }, showDocumentation: { enable: true } },
  codeActionOnSave: { mode: "all" },
  format: false,
  quiet: false,
  onIgnoredFiles: "off",
  options: {},
  rulesCustomizations: [],
  run: "onType",
  problems: { shortenToSingleLine: false },
  nodePath: null,
};

function offsetOf(text: string, { line, character }) {
  return text.split("\n", line).reduce((offset, { length }) => offset + length + 1, character);
}

/** A small editor on VS Code's ESLint language server. Its buffers are never saved. */
export async function startEditor(app: App) {
  const require = createRequire(app.at("package.json"));
  const rpc = require("vscode-jsonrpc/node");
  const program = require.resolve("vscode-langservers-extracted/bin/vscode-eslint-language-server");
  // typescript-eslint takes CI for a single run in which no file changes.
  const env = { ...userEnvironment, CI: undefined };
  const server = spawn(process.execPath, [program, "--stdio"], { cwd: app.folder, env, stdio: ["pipe", "pipe", 2] });
  const connection = rpc.createMessageConnection(server.stdout, server.stdin);
  server.on("exit", () => connection.dispose());

  const uriOf = (file: string) => pathToFileURL(app.at(file)).href;
  const workspaceFolder = { name: "app", uri: pathToFileURL(app.folder).href };
  const buffers = new Map<string, string>();
  const errors: string[] = [];
  let version = 0;

  async function setText(uri: string, text: string) {
    const textDocument = { uri, version: ++version };
    await (buffers.has(uri)
      ? connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] })
      : connection.sendNotification("textDocument/didOpen", {
          textDocument: { ...textDocument, languageId: "typescript", text },
        }));
    buffers.set(uri, text);
  }

  connection.onRequest("workspace/configuration", ({ items }) => items.map(() => ({ ...SETTINGS, workspaceFolder })));
  connection.onRequest("workspace/applyEdit", async ({ edit }) => {
    for (const { textDocument, edits } of edit.documentChanges) {
      const { uri } = textDocument;
      // ESLint merges a suggestion's changes into one.
      const [{ range, newText }] = edits;
      const text = buffers.get(uri)!;
      await setText(uri, text.slice(0, offsetOf(text, range.start)) + newText + text.slice(offsetOf(text, range.end)));
    }
    return { applied: true };
  });
  connection.onRequest(() => null);
  connection.onNotification("window/logMessage", ({ type, message }) => type === 1 && errors.push(message));
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: workspaceFolder.uri,
    workspaceFolders: [workspaceFolder],
    capabilities: { workspace: { configuration: true, applyEdit: true }, textDocument: { diagnostic: {} } },
  });
  await connection.sendNotification("initialized", {});

  const diagnosticsOf = async (file: string) =>
    (await connection.sendRequest("textDocument/diagnostic", { textDocument: { uri: uriOf(file) } })).items;

  return {
    errors,
    stop: () => void server.kill(),
    textOf: (file: string) => buffers.get(uriOf(file))!,
    async reportsIn(file: string) {
      const text = buffers.get(uriOf(file))!;
      return (await diagnosticsOf(file)).map(({ code, range, message }) => ({
        file,
        rule: code,
        span: text.slice(offsetOf(text, range.start), offsetOf(text, range.end)),
        message,
      }));
    },
    /** Opens the file or replaces its text, and lints it, as an editor does on each keystroke. */
    async type(file: string, text: string) {
      await setText(uriOf(file), text);
      return this.reportsIn(file);
    },
    async applyFirstQuickFix(file: string) {
      const [diagnostic] = await diagnosticsOf(file);
      const actions = await connection.sendRequest("textDocument/codeAction", {
        textDocument: { uri: uriOf(file) },
        range: diagnostic.range,
        context: { diagnostics: [diagnostic] },
      });
      const fix = actions.find(({ command }) => command.command === "eslint.applySuggestion");
      if (!fix) throw new Error(`No quick fix among: ${actions.map(({ title }) => title).join("; ")}`);
      await connection.sendRequest("workspace/executeCommand", fix.command);
    },
  };
}
