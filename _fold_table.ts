/**
 * What a fold makes of each UTF-16 code unit, learned as the units are met.
 *
 * @module
 */

import { unitAt } from "./_code_units.ts";

/** The entry of a unit that has not been met. A new table is full of it. */
const UNKNOWN = 0;

/** The entry of a unit whose folding depends on its neighbors. */
export const CONTEXTUAL = -1;

/** The entry of the first unit that folds to several, none or a separator. More count down. */
const FIRST_EXPANSION = -2;

/** Marks, and Hangul vowels and finals, join what is before them. */
const JOINS_PREVIOUS = /^[\p{M}\u1160-\u11FF]/u;
const SURROGATE = /\p{Cs}/u;

/** Most units fold to one unit whatever their neighbors, and that is their entry. */
export function isOneUnit(entry: number): boolean {
  return entry > UNKNOWN;
}

/** The characters that a fold needs its reader for, whatever they fold to. */
export interface Exceptions {
  /** Whether a character other than a mark depends on its neighbors. */
  isContextual(character: string): boolean;
  /** Whether a folded unit is a separator. */
  isSeparator(unit: number): boolean;
}

export class FoldTable {
  /** The entry of each of the 65,536 units. `entryOf` fills it in. */
  readonly entries: Int32Array = new Int32Array(2 ** 16);
  readonly #fold: (text: string) => string;
  readonly #exceptions: Exceptions | undefined;
  /** What the units that are neither simple nor contextual fold to. */
  readonly #expansions: string[] = [];

  constructor(fold: (text: string) => string, exceptions?: Exceptions) {
    this.#fold = fold;
    this.#exceptions = exceptions;
  }

  entryOf(unit: number): number {
    const entry = this.entries[unit]!;
    return entry === UNKNOWN ? this.#learn(unit) : entry;
  }

  /** The text that a negative entry other than `CONTEXTUAL` stands for. */
  expansionOf(entry: number): string {
    return this.#expansions[FIRST_EXPANSION - entry]!;
  }

  #learn(unit: number): number {
    const entry = this.#classify(String.fromCharCode(unit));
    this.entries[unit] = entry;
    return entry;
  }

  #classify(character: string): number {
    const folded = this.#fold(character);
    if (this.#isContextual(character, folded)) return CONTEXTUAL;
    if (folded.length === 1) {
      const unit = unitAt(folded, 0);
      // NUL goes with the expansions, because it would read as `UNKNOWN`.
      if (unit !== UNKNOWN && !this.#exceptions?.isSeparator(unit)) return unit;
    }
    this.#expansions.push(folded);
    return FIRST_EXPANSION - (this.#expansions.length - 1);
  }

  #isContextual(character: string, folded: string): boolean {
    // What a fold drops on its own, it drops everywhere.
    if (folded === "") return false;
    if (this.#exceptions?.isContextual(character)) return true;
    return SURROGATE.test(character) || JOINS_PREVIOUS.test(character) ||
      JOINS_PREVIOUS.test(folded);
  }
}
