// V8 compiles a warm function together with all that it calls. The rules have hundreds of warm functions that call each
// other, and a lint run ends before such code has paid for its compiling. V8 cannot see through a call by way of a
// table, so it compiles each function once, on its own.

const OUTLINED = "outlined-functions";
const FUNCTION = /^(?:export )?function (\w+)\(([^)]*)\) \{\n([^]*?)^\}/gm;
/** A shorter body costs less to copy than to call. */
const MIN_BODY_LENGTH = 130;
const PARAMETERS = ["a", "b", "c", "d", "e", "f"];

/** @param {string} source A module as the compiler writes it. */
export function withOutlinedFunctions(source) {
  const rebindings = [...source.matchAll(FUNCTION)]
    .filter(([, , list = ""]) => !list.includes("...") && list.split(",").length <= PARAMETERS.length)
    .filter(([, , , body = ""]) => body.length >= MIN_BODY_LENGTH)
    .map(([, name]) => `${name} = outlined(${name});`);
  return rebindings.length > 0 ? [`import { outlined } from "${OUTLINED}";`, ...rebindings, source].join("\n") : source;
}

/** @type {import("esbuild").Plugin} */
export const outlinedFunctions = {
  name: OUTLINED,
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^${OUTLINED}$`) }, ({ path }) => ({ path, namespace: OUTLINED }));
    onLoad({ filter: /./, namespace: OUTLINED }, () => ({
      contents: `
        const table = [];
        export function outlined(original) {
          const index = table.push(original) - 1;
          return (${PARAMETERS.join()}) => table[index](${PARAMETERS.join()});
        }`,
    }));
  },
};
