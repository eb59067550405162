/**
 * Picks the key index that suits a strategy.
 *
 * @module
 */

import { CanonicalIndex } from "./_canonical_index.ts";
import { HashIndex } from "./_hash_index.ts";
import type { KeyIndex } from "./_key_index.ts";
import { type KeyStrategy, matcherOf } from "./_matcher.ts";

export function createIndex<K, V>(strategy: KeyStrategy<K>): KeyIndex<K, V> {
  const matcher = matcherOf(strategy);
  if (matcher) return new HashIndex(matcher);
  return new CanonicalIndex(strategy as (key: K) => unknown);
}
