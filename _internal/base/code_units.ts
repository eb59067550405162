/**
 * Reading text at full speed. In V8, `text.charCodeAt(i)` and `text.length` turn
 * into slow generic lookups once they have met strings of several internal kinds
 * (sliced, joined, one or two bytes wide), as shared code soon does.
 *
 * @module
 */

/** From this length on, `===` takes far less time than any loop over the units. */
export const LONG_KEY = 32;

/** `text.charCodeAt(i)`, without looking the method up on `text`. */
export function unitAt(text: string, i: number): number {
  return String.prototype.charCodeAt.call(text, i);
}

/** `text.length`. The concatenation shows the engine that it has a string. */
export function lengthOf(text: string): number {
  return ("" + text).length;
}

const ZERO = 0x30;
const NINE = 0x39;

export function isAsciiDigit(unit: number): boolean {
  return unit >= ZERO && unit <= NINE;
}
