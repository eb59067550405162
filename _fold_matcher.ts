/**
 * Makes a matcher out of a fold. It folds as it reads, instead of making a copy.
 *
 * @module
 */

import { lengthOf, unitAt } from "./_code_units.ts";
import { END, FoldReader } from "./_fold_reader.ts";
import { CONTEXTUAL, FoldTable } from "./_fold_table.ts";
import { identity, type Matcher } from "./_matcher.ts";
import { hashAtom, hashText, mix, SEED } from "./_mix.ts";
import { same } from "./_values.ts";

/**
 * Each job has three ways, from the quickest: a loop for text whose units fold one
 * to one, a reader, and the fold itself. All three give the same answer.
 */
export function createFoldMatcher(fold: (text: string) => string): Matcher {
  const table = new FoldTable(fold);

  function hash(key: unknown): number {
    if (typeof key !== "string") return hashAtom(key);
    let hash = SEED;
    for (let i = 0, length = lengthOf(key); i < length; i++) {
      const entry = table.entryOf(unitAt(key, i));
      if (entry < 0) return hashByReader(key);
      hash = mix(hash, entry);
    }
    return hash;
  }

  function hashByReader(text: string): number {
    const reader = new FoldReader(table, text);
    let hash = SEED;
    for (let unit = reader.next(); unit !== END; unit = reader.next()) {
      if (unit === CONTEXTUAL) return hashText(fold(text));
      hash = mix(hash, unit);
    }
    return hash;
  }

  function equals(a: unknown, b: unknown): boolean {
    if (typeof a !== "string" || typeof b !== "string") return same(a, b);
    const length = lengthOf(a);
    if (length !== lengthOf(b)) return equalByReader(a, b);
    for (let i = 0; i < length; i++) {
      const entry = table.entryOf(unitAt(a, i));
      if (entry === CONTEXTUAL || entry !== table.entryOf(unitAt(b, i))) {
        return equalByReader(a, b);
      }
    }
    return true;
  }

  function equalByReader(a: string, b: string): boolean {
    const ours = new FoldReader(table, a);
    const theirs = new FoldReader(table, b);
    for (;;) {
      const unit = ours.next();
      // A difference proves nothing yet: a mark may follow, and make up for it.
      if (unit === CONTEXTUAL || unit !== theirs.next()) break;
      if (unit === END) return true;
    }
    return fold(a) === fold(b);
  }

  return {
    hash,
    equals,
    snapshot: identity,
    isSameSpelling: same,
    isScannable: false,
  };
}
