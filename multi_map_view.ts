/**
 * A read-only view of a `MultiMap`.
 *
 * @module
 */

import { check, checkFunction } from "./_input.ts";
import { definePairs, INSPECT, inspectPairs } from "./_inspect.ts";
import type { MultiMap, MultiMapOptions } from "./multi_map.ts";
import type { TransformSet } from "./transform_set.ts";

/**
 * A live view with every reading member of a `MultiMap`, at the same cost, and
 * no way back to the map.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 *
 * @example
 * ```ts
 * import { MultiMap } from "@keyfold/maps";
 * import { assertEquals } from "@std/assert";
 *
 * const query = new MultiMap({ tag: "deno" });
 * const view = query.asReadonly();
 * query.append("tag", "node");
 *
 * assertEquals(view.getAll("tag"), ["deno", "node"]);
 * ```
 */
export class MultiMapView<K = string, V = unknown> implements Iterable<[K, V]> {
  #map: MultiMap<K, V>;

  /** A new array of the pairs, for deep equality and `structuredClone`. */
  declare readonly pairs: [K, V][];

  static {
    Object.assign(this.prototype, { [INSPECT]: inspectPairs });
  }

  /** Creates a view, as `map.asReadonly()` does. */
  constructor(map: MultiMap<K, V>) {
    check(map?.groups, "a MultiMap", map);
    this.#map = map;
    definePairs(this);
  }

  /** The number of pairs. */
  get size(): number {
    return this.#map.size;
  }

  /** The number of distinct keys. */
  get keyCount(): number {
    return this.#map.keyCount;
  }

  /** `"MultiMapView"`. */
  get [Symbol.toStringTag](): string {
    return "MultiMapView";
  }

  /** Counts the pairs of a key. */
  count(key: K): number {
    return this.#map.count(key);
  }

  /** Returns the first value of a key, or `undefined`. */
  get(key: K): V | undefined {
    return this.#map.get(key);
  }

  /** Returns a new array of a key's values. */
  getAll(key: K): V[] {
    return this.#map.getAll(key);
  }

  /** Returns the spelling of a key's first pair, or `undefined`. */
  getKey(key: K): K | undefined {
    return this.#map.getKey(key);
  }

  /** Returns the first value of a key, or throws a `KeyError`. */
  getOrThrow(key: K): V {
    return this.#map.getOrThrow(key);
  }

  /** Returns whether a key has any pair. */
  has(key: K): boolean {
    return this.#map.has(key);
  }

  /** Returns whether a key has a value, by SameValueZero. */
  hasEntry(key: K, value: V): boolean {
    return this.#map.hasEntry(key, value);
  }

  /** Iterates over the key of every pair. */
  keys(): MapIterator<K> {
    return this.#map.keys();
  }

  /** Iterates over the value of every pair. */
  values(): MapIterator<V> {
    return this.#map.values();
  }

  /** Iterates over every pair. */
  entries(): MapIterator<[K, V]> {
    return this.#map.entries();
  }

  /** Iterates over each distinct key with its values. */
  groups(): MapIterator<[K, V[]]> {
    return this.#map.groups();
  }

  /** Returns a new set of the distinct keys. */
  keySet(): TransformSet<K> {
    return this.#map.keySet();
  }

  /** Returns a new multimap with keys and values swapped. */
  inverse(options?: MultiMapOptions<V>): MultiMap<V, K> {
    return this.#map.inverse(options);
  }

  /** Returns whether `other` has the same pairs in the same order. */
  equals(
    other: Iterable<readonly [K, V]>,
    valueEquals?: (a: V, b: V) => boolean,
  ): boolean {
    return this.#map.equals(other, valueEquals);
  }

  /** Returns a number that changes whenever the contents do. */
  getVersion(): number {
    return this.#map.getVersion();
  }

  /** Returns an independent, writable copy. */
  clone(): MultiMap<K, V> {
    return this.#map.clone();
  }

  /** Returns a new array of the pairs. */
  toJSON(): [K, V][] {
    return this.#map.toJSON();
  }

  /** Iterates over every pair. */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.#map.entries();
  }

  /** Calls a function with the value and key of every pair, and this view. */
  forEach(
    callback: (value: V, key: K, view: this) => void,
    thisArg?: unknown,
  ): void {
    checkFunction(callback);
    this.#map.forEach((value, key) => callback.call(thisArg, value, key, this));
  }

  /** Returns this view. */
  asReadonly(): this {
    return this;
  }
}
