/**
 * Matchers for the folds that drop or merge separators, such as white space.
 *
 * @module
 */

import { unitAt } from "./_code_units.ts";
import { createFoldMatcher } from "./_fold_matcher.ts";
import { END, FoldReader } from "./_fold_reader.ts";
import { CONTEXTUAL, type Exceptions, FoldTable } from "./_fold_table.ts";
import type { Matcher } from "./_matcher.ts";

/** Stands where a rule keeps no unit. */
export const NOTHING = -3;

/** A fold in two steps: of each character, and then of the runs of separators. */
export interface SeparatedFold extends Exceptions {
  /** The first step alone. It leaves every separator in its place. */
  foldCharacters(text: string): string;
  /** The separator that stays at the start of a text. */
  readonly leading: number;
  /** The unit that stands for a run of separators between two others. */
  between(before: number, after: number): number;
}

/** Does the second step as it reads. */
class SeparatedReader extends FoldReader {
  readonly #rule: SeparatedFold;
  /** The last unit given that was no separator. */
  #before: number;
  /** The unit after a run of separators, while the run's own unit is given. */
  #after = NOTHING;

  constructor(
    rule: SeparatedFold,
    table: FoldTable,
    text: string,
    start: number,
  ) {
    super(table, text, start);
    this.#rule = rule;
    this.#before = start === 0
      ? NOTHING
      : table.entryOf(unitAt(text, start - 1));
  }

  override next(): number {
    const rule = this.#rule;
    let unit = this.#after === NOTHING ? super.next() : this.#after;
    this.#after = NOTHING;
    if (rule.isSeparator(unit)) {
      const isAtStart = this.#before === NOTHING;
      do {
        if (isAtStart && unit === rule.leading) return unit;
        unit = super.next();
      } while (rule.isSeparator(unit));
      const isBetween = !isAtStart && unit !== END && unit !== CONTEXTUAL;
      const kept = isBetween ? rule.between(this.#before, unit) : NOTHING;
      if (kept !== NOTHING) {
        this.#after = unit;
        return kept;
      }
    }
    this.#before = unit;
    return unit;
  }
}

/** @param fold Both steps, for text that must be folded whole. */
export function createSeparatedMatcher(
  fold: (text: string) => string,
  rule: SeparatedFold,
): Matcher {
  const table = new FoldTable(rule.foldCharacters, rule);
  return createFoldMatcher(
    fold,
    table,
    (text, start) => new SeparatedReader(rule, table, text, start),
  );
}
