/** A unit of measure: a multiple of a product of base symbols. `km / h` is 1000/3600 times `m * s^-1`. */
export interface Unit {
  readonly scale: number;
  /** The power of each base symbol. None is zero. */
  readonly powers: ReadonlyMap<string, number>;
}

export const ONE: Unit = { scale: 1, powers: new Map() };

function base(symbol: string, scale = 1): Unit {
  return { scale, powers: new Map([[symbol, 1]]) };
}

export const BUILT_IN_UNITS = {
  s: base("s"),
  ms: base("s", 1 / 1000),
  min: base("s", 60),
  h: base("s", 3600),
  d: base("s", 86_400),
  rad: base("rad"),
  deg: base("rad", Math.PI / 180),
};

/** A symbol that is not built in is a dimension of its own. */
export function unitOfSymbol(symbol: string): Unit {
  return Object.hasOwn(BUILT_IN_UNITS, symbol) ? BUILT_IN_UNITS[symbol as keyof typeof BUILT_IN_UNITS] : base(symbol);
}

export function times(a: Unit, b: Unit): Unit {
  const powers = new Map(a.powers);
  for (const [symbol, power] of b.powers) powers.set(symbol, (powers.get(symbol) ?? 0) + power);
  return { scale: a.scale * b.scale, powers: new Map([...powers].filter(([, power]) => power !== 0)) };
}

/** Undefined where a power would not be whole, as for the square root of a length. */
export function raised(unit: Unit, exponent: number): Unit | undefined {
  const powers = [...unit.powers].map(([symbol, power]): [string, number] => [symbol, power * exponent]);
  if (!powers.every(([, power]) => isNear(power, Math.round(power)))) return undefined;
  const whole = powers.map(([symbol, power]): [string, number] => [symbol, Math.round(power)]);
  return { scale: unit.scale ** exponent, powers: new Map(whole.filter(([, power]) => power !== 0)) };
}

export function per(a: Unit, b: Unit): Unit {
  return times(a, raised(b, -1)!);
}

/** Scales are products of floating-point numbers, and people write `3.14159` for pi. */
export function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-5 * Math.max(Math.abs(a), Math.abs(b));
}

/** What to multiply a number in one unit by, to get it in another. Undefined if their dimensions differ. */
export function factorBetween(from: Unit, to: Unit): number | undefined {
  const ratio = per(from, to);
  return ratio.powers.size === 0 ? ratio.scale : undefined;
}

export function isSameUnit(a: Unit, b: Unit): boolean {
  return isNear(factorBetween(a, b) ?? 0, 1);
}

export function numberText(value: number): string {
  return String(Number(value.toPrecision(12)));
}

/** A unit as a person would write it: `ms`, `m / s^2`, `1000 m` or `1`. */
export function unitText(unit: Unit): string {
  const entries = [...unit.powers].sort(([a], [b]) => (a < b ? -1 : 1));
  const spelledWith = (symbol: string, replacement: Unit): string => {
    const [replaced] = replacement.powers.keys();
    const scale = unit.scale / replacement.scale ** (unit.powers.get(replaced!) ?? 0);
    const term = ([name, power]: [string, number]): string =>
      `${name === replaced ? symbol : name}${Math.abs(power) === 1 ? "" : `^${Math.abs(power)}`}`;
    const above = entries.filter(([, power]) => power > 0).map(term);
    const below = entries.filter(([, power]) => power < 0).map(term);
    const factor = isNear(scale, 1) && above.length > 0 ? "" : numberText(scale);
    return [`${factor} ${above.join(" * ")}`.trim(), ...below].join(" / ");
  };
  const spellings = Object.entries(BUILT_IN_UNITS).map(([symbol, replacement]) => spelledWith(symbol, replacement));
  return spellings.reduce((best, spelling) => (spelling.length < best.length ? spelling : best));
}
