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

/** The entry of the first unit that folds to several or none. More count down. */
const FIRST_EXPANSION = -2;

/** Marks, and Hangul vowels and finals, join what is before them. */
const JOINS_PREVIOUS = /^[\p{M}\u1160-\u11FF]/u;
const SURROGATE = /\p{Cs}/u;

/** Most units fold to one unit whatever their neighbors, and that is their entry. */
export function isOneUnit(entry: number): boolean {
  return entry > UNKNOWN;
}

export class FoldTable {
  /** The entry of each of the 65,536 units. `entryOf` fills it in. */
  readonly entries: Int32Array = new Int32Array(2 ** 16);
  readonly #fold: (text: string) => string;
  /** What the units that are neither simple nor contextual fold to. */
  readonly #expansions: string[] = [];

  constructor(fold: (text: string) => string) {
    this.#fold = fold;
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
    if (SURROGATE.test(character) || JOINS_PREVIOUS.test(character)) {
      return CONTEXTUAL;
    }
    const folded = this.#fold(character);
    // NUL goes with the expansions, because its unit would read as `UNKNOWN`.
    if (folded.length === 1 && folded !== "\0") return unitAt(folded, 0);
    this.#expansions.push(folded);
    return FIRST_EXPANSION - (this.#expansions.length - 1);
  }
}
