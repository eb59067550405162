/**
 * A `Set` whose keys match by a strategy.
 *
 * @module
 */

import { checkIterable } from "./_input.ts";
import { changedKey, KeyIndex } from "./_key_index.ts";
import { identity, type KeyStrategy, toMatcher } from "./_matcher.ts";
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
  const set = other as Partial<Set<K>> | null | undefined;
  if (
    typeof set?.size === "number" && typeof set.has === "function" &&
    typeof set.keys === "function"
  ) {
    // Its own `has` follows other rules, so every key must be read.
    if (set.size === Infinity) {
      throw new RangeError("Cannot read keys: the set is infinite");
    }
    return { [Symbol.iterator]: () => set.keys!() };
  }
  checkIterable(other, "read keys");
  return other as Iterable<K>;
}

/**
 * A real `Set` that matches keys by a strategy and keeps their first spelling.
 *
 * The set operations match by the receiver's strategy, whichever side is larger.
 * A result has the receiver's keys first, in the receiver's order and spelling.
 *
 * | Operation                                        | Average cost           |
 * | ------------------------------------------------ | ---------------------- |
 * | `has`, `getKey`, `add`, `delete`                 | O(1)                   |
 * | `union`, `difference`, `symmetricDifference`     | O(size + other)        |
 * | `intersection`                                   | O(other), then a sort of the result |
 * | `isSubsetOf`, `isSupersetOf`, `isDisjointFrom`   | O(other)               |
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

  /**
   * Creates a set.
   *
   * @param strategy How keys match.
   * @param keys The first keys, written through `add`.
   * @throws {TypeError} If an argument has the wrong form.
   */
  constructor(strategy: KeyStrategy<K>, keys?: Iterable<K> | null) {
    super();
    this.#index = new KeyIndex(toMatcher(strategy));
    checkIterable(keys ??= [], "read keys");
    for (const key of keys) this.add(key);
  }

  /**
   * Returns whether a key matches.
   *
   * @param key The key, in any spelling.
   * @returns `true` if the set has the key.
   */
  override has(key: K): boolean {
    const index = this.#index;
    return (!isObject(key) && super.has(key)) || index.find(key) >= 0;
  }

  /**
   * Returns the spelling in which a key is stored.
   *
   * @param key The key, in any spelling.
   * @returns The stored key, or `undefined` if the key is missing.
   */
  getKey(key: K): K | undefined {
    const slot = this.#index.find(key);
    return slot < 0 ? undefined : this.#index.keys[slot];
  }

  /**
   * Adds a key at the end, unless one matches.
   *
   * @param key The key.
   * @returns This set.
   * @throws {TypeError} If `key` is a stored object that has since changed.
   */
  override add(key: K): this {
    const index = this.#index;
    const token = index.token(key);
    const slot = index.find(key, token);
    if (isObject(key) && super.has(key) && index.keys[slot] !== key) {
      throw changedKey(key);
    }
    if (slot < 0) {
      const stored = index.snapshot(key);
      super.add(stored);
      index.add(stored, token);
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
    const index = this.#index;
    const slot = index.find(key);
    if (slot < 0) return false;
    super.delete(index.keys[slot]!);
    index.remove(slot);
    index.tidy();
    return true;
  }

  /** Removes every key. */
  override clear(): void {
    this.#index.clear();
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
   * Returns the keys that are in both sets.
   *
   * @typeParam U The type of the other keys.
   * @param other The other keys.
   * @returns A new set with this set's strategy.
   */
  override intersection<U>(other: Keys<U>): TransformSet<K & U> {
    const result = this.#empty();
    const shared = [...this.#shared(other)].sort((a, b) => a[1] - b[1]);
    for (const [key] of shared) result.add(key);
    return result as TransformSet<K & U>;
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
    return this.#every(other, true);
  }

  /**
   * Returns whether the sets have no key in common.
   *
   * @param other The other keys.
   * @returns `true` if the sets are disjoint.
   */
  override isDisjointFrom(other: Keys<unknown>): boolean {
    return this.#every(other, false);
  }

  /**
   * Copies the set.
   *
   * @returns A new `TransformSet` with the same keys and strategy.
   */
  clone(): TransformSet<K> {
    const copy = this.#empty();
    copy.#index.copy(this.#index);
    for (const key of super.keys()) Set.prototype.add.call(copy, key);
    return copy;
  }

  /**
   * Returns the keys in the form that the constructor takes back.
   *
   * @returns A new array of the stored keys, in order.
   */
  toJSON(): K[] {
    return [...super.keys()];
  }

  #empty(): TransformSet<K> {
    const set = new TransformSet<K>(identity);
    set.#index = new KeyIndex(this.#index.matcher);
    return set;
  }

  /** The stored keys that `other` matches, with the slots that order them. */
  #shared(other: Keys<unknown>): Map<K, number> {
    const index = this.#index;
    const shared = new Map<K, number>();
    for (const key of keysOf(other as Keys<K>)) {
      const slot = index.find(key);
      if (slot >= 0) shared.set(index.keys[slot]!, slot);
    }
    return shared;
  }

  #every(other: Keys<unknown>, present: boolean): boolean {
    for (const key of keysOf(other as Keys<K>)) {
      if (this.has(key) !== present) return false;
    }
    return true;
  }
}
