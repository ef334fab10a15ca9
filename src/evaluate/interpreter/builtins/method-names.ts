// The built-in methods that may be called. Those that depend on the locale, the clock or the host are left out.

export const words = (text: string): string[] => text.trim().split(/\s+/);

export const STRING_METHODS = words(`
  at charAt charCodeAt codePointAt concat endsWith includes indexOf isWellFormed lastIndexOf normalize padEnd padStart
  repeat slice split startsWith substr substring toLowerCase toString toUpperCase toWellFormed trim trimEnd trimLeft
  trimRight trimStart valueOf match matchAll replace replaceAll search`);

/** Methods of arrays, sets and maps that change them. */
export const MUTATORS = words("add clear copyWithin delete fill pop push reverse set shift sort splice unshift");

/** Methods of arrays, sets and maps that call a function with their items. */
export const VISITORS = words(`
  every filter find findIndex findLast findLastIndex flatMap forEach map reduce reduceRight some toSorted`);

/** Methods of arrays, sets and maps whose result holds none of their items. */
export const QUERIES = words(`
  every findIndex findLastIndex forEach has hasOwnProperty includes indexOf join lastIndexOf some toString`);

/** The other methods of arrays, sets and maps that leave them as they are. */
export const READERS = words("at concat entries flat get keys slice toReversed toSpliced values with");

export const DATE_METHODS = words(`
  getTime valueOf toISOString toJSON getUTCFullYear getUTCMonth getUTCDate getUTCDay getUTCHours getUTCMinutes
  getUTCSeconds getUTCMilliseconds`);
