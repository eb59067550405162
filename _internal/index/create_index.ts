/**
 * Picks the key index that suits a strategy.
 *
 * @module
 */

import { CanonicalIndex } from "./canonical_index.ts";
import { HashIndex } from "./hash_index.ts";
import type { KeyIndex } from "./key_index.ts";
import { type KeyStrategy, matcherOf } from "../base/matcher.ts";

export function createIndex<K, V>(strategy: KeyStrategy<K>): KeyIndex<K, V> {
  const matcher = matcherOf(strategy);
  if (matcher) return new HashIndex(matcher);
  return new CanonicalIndex(strategy as (key: K) => unknown);
}
