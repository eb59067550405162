/**
 * A `Set` whose keys match by a strategy.
 *
 * @module
 */

import { checkIterable, failChangedKey, failType } from "./_input.ts";
import { KeyIndex, NONE } from "./_key_index.ts";
import { type KeyStrategy, toMatcher } from "./_matcher.ts";
import { isObject } from "./_mix.ts";

/**
 * The other side of a set operation: an iterable of keys, or a set-like object
 * such as a `Map`, which stands for its keys.
 *
 * @typeParam K The type of the keys.
 */
export type Keys<K> =
  | { readonly size: number; has(key: K): boolean; keys(): Iterator<K> }
  | (Iterable<K> & object & { readonly size?: undefined })
  | (Iterable<K> & object & { readonly has?: undefined });

function keysOf<K>(other: Keys<K>): Iterable<K> {
  const set = other as Set<K>;
  if (set?.size >= 0 && "has" in set && set.keys) {
    // Its own `has` follows other rules, so every key must be read.
    if (!(set.size < Infinity)) failType("a finite set", set);
    return { [Symbol.iterator]: () => set.keys() };
  }
  return checkIterable(set);
}

/**
 * A real `Set` that matches keys by a strategy and keeps their first spelling.
 *
 * The set operations match by the receiver's strategy, whichever side is larger.
 * A result has the receiver's keys first, in the receiver's order and spelling.
 *
 * | Operation                                      | Average cost    |
 * | ---------------------------------------------- | --------------- |
 * | `has`, `getKey`, `add`, `delete`               | O(1)            |
 * | `isSubsetOf`, `isSupersetOf`, `isDisjointFrom` | O(other)        |
 * | The four operations that return a set          | O(size + other) |
 *
 * @typeParam K The type of the keys.
 *
 * @example
 * ```ts
 * import { caseFold, TransformSet } from "@keyfold/maps";
 * import { assertEquals } from "@std/assert";
 *
 * const tags = new TransformSet(caseFold, ["Deno", "DENO", "Node"]);
 *
 * assertEquals([...tags.intersection(["deno", "bun"])], ["Deno"]);
 * ```
 */
export class TransformSet<K = string> extends Set<K> {
  #index: KeyIndex<K>;
  #strategy: KeyStrategy<K>;

  /**
   * Creates a set.
   *
   * @param strategy How keys match.
   * @param keys The first keys, written through `add`.
   * @throws {TypeError} If an argument has the wrong form.
   */
  constructor(strategy: KeyStrategy<K>, keys?: Iterable<K> | null) {
    super();
    this.#index = new KeyIndex(toMatcher(this.#strategy = strategy));
    for (const key of checkIterable(keys ?? [])) this.add(key);
  }

  /**
   * Returns whether a key matches.
   *
   * @param key The key, in any spelling.
   * @returns `true` if the set has the key.
   */
  override has(key: K): boolean {
    return (!isObject(key) && super.has(key)) ||
      super.has(this.#index.find(key));
  }

  /**
   * Returns the spelling in which a key is stored.
   *
   * @param key The key, in any spelling.
   * @returns The stored key, or `undefined` if the key is missing.
   */
  getKey(key: K): K | undefined {
    const stored = this.#index.find(key);
    return stored === NONE ? undefined : stored;
  }

  /**
   * Adds a key at the end, unless one matches.
   *
   * @param key The key.
   * @returns This set.
   * @throws {TypeError} If `key` is a stored object that has since changed.
   */
  override add(key: K): this {
    const token = this.#index.token(key);
    const stored = this.#index.probe(key, token);
    if (isObject(key) && stored !== key && super.has(key)) failChangedKey(key);
    if (stored === NONE) {
      // The set first, in case the engine's cap on its size refuses the key.
      super.add(key = this.#index.snapshot(key));
      this.#index.add(key, token);
    }
    return this;
  }

  /**
   * Removes a key.
   *
   * @param key The key, in any spelling.
   * @returns Whether the key was present.
   */
  override delete(key: K): boolean {
    const token = this.#index.token(key);
    const stored = this.#index.probe(key, token);
    if (stored !== NONE) this.#index.remove(stored, token);
    return super.delete(stored);
  }

  /** Removes every key. */
  override clear(): void {
    this.#index.reset();
    super.clear();
  }

  /**
   * Returns the keys that are in either set.
   *
   * @typeParam U The type of the other keys.
   * @param other The other keys.
   * @returns A new set with this set's strategy.
   */
  override union<U>(other: Keys<U>): TransformSet<K | U> {
    const result = this.clone() as TransformSet<K | U>;
    for (const key of keysOf(other)) result.add(key);
    return result;
  }

  /**
   * Returns the keys that are in this set and not in the other.
   *
   * @typeParam U The type of the other keys.
   * @param other The other keys.
   * @returns A new set with this set's strategy.
   */
  override difference<U>(other: Keys<U>): TransformSet<K> {
    const result = this.clone();
    for (const key of keysOf(other as Keys<K>)) result.delete(key);
    return result;
  }

  /**
   * Returns the keys that are in exactly one of the sets.
   *
   * @typeParam U The type of the other keys.
   * @param other The other keys.
   * @returns A new set with this set's strategy.
   */
  override symmetricDifference<U>(other: Keys<U>): TransformSet<K | U> {
    const result = this.clone();
    for (const key of keysOf(other as Keys<K>)) {
      if (this.has(key)) result.delete(key);
      else result.add(key);
    }
    return result as TransformSet<K | U>;
  }

  /**
   * Returns whether every key of this set is in the other.
   *
   * @param other The other keys.
   * @returns `true` if this set is a subset.
   */
  override isSubsetOf(other: Keys<unknown>): boolean {
    return this.#shared(other).size === this.size;
  }

  /**
   * Returns whether every key of the other set is in this one.
   *
   * @param other The other keys.
   * @returns `true` if this set is a superset.
   */
  override isSupersetOf(other: Keys<unknown>): boolean {
    for (const key of keysOf(other as Keys<K>)) {
      if (!this.has(key)) return false;
    }
    return true;
  }

  /**
   * Returns whether the sets have no key in common.
   *
   * @param other The other keys.
   * @returns `true` if the sets are disjoint.
   */
  override isDisjointFrom(other: Keys<unknown>): boolean {
    for (const key of keysOf(other as Keys<K>)) if (this.has(key)) return false;
    return true;
  }

  /**
   * Returns the keys that are in both sets.
   *
   * @typeParam U The type of the other keys.
   * @param other The other keys.
   * @returns A new set with this set's strategy.
   */
  override intersection<U>(other: Keys<U>): TransformSet<K & U> {
    const shared = this.#shared(other);
    return new TransformSet(
      this.#strategy,
      [...this].filter((key) => shared.has(key)),
    ) as TransformSet<K & U>;
  }

  /**
   * Copies the set.
   *
   * @returns A new `TransformSet` with the same keys and strategy.
   */
  clone(): TransformSet<K> {
    return new TransformSet(this.#strategy, this);
  }

  /**
   * Returns the keys in the form that the constructor takes back.
   *
   * @returns A new array of the stored keys, in order.
   */
  toJSON(): K[] {
    return [...this];
  }

  /** The stored keys that `other` matches. */
  #shared(other: Keys<unknown>): Set<K> {
    const shared = new Set<K>();
    for (const key of keysOf(other as Keys<K>)) {
      shared.add(this.#index.find(key));
    }
    shared.delete(NONE);
    return shared;
  }
}
