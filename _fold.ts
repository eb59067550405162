/**
 * Text folding, and matchers that fold as they read instead of making a copy.
 *
 * @module
 */

import type { Matcher } from "./_matcher.ts";
import { hashAtom, lengthOf, mix, same, SEED, unitAt } from "./_mix.ts";

export function foldAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
}

function isOutOfOrder(marks: string): number {
  return +(marks.normalize("NFD") !== marks);
}

/**
 * Puts a run of combining marks in canonical order. V8's `normalize` would do it
 * by insertion sort, which takes seconds for one hostile key of 200 kB.
 */
function sortMarks(run: string): string {
  const segments: string[][] = [[]];
  for (const mark of run.replace(/./gu, (mark) => mark.normalize("NFD"))) {
    // These two have the highest and the lowest combining class. They stay put
    // only around a mark of class 0, which nothing moves across.
    if (isOutOfOrder(`\u0345${mark}\u0334`)) segments.at(-1)!.push(mark);
    else segments.push([mark], []);
  }
  return segments.map((marks) =>
    marks.sort((a, b) => isOutOfOrder(a + b) - isOutOfOrder(b + a)).join("")
  ).join("");
}

/** Full case folding of the canonical decomposition. */
function foldDecomposed(text: string): string {
  if (text.length > 500) text = text.replace(/\p{M}+/gu, sortMarks);
  // Lower, upper, lower reaches every full folding (ẞ, ß, SS, ss). It is wrong
  // only for the dotless ı, which would become i, and for the final sigma.
  return text.normalize("NFD")
    .replace(/[^ı]+/g, (run) => run.toLowerCase().toUpperCase().toLowerCase())
    .replaceAll("ς", "σ");
}

export function foldCase(text: string): string {
  return foldDecomposed(text).normalize();
}

// Unicode does not decompose the letters that have a stroke, bar or middle dot.
const STROKED = "øđħŀłŧƀƚƶǥɨʉ";
const UNSTROKED = "odhlltblzgiu";

export function foldAccents(text: string): string {
  return foldDecomposed(text).replace(
    /([\p{sc=Latin}\p{sc=Greek}])\p{M}*/gu,
    (_, letter) => UNSTROKED[STROKED.indexOf(letter)] ?? letter,
  ).normalize();
}

/** Stands for a code unit that cannot be folded alone. */
const COMPLEX = -1;

/**
 * A matcher for a fold. Most code units fold to one unit whatever their
 * neighbors, and a table that fills as they are met gives that unit. Text with
 * any other unit is folded whole, and hashes alike.
 *
 * @param scan Whether every unit folds alone, so that lengths never change.
 */
export function foldMatcher(
  fold: (text: string) => string,
  scan?: boolean,
): Matcher {
  const units = new Int32Array(0x10000);

  function learn(unit: number): number {
    const char = String.fromCharCode(unit);
    const folded = fold(char);
    // Marks and Hangul vowels and finals join the unit before them.
    return units[unit] =
      !scan && (folded.length > 1 || /[\p{M}\p{Cs}\u1160-\u11ff]/u.test(char))
        ? COMPLEX
        : unitAt(folded, 0);
  }

  return {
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
    equals(a, b) {
      if (typeof a !== "string" || typeof b !== "string") return same(a, b);
      let i = lengthOf(a);
      if (i === lengthOf(b)) {
        while (i--) {
          const x = unitAt(a, i);
          const y = unitAt(b, i);
          const folded = units[x] || learn(x);
          if (folded < 0 ? x !== y : folded !== (units[y] || learn(y))) break;
        }
        if (i < 0) return true;
      }
      return !scan && fold(a) === fold(b);
    },
    scan,
  };
}
