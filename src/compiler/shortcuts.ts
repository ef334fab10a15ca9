// A shortcut answers from names, syntax or declared types, so that the checker need not be asked. It may save time and
// may not change a report. `NEWTYPE_SHORTCUTS=off` turns them all off, to test that, and `off:census,outlines` turns off
// those that it names, to measure them. The variable is for this project's development, and is no public interface.

const NAMES = [
  "census",
  "declaredCallees",
  "declaredValues",
  "outlines",
  "callOutlines",
  "bareCalls",
  "uninferredCallees",
  "declaredParameters",
  "callbackSyntax",
  "suppliedTypeArguments",
  "constantSyntax",
  "unknownCode",
  "declaredLosses",
] as const;

type Shortcut = (typeof NAMES)[number];

function namesTurnedOff(setting = "on"): readonly string[] {
  if (setting === "on" || setting === "") return [];
  if (setting === "off") return NAMES;
  const names = setting.replace(/^off:/, "").split(",");
  if (setting.startsWith("off:") && names.every((name) => NAMES.includes(name as Shortcut))) return names;
  throw new Error(`NEWTYPE_SHORTCUTS is "${setting}". Use "on", "off", or "off:" and some of ${NAMES.join(",")}.`);
}

const turnedOff = namesTurnedOff(process.env.NEWTYPE_SHORTCUTS);

/** Whether each shortcut is in use. */
export const shortcuts = Object.fromEntries(NAMES.map((name) => [name, !turnedOff.includes(name)])) as Readonly<
  Record<Shortcut, boolean>
>;
