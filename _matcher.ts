/**
 * What a key strategy is, and the one form in which the index uses it.
 *
 * @module
 */

import { type Entries, forEachEntry, wrongType } from "./_input.ts";
import { hashNumber, isObject, same } from "./_mix.ts";

/**
 * A key strategy for keys that have no convenient canonical form.
 *
 * @typeParam K The type of the keys.
 */
export interface HashStrategy<K> {
  /** Returns any number, the same one for keys that are equal. */
  hash(key: K): number;
  /** Returns whether two keys match. */
  equals(a: K, b: K): boolean;
  /** Returns an equal copy to store, so that callers may change their own. */
  snapshot?(key: K): K;
}

/**
 * How a collection matches keys: a pure function to a canonical form, compared
 * by SameValueZero, or a {@linkcode HashStrategy}.
 *
 * @typeParam K The type of the keys.
 */
export type KeyStrategy<K> = ((key: K) => unknown) | HashStrategy<K>;

export interface Matcher<K = unknown> {
  /** A key's 32-bit hash if there is an `equals`, else its canonical form. */
  token: (key: K) => unknown;
  equals?: (a: K, b: K) => boolean;
  snapshot?: (key: K) => K;
  /** An equality that cannot throw and is cheap enough to replace an index. */
  scan?: (a: K, b: K) => boolean;
  /** Whether matching keys all count as the same spelling. */
  oneSpelling?: boolean;
}

/** The strategy of a collection that was given none. */
export function identity<K>(key: K): K {
  return key;
}

export const NO_STRATEGY: Matcher = { token: identity, scan: same };

const builtIns = /* @__PURE__ */ new WeakMap<object, Matcher>();

/** Gives a built-in strategy a faster matcher than its public face allows. */
export function withMatcher<S extends object>(
  strategy: S,
  matcher: Matcher,
): S {
  builtIns.set(strategy, matcher);
  return strategy;
}

/** Checks a strategy and returns its matcher. */
export function toMatcher<K>(strategy: KeyStrategy<K>): Matcher<K> {
  const builtIn = strategy === identity ? NO_STRATEGY : builtIns.get(strategy);
  if (builtIn) return builtIn as Matcher<K>;
  // The wrappers keep the index from reaching user code as its `this`.
  if (typeof strategy === "function") return { token: (key) => strategy(key) };
  if (
    typeof strategy?.hash !== "function" ||
    typeof strategy.equals !== "function" ||
    !["function", "undefined"].includes(typeof strategy.snapshot)
  ) {
    throw wrongType(
      "use key strategy",
      "a function or { hash, equals, snapshot? }",
      strategy,
    );
  }
  return {
    token(key) {
      const hash = strategy.hash(key);
      if (typeof hash === "number") return hashNumber(hash);
      throw wrongType("hash key", "hash() to return a number", hash);
    },
    equals: (a, b) => strategy.equals(a, b),
    snapshot: strategy.snapshot && ((key) => strategy.snapshot!(key)),
  };
}

/**
 * Copies entries into new pairs. Reading them all before the first write is
 * what lets the source of a bulk write throw, or be the receiver itself.
 */
export function readEntries<K, V>(
  entries: Entries<K, V>,
  { token, equals, snapshot }: Matcher<K>,
): [K, V][] {
  const pairs: [K, V][] = [];
  const isLazy = !Array.isArray(entries);
  forEachEntry(entries, (key, value) => {
    // A generator may reuse one key object. Hashing refuses an oversized key
    // before it is copied.
    if (isLazy && equals && snapshot && isObject(key)) {
      token(key);
      key = snapshot(key);
    }
    pairs.push([key, value]);
  });
  return pairs;
}
