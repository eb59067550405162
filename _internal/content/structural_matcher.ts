/**
 * The matcher of `structural` and `structuralBy`. It takes the short way through a
 * simple key, and the general way through any other.
 *
 * @module
 */

import { failUnreachableKey } from "../base/errors.ts";
import type { Matcher } from "../base/matcher.ts";
import { shorten } from "../base/mix.ts";
import { copySimple, equalSimple, hashSimple } from "./simple_key.ts";
import {
  equalContent,
  EXACT,
  frozenCopy,
  hashContent,
  type Leaves,
} from "./structural.ts";

/** The bit that is set in the hash of a simple key, and of no other. */
const SIMPLE = 2 ** 29;

export function createStructuralMatcher(leaves: Leaves): Matcher {
  function hash(key: unknown): number {
    const hash = hashSimple(key, leaves);
    return hash === undefined
      ? hashContent(key, leaves) & ~SIMPLE
      : hash | SIMPLE;
  }

  return {
    hash,
    equals: (stored, key, known = 0) =>
      known & SIMPLE
        ? equalSimple(stored, key, leaves)
        : equalContent(stored, key, leaves),
    snapshot(key, known = shorten(hash(key))) {
      // Each new instance of a class has a hash of its own.
      if (leaves.transform && shorten(hash(key)) !== known) {
        failUnreachableKey(key);
      }
      return known & SIMPLE ? copySimple(key, leaves) : frozenCopy(key);
    },
    isSameSpelling: (stored, key) =>
      leaves === EXACT || equalContent(stored, key, EXACT),
    isScannable: false,
  };
}
