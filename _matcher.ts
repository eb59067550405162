/**
 * What a key strategy is, and the one form in which the index uses it.
 *
 * @module
 */

import { failType } from "./_input.ts";
import { hashAtom, same } from "./_mix.ts";

/**
 * A key strategy for keys that have no convenient canonical form.
 *
 * @typeParam K The type of the keys.
 */
export interface HashStrategy<K> {
  /** Returns any number, the same one for keys that are equal. */
  hash: (key: K) => number;
  /** Returns whether two keys match. */
  equals: (a: K, b: K) => boolean;
  /** Returns an equal copy to store, so that callers may change their own. */
  snapshot?: ((key: K) => NoInfer<K>) | undefined;
}

/**
 * How a collection matches keys: a pure function to a canonical form, compared
 * by SameValueZero, or a {@linkcode HashStrategy}.
 *
 * @typeParam K The type of the keys.
 */
export type KeyStrategy<K> = ((key: K) => unknown) | HashStrategy<K>;

export interface Matcher<K = unknown, T = K> {
  /** A key's 32-bit hash if there is an `equals`, else its canonical form. */
  token: (key: K) => unknown;
  equals?: (stored: T, key: K, token?: number) => boolean | number;
  snapshot?: (key: K) => K;
  /**
   * Whether a short list may be scanned with `equals` in place of an index: no
   * member can throw, and strings that match have the same length.
   */
  scan?: boolean;
  /** Given if keys that match all count as the same spelling. */
  spelling?: "first";
}

/** The strategy of a collection that was given none. */
export function identity<K>(key: K): K {
  return key;
}

const builtIns = new WeakMap<object, Matcher>().set(identity, {
  token: hashAtom,
  equals: same,
  scan: true,
});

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
  const builtIn = builtIns.get(strategy);
  if (builtIn) return builtIn as Matcher<K>;
  // The wrapper keeps the matcher from reaching user code as its `this`.
  if (typeof strategy === "function") return { token: (key) => strategy(key) };
  const { hash, equals, snapshot = identity } = strategy ?? {};
  if (
    !(typeof hash === "function" && typeof equals === "function" &&
      typeof snapshot === "function")
  ) {
    failType("a function or { hash, equals }", strategy, "key strategy");
  }
  return {
    token(key) {
      const hash = strategy.hash(key);
      if (typeof hash !== "number") failType("a number", hash, "hash");
      return hashAtom(hash);
    },
    equals: (a, b) => same(a, b) || strategy.equals(a, b),
    snapshot: snapshot.bind(strategy),
  };
}
