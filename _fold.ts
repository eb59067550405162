/**
 * Text folding, and matchers that fold as they read instead of making a copy.
 *
 * @module
 */

import { withMatcher } from "./_matcher.ts";
import { hashAtom, lengthOf, mix, same, SEED, unitAt } from "./_mix.ts";

/**
 * Makes a fold into a strategy with a fast matcher. Most code units fold to one
 * unit whatever their neighbors, and a table that fills as they are met gives
 * that unit. It gives any other unit's complement, and text with one of those is
 * folded whole, and hashes alike.
 *
 * @param scan Whether every unit folds alone, so that lengths never change.
 */
export function toFold<F>(
  foldText: (text: string) => string,
  scan?: boolean,
): F {
  const units = new Int32Array(0x10000);

  function fold<K>(key: K): K | string {
    if (typeof key !== "string") return key;
    return /[^\0-\x7f]/.test(key) ? foldText(key) : key.toLowerCase();
  }

  function learn(unit: number): number {
    const char = String.fromCharCode(unit);
    // Marks and Hangul vowels and finals join the unit before them.
    return units[unit] =
      fold(char).length > 1 || /[\p{M}\p{Cs}\u1160-\u11ff]/u.test(char)
        ? ~unit
        : unitAt(fold(char), 0);
  }

  return withMatcher(fold, {
    equals(a, b) {
      let i = lengthOf(a);
      if (i > 0 && i === lengthOf(b)) {
        while (i--) {
          const x = unitAt(a as string, i);
          const y = unitAt(b as string, i);
          if ((units[x] || learn(x)) !== (units[y] || learn(y))) break;
        }
        if (i < 0 || scan) return i < 0;
      }
      return same(fold(a), fold(b));
    },
    scan,
    token(key) {
      if (typeof key !== "string") return hashAtom(key);
      let hash = SEED;
      for (let i = 0, length = lengthOf(key); i < length; i++) {
        const unit = unitAt(key, i);
        const folded = units[unit] || learn(unit);
        if (folded < 0) return hashAtom(fold(key));
        hash = mix(hash, folded);
      }
      return hash;
    },
  }) as F;
}

/** Full case folding of the canonical decomposition. */
export function foldDecomposed(text: string): string {
  if (text.length > 500) text = text.replace(/\p{M}+/gu, sortMarks);
  // Lower, upper, lower reaches every full folding (ẞ, ß, SS, ss). It is wrong
  // only for the dotless ı (U+0131), which would become i, and the final ς.
  return text.normalize("NFD")
    .replace(
      /[^\u0131]+/g,
      (run) => run.toLowerCase().toUpperCase().toLowerCase(),
    )
    .replace(/\u03C2/g, "σ");
}

/**
 * Puts a run of combining marks in canonical order. V8's `normalize` would do it
 * by insertion sort, which takes seconds for one hostile key of 200 kB.
 *
 * Nothing moves across a mark of class 0, so commas fence those off. U+0345 and
 * U+0334 have the highest and the lowest class, and stay put only around one.
 */
function sortMarks(run: string): string {
  return run.replace(/./gu, (mark) => mark.normalize("NFD"))
    .replace(
      /./gu,
      (mark) => isOutOfOrder(`\u0345${mark}\u0334`) ? mark : `,${mark},`,
    )
    .replace(
      /[^,]+/g,
      (marks) =>
        [...marks].sort((a, b) => isOutOfOrder(a + b) - isOutOfOrder(b + a))
          .join(""),
    )
    .replace(/,/g, "");
}

function isOutOfOrder(marks: string): number {
  return +(marks.normalize("NFD") !== marks);
}
