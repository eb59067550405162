/**
 * Reads the folding of a text one code unit at a time, without making it.
 *
 * @module
 */

import { lengthOf, unitAt } from "./_code_units.ts";
import { CONTEXTUAL, type FoldTable } from "./_fold_table.ts";

/** What a reader gives after the last unit. */
export const END = -2;

export class FoldReader {
  readonly #table: FoldTable;
  readonly #text: string;
  /** How many units of the text have been read. */
  #position: number;
  /** What the last unit that folded to several folded to. */
  #expansion = "";
  /** How many units of the expansion have been given. */
  #given = 0;

  constructor(table: FoldTable, text: string, start: number) {
    this.#table = table;
    this.#text = text;
    this.#position = start;
  }

  /** The next folded unit, `END`, or `CONTEXTUAL` if the table cannot tell. */
  next(): number {
    while (this.#given === lengthOf(this.#expansion)) {
      if (this.#position === lengthOf(this.#text)) return END;
      const entry = this.#table.entryOf(unitAt(this.#text, this.#position++));
      if (entry >= CONTEXTUAL) return entry;
      this.#expansion = this.#table.expansionOf(entry);
      this.#given = 0;
    }
    return unitAt(this.#expansion, this.#given++);
  }
}
