/**
 * Makes a matcher out of a fold. It folds as it reads, instead of making a copy.
 *
 * @module
 */

import { lengthOf, unitAt } from "./_code_units.ts";
import { END, FoldReader } from "./_fold_reader.ts";
import { CONTEXTUAL, FoldTable, isOneUnit } from "./_fold_table.ts";
import { identity, type Matcher } from "./_matcher.ts";
import { hashAtom, hashText, mix, SEED } from "./_mix.ts";
import { same } from "./_values.ts";

/**
 * Hashing and comparing each have three ways, which give the same answer. A loop
 * takes the units that are known to fold one to one, a reader takes over at any
 * other, and if that meets a contextual unit, the text is folded whole.
 */
export function createFoldMatcher(
  fold: (text: string) => string,
  table: FoldTable = new FoldTable(fold),
  read: (text: string, start: number) => FoldReader = (text, start) =>
    new FoldReader(table, text, start),
): Matcher {
  function hash(key: unknown): number {
    if (typeof key !== "string") return hashAtom(key);
    const { entries } = table;
    let hash = SEED;
    for (let i = 0, length = lengthOf(key); i < length; i++) {
      const entry = entries[unitAt(key, i)]!;
      if (!isOneUnit(entry)) return hashRest(key, i, hash);
      hash = mix(hash, entry);
    }
    return hash;
  }

  function hashRest(text: string, start: number, hash: number): number {
    const reader = read(text, start);
    for (let unit = reader.next(); unit !== END; unit = reader.next()) {
      if (unit === CONTEXTUAL) return hashText(fold(text));
      hash = mix(hash, unit);
    }
    return hash;
  }

  function equals(a: unknown, b: unknown): boolean {
    if (typeof a !== "string" || typeof b !== "string") return same(a, b);
    const { entries } = table;
    const length = Math.min(lengthOf(a), lengthOf(b));
    for (let i = 0; i < length; i++) {
      const entry = entries[unitAt(a, i)]!;
      if (!isOneUnit(entry) || entry !== entries[unitAt(b, i)]) {
        return equalRest(a, b, i);
      }
    }
    return lengthOf(a) === lengthOf(b) || equalRest(a, b, length);
  }

  function equalRest(a: string, b: string, start: number): boolean {
    const ours = read(a, start);
    const theirs = read(b, start);
    for (;;) {
      const unit = ours.next();
      // A difference proves nothing yet: a mark may follow, and make up for it.
      if (unit === CONTEXTUAL || unit !== theirs.next()) break;
      if (unit === END) return true;
    }
    return a === b || fold(a) === fold(b);
  }

  return {
    hash,
    equals,
    snapshot: identity,
    isSameSpelling: same,
    isScannable: false,
  };
}
