/**
 * Reading text at full speed. In V8, `text.charCodeAt(i)` and `text.length` turn
 * into slow generic lookups once they have met strings of several internal kinds
 * (sliced, joined, one or two bytes wide), as shared code soon does.
 *
 * @module
 */

/** `text.charCodeAt(i)`, without looking the method up on `text`. */
export function unitAt(text: string, i: number): number {
  return String.prototype.charCodeAt.call(text, i);
}

/** `text.length`. The concatenation shows the engine that it has a string. */
export function lengthOf(text: string): number {
  return ("" + text).length;
}

/**
 * `a === b`. V8 leaves compiled code to compare slices of a longer text, so this
 * first looks at the ends, where two spellings of a word usually differ.
 */
export function isIdentical(a: unknown, b: unknown): boolean {
  if (typeof a !== "string" || typeof b !== "string") return a === b;
  const last = lengthOf(a) - 1;
  if (last !== lengthOf(b) - 1) return false;
  if (last < 0) return true;
  return unitAt(a, 0) === unitAt(b, 0) && unitAt(a, last) === unitAt(b, last) &&
    a === b;
}
