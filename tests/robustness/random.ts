/** A generator of choices that repeats for a seed, so that a failure does too. */
export function randomFrom(seed: number) {
  let state = seed;
  const below = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return { below, pick: <Item>(items: readonly Item[]) => items[below(items.length)] };
}

/** Set `NEWTYPE_SEED` to try other inputs. */
export const SEED = Number(process.env.NEWTYPE_SEED ?? 1);
