/**
 * The built-in key strategies. Each works in every collection.
 *
 * @module
 */

import { ASCII_MATCHER } from "./_ascii_matcher.ts";
import { foldAccents, foldAsciiCase, foldCase } from "./_fold.ts";
import { createFoldMatcher } from "./_fold_matcher.ts";
import { type Matcher, withMatcher } from "./_matcher.ts";
import { copyContent, equalContent, hashContent } from "./_structural.ts";
import { STRUCTURAL_MATCHER } from "./_structural_matcher.ts";

/** A key strategy for text, which can also be called. */
export interface Fold {
  /** Folds a string, and returns any other key unchanged. */
  <K>(key: K): K extends string ? string : K;
  /** Folds a string. */
  (key: string): string;
}

/** The type of {@linkcode structural}, which suits keys of any type. */
export interface StructuralStrategy {
  /** Returns a hash of the key's content, which differs between processes. */
  hash(key: unknown): number;
  /** Returns whether two keys have the same content. */
  equals(a: unknown, b: unknown): boolean;
  /** Returns a deep copy with its arrays and plain objects frozen. */
  snapshot<K>(key: K): K;
}

const NOT_ASCII = /[^\0-\x7f]/;

/** Makes a strategy of a fold that does no more to ASCII text than lower it. */
function toFold(
  foldText: (text: string) => string,
  createMatcher: (foldText: (text: string) => string) => Matcher,
): Fold {
  function fold(key: unknown): unknown {
    if (typeof key !== "string") return key;
    return NOT_ASCII.test(key) ? foldText(key) : key.toLowerCase();
  }
  return withMatcher(fold as Fold, () => createMatcher(fold as Fold));
}

/**
 * Matches A-Z with a-z and nothing else, as protocols require.
 *
 * @example
 * ```ts
 * import { asciiCaseFold } from "@keyfold/maps";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(asciiCaseFold("Set-Cookie"), "set-cookie");
 * assertEquals(asciiCaseFold("\u212A"), "\u212A"); // The Kelvin sign is not k.
 * ```
 */
export const asciiCaseFold: Fold = /* @__PURE__ */ toFold(
  foldAsciiCase,
  () => ASCII_MATCHER,
);

/**
 * Matches text regardless of case and composition: Unicode's canonical caseless
 * match (D145) with full folding. It ignores the locale and follows the
 * runtime's Unicode version. Called, it returns composed (NFC) text.
 *
 * @example
 * ```ts
 * import { caseFold } from "@keyfold/maps";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(caseFold("Straße"), caseFold("STRASSE"));
 * assertEquals(caseFold("E\u0301"), "é");
 * ```
 */
export const caseFold: Fold = /* @__PURE__ */ toFold(
  foldCase,
  createFoldMatcher,
);

/**
 * Matches as {@linkcode caseFold} does, and also ignores accents and strokes on
 * Latin and Greek letters. Marks in other scripts stay.
 *
 * @example
 * ```ts
 * import { accentFold } from "@keyfold/maps";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(accentFold("Łódź"), "lodz");
 * assertEquals(accentFold("Й"), "й");
 * ```
 */
export const accentFold: Fold = /* @__PURE__ */ toFold(
  foldAccents,
  createFoldMatcher,
);

/**
 * Matches arrays, plain objects, dates, typed arrays, sets and maps by content,
 * primitives by SameValueZero, and other objects by identity. Collections store
 * a deep copy of each new key, so the caller may reuse its own.
 *
 * A key that is cyclic, nested more than 1,000 deep, or has more than 1,000,000
 * parts gets a `RangeError`.
 *
 * @example
 * ```ts
 * import { structural, TransformMap } from "@keyfold/maps";
 * import { assertEquals } from "@std/assert";
 *
 * const board = new TransformMap(structural, [[{ x: 3, y: 4 }, "rook"]]);
 * assertEquals(board.get({ y: 4, x: 3 }), "rook");
 * ```
 */
export const structural: StructuralStrategy = /* @__PURE__ */ withMatcher(
  { hash: hashContent, equals: equalContent, snapshot: copyContent },
  () => STRUCTURAL_MATCHER,
);
