/**
 * Makes a matcher out of a fold. It folds as it reads, instead of making a copy.
 *
 * @module
 */

import { lengthOf, unitAt } from "../base/code_units.ts";
import {
  type Classify,
  CONTEXTUAL,
  DROPPED,
  FoldTable,
  isOneUnit,
  SEPARATOR,
  STICKY_SEPARATOR,
} from "./fold_table.ts";
import { identity, type Matcher } from "../base/matcher.ts";
import { hashAtom, hashText, mix, SEED } from "../base/mix.ts";
import { same } from "../base/values.ts";

/** What a matcher must be told of a fold that trims and merges separators. */
export interface Separators {
  classify: Classify;
  /** The unit, if any, that stands for a run of separators between two entries. */
  between(before: number, after: number): number | undefined;
}

/** The entry before the start of a text, and after its end. No unit has it. */
const EDGE = 2 ** 16;

/** `===` is quick for shorter text. From here on, V8 may keep it as a slice. */
const SHORTEST_SLICE = 13;

/**
 * Hashing and comparing run through the units that fold one to one, and take a
 * slower step at any other. Where the table cannot tell, the text is folded whole.
 */
export function createFoldMatcher(
  fold: (text: string) => string,
  separators?: Separators,
): Matcher {
  const table = new FoldTable(fold, separators?.classify);

  /** @param before The last entry that was neither dropped nor a separator. */
  function entryAt(text: string, i: number, before: number): number {
    if (i < 0 || i >= lengthOf(text)) return EDGE;
    const entry = table.entryOf(unitAt(text, i));
    if (entry !== STICKY_SEPARATOR) return entry;
    return before === EDGE ? CONTEXTUAL : SEPARATOR;
  }

  function unitForGap(before: number, after: number): number | undefined {
    return before === EDGE ? undefined : separators!.between(before, after);
  }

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

  function hashRest(key: string, start: number, hash: number): number {
    const { entries } = table;
    let before = entryAt(key, start - 1, EDGE);
    let hasGap = false;
    for (let i = start, length = lengthOf(key); i < length; i++) {
      let entry = entries[unitAt(key, i)]!;
      if (isOneUnit(entry) && !hasGap) {
        hash = mix(hash, entry);
        before = entry;
        continue;
      }
      entry = entryAt(key, i, before);
      if (entry === CONTEXTUAL) return hashText(fold(key));
      if (entry === SEPARATOR) hasGap = true;
      if (entry === SEPARATOR || entry === DROPPED) continue;
      const gap = hasGap ? unitForGap(before, entry) : undefined;
      if (gap !== undefined) hash = mix(hash, gap);
      hash = isOneUnit(entry)
        ? mix(hash, entry)
        : hashText(table.expansionOf(entry)!, hash);
      before = entry;
      hasGap = false;
    }
    return hash;
  }

  function equals(a: unknown, b: unknown): boolean {
    if (typeof a !== "string" || typeof b !== "string") return same(a, b);
    if (lengthOf(a) < SHORTEST_SLICE && a === b) return true;
    const run = commonRun(a, 0, b, 0);
    if (run === lengthOf(a) && run === lengthOf(b)) return true;
    // A difference proves nothing: a mark may follow, and make up for it.
    return isRestAlike(a, b, run) || a === b || fold(a) === fold(b);
  }

  /** For how many units from `i` and `j` on two texts fold one to one, and alike. */
  function commonRun(a: string, i: number, b: string, j: number): number {
    const { entries } = table;
    const longest = Math.min(lengthOf(a) - i, lengthOf(b) - j);
    let run = 0;
    for (; run < longest; run++) {
      const entry = entries[unitAt(a, i + run)]!;
      if (!isOneUnit(entry) || entry !== entries[unitAt(b, j + run)]) break;
    }
    return run;
  }

  /** Whether the table alone shows that two texts match from `start` on. */
  function isRestAlike(a: string, b: string, start: number): boolean {
    for (let i = start, j = start;;) {
      const before = entryAt(a, i - 1, EDGE);
      let ours = entryAt(a, i, before);
      let weHaveGap = false;
      while (ours === SEPARATOR || ours === DROPPED) {
        weHaveGap ||= ours === SEPARATOR;
        ours = entryAt(a, ++i, before);
      }
      let theirs = entryAt(b, j, before);
      let theyHaveGap = false;
      while (theirs === SEPARATOR || theirs === DROPPED) {
        theyHaveGap ||= theirs === SEPARATOR;
        theirs = entryAt(b, ++j, before);
      }
      if (ours === EDGE || theirs === EDGE) return ours === theirs;
      if (ours === CONTEXTUAL) return false;
      if (weHaveGap !== theyHaveGap && unitForGap(before, ours)) return false;
      // One side may have ß where the other has ss.
      const ourStep = ours === theirs ? 1 : lengthSpelledOut(theirs, a, i);
      const theirStep = ours === theirs ? 1 : lengthSpelledOut(ours, b, j);
      if (ourStep === 0 && theirStep === 0) return false;
      i += Math.max(ourStep, 1);
      j += Math.max(theirStep, 1);
      const run = commonRun(a, i, b, j);
      i += run;
      j += run;
    }
  }

  /** The length of an entry's expansion, if a text has it at `start`, or else 0. */
  function lengthSpelledOut(
    entry: number,
    text: string,
    start: number,
  ): number {
    const expansion = table.expansionOf(entry) ?? "";
    for (let i = 0; i < expansion.length; i++) {
      if (entryAt(text, start + i, EDGE) !== unitAt(expansion, i)) return 0;
    }
    return expansion.length;
  }

  return {
    hash,
    equals,
    snapshot: identity,
    isSameSpelling: same,
    isScannable: false,
  };
}
