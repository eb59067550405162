/**
 * The reading half of a `MultiMap`.
 *
 * @module
 */

import { checkFunction, checkIterable, readEntries } from "./_input.ts";
import { INSPECT, type Inspectable, inspectPairs } from "./_inspect.ts";
import { NONE } from "./_key_index.ts";
import { same } from "./_mix.ts";
import type { PairList } from "./_pair_list.ts";
import { KeyError } from "./key_error.ts";
import type { MultiMap, MultiMapOptions } from "./multi_map.ts";
import { TransformSet } from "./transform_set.ts";

function getPairs(this: Iterable<unknown>): unknown[] {
  return [...this];
}

/**
 * A live view with every reading member of a `MultiMap`, at the same cost, and
 * no way back to the map. Get one from `asReadonly()`. A `MultiMap` is also of
 * this type, as a `Map` is a `ReadonlyMap`.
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
  #list: PairList<K, V>;
  /** Passed in, because importing it would make a cycle. */
  #MultiMap: typeof MultiMap;

  /**
   * A new array of the pairs. It is the one own enumerable property, so deep
   * equality compares it and `structuredClone` keeps it.
   */
  declare readonly pairs: [K, V][];

  static {
    (this.prototype as Inspectable)[INSPECT] = inspectPairs;
  }

  /** Not for users: call `asReadonly()`. */
  protected constructor(list: unknown, type: unknown) {
    this.#list = list as PairList<K, V>;
    this.#MultiMap = type as typeof MultiMap;
    (this as Inspectable).__defineGetter__!("pairs", getPairs);
  }

  /** The number of pairs. */
  get size(): number {
    return this.#list.size;
  }

  /** The number of distinct keys. */
  get keyCount(): number {
    return this.#list.index().size;
  }

  /** The class's name. It also keeps Vue from wrapping the map in a proxy. */
  get [Symbol.toStringTag](): string {
    return "set" in this ? "MultiMap" : "MultiMapView";
  }

  /**
   * Counts the pairs of a key.
   *
   * @param key The key, in any spelling.
   * @returns The number of pairs.
   */
  count(key: K): number {
    return this.#list.count(this.#list.first(key));
  }

  /**
   * Returns the first value of a key.
   *
   * @param key The key, in any spelling.
   * @returns The value, or `undefined` if the key is missing.
   */
  get(key: K): V | undefined {
    return this.#list.value(this.#list.first(key));
  }

  /**
   * Returns every value of a key, in order.
   *
   * @param key The key, in any spelling.
   * @returns A new array, empty if the key is missing.
   */
  getAll(key: K): V[] {
    return this.#list.values(this.#list.first(key));
  }

  /**
   * Returns the spelling of a key's first pair.
   *
   * @param key The key, in any spelling.
   * @returns The stored key, or `undefined` if the key is missing.
   */
  getKey(key: K): K | undefined {
    return this.#list.key(this.#list.first(key));
  }

  /**
   * Returns the first value of a key that must be present.
   *
   * @param key The key, in any spelling.
   * @returns The value.
   * @throws {KeyError} If the key is missing.
   */
  getOrThrow(key: K): V {
    const at = this.#list.first(key);
    if (!at) throw new KeyError(key);
    return this.#list.value(at);
  }

  /**
   * Returns whether a key has any pair.
   *
   * @param key The key, in any spelling.
   * @returns `true` if the map has the key.
   */
  has(key: K): boolean {
    return !!this.#list.first(key);
  }

  /**
   * Returns whether a key has a value, by SameValueZero.
   *
   * @param key The key, in any spelling.
   * @param value The value.
   * @returns `true` if the map has the pair.
   */
  hasEntry(key: K, value: V): boolean {
    let at = this.#list.first(key);
    while (at && !same(this.#list.value(at), value)) at = this.#list.next(at);
    return !!at;
  }

  /**
   * Iterates over the key of every pair, so keys repeat.
   *
   * @returns A live iterator.
   */
  keys(): MapIterator<K> {
    return this.#list.iterate((at) => this.#list.key(at));
  }

  /**
   * Iterates over the value of every pair.
   *
   * @returns A live iterator.
   */
  values(): MapIterator<V> {
    return this.#list.iterate((at) => this.#list.value(at));
  }

  /**
   * Iterates over every pair.
   *
   * @returns A live iterator.
   */
  entries(): MapIterator<[K, V]> {
    return this.#list.iterate((
      at,
    ) => [this.#list.key(at), this.#list.value(at)]);
  }

  /**
   * Iterates over every pair.
   *
   * @returns A live iterator.
   */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  /**
   * Calls a function for every pair, live as in `Map`.
   *
   * @param callback Takes the value, the key and this map.
   * @param thisArg The callback's `this`.
   */
  forEach(
    callback: (value: V, key: K, map: this) => void,
    thisArg?: unknown,
  ): void {
    checkFunction(callback);
    for (const [key, value] of this) callback.call(thisArg, value, key, this);
  }

  /**
   * Iterates over each distinct key with a new array of its values, in the order
   * and spelling of its first pair.
   *
   * @returns A live iterator.
   */
  groups(): MapIterator<[K, V[]]> {
    const seen = new Set();
    return this.#list.iterate((at): [K, V[]] => {
      this.#list.index();
      return seen.size < seen.add(this.#list.group(at)).size
        ? [this.#list.key(at), this.#list.values(at)]
        : NONE;
    });
  }

  /**
   * Collects the distinct keys.
   *
   * @returns A new set with the same strategy.
   */
  keySet(): TransformSet<K> {
    return new TransformSet(this.#list.transform, this.keys());
  }

  /**
   * Swaps the key and the value of every pair.
   *
   * @param options How the new keys match. By default, as in `Map`.
   * @returns A new multimap, in the same order.
   */
  inverse(options?: MultiMapOptions<V>): MultiMap<V, K> {
    return new this.#MultiMap(
      [...this].map(([key, value]) => [value, key]),
      options,
    );
  }

  /**
   * Returns whether another multimap has the same pairs in the same order. Keys
   * match by this map's strategy.
   *
   * @param other The multimap, view or other pairs to compare with.
   * @param valueEquals Compares this map's value with the other's. By default,
   * SameValueZero.
   * @returns `true` if they are equal.
   */
  equals(
    other: Iterable<readonly [K, V]>,
    valueEquals: (a: V, b: V) => boolean = same,
  ): boolean {
    checkFunction(valueEquals);
    const theirs = readEntries<K, V>(checkIterable(other));
    return this.size === theirs.length &&
      [...this].every((pair, i) =>
        this.#list.first(pair[0]) === this.#list.first(theirs[i]![0]) &&
        valueEquals(pair[1], theirs[i]![1])
      );
  }

  /**
   * Returns a number that changes whenever the contents do, and on no read. It
   * is a method because `@std/assert` would compare a getter.
   *
   * @returns The version.
   */
  getVersion(): number {
    return this.#list.version;
  }

  /**
   * Makes a view for code that may read the map but not change it.
   *
   * @returns A live view.
   */
  asReadonly(): MultiMapView<K, V> {
    return new MultiMapView(this.#list, this.#MultiMap);
  }

  /**
   * Copies the map. The values themselves are shared.
   *
   * @returns A new `MultiMap` with the same pairs and strategy.
   */
  clone(): MultiMap<K, V> {
    return new this.#MultiMap(this, { transform: this.#list.transform });
  }

  /**
   * Returns the pairs in the form that the constructor takes back.
   *
   * @returns A new array of pairs, in order.
   */
  toJSON(): [K, V][] {
    return [...this];
  }
}
