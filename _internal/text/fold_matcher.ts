/**
 * Makes a matcher out of a fold. It has three ways through a text, each slower and
 * more general than the last: unit by unit, while each folds to one; through a
 * `FoldedText`; and by calling the fold.
 *
 * @module
 */

import { lengthOf, LONG_KEY, unitAt } from "../base/code_units.ts";
import { identity, type Matcher } from "../base/matcher.ts";
import { hashAtom, hashText, mix, SEED } from "../base/mix.ts";
import { same } from "../base/values.ts";
import { FoldTable, isOneUnit, standsAlone } from "./fold_table.ts";
import { FoldedText, type Rewrite, type Separators } from "./folded_text.ts";

/** V8 may keep text of this length or more as a slice, and `===` is then a slow call. */
const SHORTEST_SLICE = 13;

/** Whether `===` costs much less than reading a text. */
function isWorthComparingFirst(text: string): boolean {
  const length = lengthOf(text);
  return length < SHORTEST_SLICE || length >= LONG_KEY;
}

/** The hash of a text, if each of its units folds to one. */
function hashByUnit(entries: Int32Array, text: string): number | undefined {
  let hash = SEED;
  for (let i = 0, length = lengthOf(text); i < length; i++) {
    const entry = entries[unitAt(text, i)]!;
    if (!isOneUnit(entry)) return undefined;
    hash = mix(hash, entry);
  }
  return hash;
}

/** Whether the units of two texts fold one to one, and alike. If not, they may still match. */
function matchByUnit(entries: Int32Array, a: string, b: string): boolean {
  const length = lengthOf(a);
  if (length !== lengthOf(b)) return false;
  for (let i = 0; i < length; i++) {
    const ours = unitAt(a, i);
    const theirs = unitAt(b, i);
    const entry = entries[ours]!;
    const isAlike = isOneUnit(entry)
      ? entry === entries[theirs]
      : ours === theirs && standsAlone(entry);
    if (!isAlike) return false;
  }
  return true;
}

export function createFoldMatcher(
  fold: (text: string) => string,
  separators?: Separators,
  rewrite?: Rewrite,
): Matcher {
  const table = new FoldTable(fold, separators?.classify);
  const { entries } = table;
  const ours = new FoldedText(table, separators, rewrite);
  const theirs = new FoldedText(table, separators, rewrite);
  return {
    hash(key) {
      if (typeof key !== "string") return hashAtom(key);
      return (rewrite ? undefined : hashByUnit(entries, key)) ??
        (ours.read(key) ? ours.hash() : hashText(fold(key)));
    },
    equals(a, b) {
      if (typeof a !== "string" || typeof b !== "string") return same(a, b);
      if (isWorthComparingFirst(a) && a === b) return true;
      if (matchByUnit(entries, a, b) || a === b) return true;
      return ours.read(a) && theirs.read(b)
        ? ours.equals(theirs)
        : fold(a) === fold(b);
    },
    snapshot: identity,
    isSameSpelling: same,
    isScannable: false,
  };
}
