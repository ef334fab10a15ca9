/** @import { ESLint, Linter } from "eslint" */

const COLUMNS = 112;
const CELL = 7.8;
const ROW = 19;
const MARGIN = 20;
/** The columns before the code, which hold its file and line. */
const GUTTER = 21;
const COLOURS = { paper: "#0d1117", code: "#e6edf3", faint: "#8b949e", message: "#ffa198", underline: "#f85149" };

/** @param {number} column */
const xOf = (column) => (MARGIN + column * CELL).toFixed(1);

/**
 * The length is fixed so that underlines meet their code in whatever monospace font the reader has.
 * @param {string} content @param {number} column @param {number} y @param {string} colour
 */
function text(content, column, y, colour) {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const length = (content.length * CELL).toFixed(1);
  return `<text x="${xOf(column)}" y="${y}" textLength="${length}" fill="${colour}">${escaped}</text>`;
}

/** @param {number} column @param {number} length @param {number} y */
function squiggle(column, length, y) {
  const waves = `q${CELL / 4} -3 ${CELL / 2} 0${`t${CELL / 2} 0`.repeat(length * 2 - 1)}`;
  return `<path d="M${xOf(column)} ${y + 4}${waves}" fill="none" stroke="${COLOURS.underline}"/>`;
}

/** @param {string} message */
function wrap(message) {
  const rows = message.match(new RegExp(`\\S.{0,${COLUMNS - GUTTER - 1}}(?=\\s|$)|\\S+`, "g"));
  return rows ?? [];
}

/**
 * One report, as a row of code and then the rows of its message.
 * @param {ESLint.LintResult} result @param {Linter.LintMessage} report @param {number} y
 */
function drawReport({ filePath, source = "" }, { line, column, endLine, endColumn = 0, message, ruleId }, y) {
  const written = source.split("\n")[line - 1] ?? "";
  const code = written.trimStart();
  const end = endLine === line ? endColumn : written.length + 1;
  const rule = String(ruleId).replace("newtype/", "");
  const rows = wrap(message);
  const shapes = [
    text(`${filePath.replace(/^src\//, "")}:${line}`, 0, y, COLOURS.faint),
    text(code, GUTTER, y, COLOURS.code),
    squiggle(GUTTER + column - 1 - (written.length - code.length), end - column, y),
    text(rule, COLUMNS - rule.length, y, COLOURS.faint),
    ...rows.map((row, index) => text(row, GUTTER, y + (index + 1) * ROW + 2, COLOURS.message)),
  ];
  return { shapes, height: (rows.length + 1) * ROW + 14 };
}

/**
 * An SVG of ESLint's reports, each under the line of code that it is about.
 * @param {ESLint.LintResult[]} results
 */
export function pictureOf(results) {
  const body = [];
  let y = MARGIN + 12;
  for (const result of results) {
    for (const report of result.messages) {
      const { shapes, height } = drawReport(result, report, y);
      body.push(...shapes);
      y += height;
    }
  }
  const [width, height] = [Math.ceil(COLUMNS * CELL + 2 * MARGIN), y - 12];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    "<title>The reports of eslint-plugin-newtype on its example app</title>",
    `<rect width="${width}" height="${height}" rx="8" fill="${COLOURS.paper}"/>`,
    `<g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="13" xml:space="preserve">`,
    ...body,
    "</g>",
    "</svg>\n",
  ].join("\n");
}
