/**
 * What a fold makes of each UTF-16 code unit, learned as the units are met.
 *
 * @module
 */

import { unitAt } from "../base/code_units.ts";

// Most units fold to one unit whatever their neighbors, and that is their entry.
// These are the other entries.

/** The unit has not been met. A new table is full of this. */
const UNKNOWN = 0;
/** Its folding depends on its neighbors. */
export const CONTEXTUAL = -1;
/** It folds to nothing. */
export const DROPPED = -2;
/** It separates words. What becomes of a run of these is up to the fold. */
export const SEPARATOR = -3;
/** A separator that stays if it is at the start of a text. */
export const STICKY_SEPARATOR = -4;
/** It folds to several. Each such unit has its own entry, from this one down. */
const FIRST_EXPANSION = -5;

export function isOneUnit(entry: number): boolean {
  return entry > UNKNOWN;
}

/** Marks, and Hangul vowels and finals, join what is before them. */
const JOINS_PREVIOUS = /^[\p{M}\u1160-\u11FF]/u;
const SURROGATE = /\p{Cs}/u;

/** Gives the entry of a character that a fold has its own rule for. */
export type Classify = (character: string) => number | undefined;

export class FoldTable {
  /** The entry of each of the 65,536 units. `entryOf` fills it in. */
  readonly entries: Int32Array = new Int32Array(2 ** 16);
  /** The fold that the entries are learned from. */
  readonly #fold: (text: string) => string;
  /** What the fold says of the characters that it has its own rule for. */
  readonly #classify: Classify | undefined;
  /** The foldings of the units that fold to several. */
  readonly #expansions: string[] = [];

  constructor(fold: (text: string) => string, classify?: Classify) {
    this.#fold = fold;
    this.#classify = classify;
  }

  entryOf(unit: number): number {
    const entry = this.entries[unit]!;
    return entry === UNKNOWN ? this.#learn(unit) : entry;
  }

  /** The units that an entry stands for, if it is an expansion. */
  expansionOf(entry: number): string | undefined {
    if (entry > FIRST_EXPANSION) return undefined;
    return this.#expansions[FIRST_EXPANSION - entry];
  }

  #learn(unit: number): number {
    const character = String.fromCharCode(unit);
    const entry = this.#classify?.(character) ??
      this.#entryByFolding(character);
    this.entries[unit] = entry;
    return entry;
  }

  #entryByFolding(character: string): number {
    const folded = this.#fold(character);
    if (folded === "") return DROPPED;
    if (SURROGATE.test(character)) return CONTEXTUAL;
    if (JOINS_PREVIOUS.test(character) || JOINS_PREVIOUS.test(folded)) {
      return CONTEXTUAL;
    }
    // NUL goes with the expansions, because it would read as `UNKNOWN`.
    if (folded.length === 1 && folded !== "\0") return unitAt(folded, 0);
    this.#expansions.push(folded);
    return FIRST_EXPANSION - (this.#expansions.length - 1);
  }
}
