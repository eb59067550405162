/**
 * An ordered list of pairs in which keys may repeat.
 *
 * @module
 */

import {
  checkFunction,
  checkIterable,
  checkOptions,
  type Entries,
  forEachEntry,
  normalizeKey,
} from "./_input.ts";
import { definePairs, INSPECT, inspectPairs } from "./_inspect.ts";
import { HOLE } from "./_key_index.ts";
import {
  identity,
  type KeyStrategy,
  readEntries,
  toMatcher,
} from "./_matcher.ts";
import { same } from "./_mix.ts";
import { iterate, pickKey, pickPair, pickValue } from "./_pair_iterator.ts";
import { PairList } from "./_pair_list.ts";
import { KeyError } from "./key_error.ts";
import { MultiMapView } from "./multi_map_view.ts";
import { TransformSet } from "./transform_set.ts";

/**
 * Options for {@linkcode MultiMap}.
 *
 * @typeParam K The type of the keys.
 */
export interface MultiMapOptions<K> {
  /** How keys match. By default, as in `Map`. */
  transform?: KeyStrategy<K> | undefined;
}

const OPTIONS = ["transform"];

function byKey<K>([a]: [K, unknown], [b]: [K, unknown]): number {
  return a < b ? -1 : +(b < a);
}

/**
 * An ordered list of pairs in which keys may repeat, each pair with its own
 * spelling, as in HTTP headers and query strings. It is not a `Map`.
 *
 * | Operation | Amortized cost |
 * | --- | --- |
 * | `append`, `get`, `has`, `count`, `pop`, `popEntry` | O(1) |
 * | `getAll`, `set`, `delete`, `hasEntry`, `deleteEntry` | O(values of the key) |
 * | `extend`, `merge`, `update` | O(pairs given or removed) |
 * | `sort` | O(size log size) |
 * | `clone`, `equals`, `pairs`, `toJSON` | O(size) |
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 *
 * @example
 * ```ts
 * import { asciiCaseFold, MultiMap } from "@keyfold/maps";
 * import { assertEquals } from "@std/assert";
 *
 * const headers = new MultiMap({ "Set-Cookie": "a=1" }, {
 *   transform: asciiCaseFold,
 * });
 * headers.append("set-cookie", "b=2");
 *
 * assertEquals(headers.getAll("SET-COOKIE"), ["a=1", "b=2"]);
 * assertEquals([...headers.keys()], ["Set-Cookie", "set-cookie"]);
 * ```
 */
export class MultiMap<K = string, V = unknown> implements Iterable<[K, V]> {
  #list: PairList<K, V>;
  #strategy: KeyStrategy<K>;

  /**
   * A new array of the pairs. It is the one own enumerable property, so deep
   * equality compares it and `structuredClone` keeps it.
   */
  declare readonly pairs: [K, V][];

  static {
    Object.assign(this.prototype, { [INSPECT]: inspectPairs });
  }

  /**
   * Creates a multimap.
   *
   * @param entries The first pairs.
   * @param options How keys match.
   * @throws {TypeError} If an argument has the wrong form.
   */
  constructor(entries?: Entries<K, V>, options?: MultiMapOptions<K>) {
    checkOptions(options, OPTIONS);
    const { transform = identity } = options ?? {};
    this.#strategy = transform;
    const list = this.#list = new PairList<K, V>(toMatcher(transform));
    definePairs(this);
    forEachEntry(entries, (key, value) => list.write(key, value, false));
  }

  /**
   * Groups items by a computed key, as `Map.groupBy` does.
   *
   * @typeParam K The type of the keys.
   * @typeParam V The type of the items.
   * @param items The items, which become the values, in order.
   * @param keyOf Computes the key from an item and its index.
   * @param options How keys match.
   * @returns A new multimap.
   */
  static groupBy<K, V>(
    items: Iterable<V>,
    keyOf: (item: V, index: number) => K,
    options?: MultiMapOptions<K>,
  ): MultiMap<K, V> {
    if (typeof items !== "string") checkIterable(items, "group items");
    checkFunction(keyOf, "group items");
    const map = new MultiMap<K, V>(null, options);
    for (const item of items) map.append(keyOf(item, map.size), item);
    return map;
  }

  /** The number of pairs. */
  get size(): number {
    return this.#list.size;
  }

  /** The number of distinct keys. */
  get keyCount(): number {
    return this.#list.indexed().size;
  }

  /** `"MultiMap"`. It also keeps Vue from wrapping the map in a proxy. */
  get [Symbol.toStringTag](): string {
    return "MultiMap";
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
    const at = this.#list.first(key);
    return at < 0 ? undefined : this.#list.values[at];
  }

  /**
   * Returns every value of a key, in order.
   *
   * @param key The key, in any spelling.
   * @returns A new array, empty if the key is missing.
   */
  getAll(key: K): V[] {
    return this.#list.valuesFrom(this.#list.first(key));
  }

  /**
   * Returns the spelling of a key's first pair.
   *
   * @param key The key, in any spelling.
   * @returns The stored key, or `undefined` if the key is missing.
   */
  getKey(key: K): K | undefined {
    const at = this.#list.first(key);
    return at < 0 ? undefined : this.#list.keys[at];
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
    if (at < 0) throw new KeyError(key);
    return pickValue(this.#list, at);
  }

  /**
   * Returns the first value of a key, after appending `value` if it has none.
   *
   * @param key The key, in any spelling.
   * @param value The value to append.
   * @returns The key's first value.
   */
  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  /**
   * Returns the first value of a key, after computing and setting one if it has
   * none. If the callback adds the key itself, its result still wins.
   *
   * @param key The key, in any spelling.
   * @param callback Computes the value from the key.
   * @returns The key's first value.
   */
  getOrInsertComputed(key: K, callback: (key: K) => V): V {
    checkFunction(callback, "compute a value");
    const at = this.#list.first(key);
    if (at >= 0) return pickValue(this.#list, at);
    const value = callback(normalizeKey(key));
    this.set(key, value);
    return value;
  }

  /**
   * Returns whether a key has any pair.
   *
   * @param key The key, in any spelling.
   * @returns `true` if the map has the key.
   */
  has(key: K): boolean {
    return this.#list.first(key) >= 0;
  }

  /**
   * Returns whether a key has a value, by SameValueZero.
   *
   * @param key The key, in any spelling.
   * @param value The value.
   * @returns `true` if the map has the pair.
   */
  hasEntry(key: K, value: V): boolean {
    const list = this.#list;
    let at = list.first(key);
    while (at >= 0 && !same(list.values[at], value)) at = list.next(at);
    return at >= 0;
  }

  /**
   * Adds a pair at the end.
   *
   * @param key The key.
   * @param value The value.
   * @returns This map.
   */
  append(key: K, value: V): this {
    this.#list.write(key, value, false);
    return this;
  }

  /**
   * Gives a key one value. Its first pair takes the value and the spelling, and
   * its other pairs go. A missing key is appended.
   *
   * @param key The key, in any spelling.
   * @param value The value.
   * @returns This map.
   */
  set(key: K, value: V): this {
    this.#list.write(key, value, true);
    return this;
  }

  /**
   * Gives a key these values, as {@linkcode MultiMap.prototype.update} would.
   *
   * @param key The key, in any spelling.
   * @param values The values. With none, the key is deleted.
   * @returns This map.
   */
  setAll(key: K, values: Iterable<V> & object): this {
    checkIterable(values, "set values");
    const pairs = Array.from(values, (value): [K, V] => [key, value]);
    if (pairs.length > 0) return this.update(pairs);
    this.delete(key);
    return this;
  }

  /**
   * Appends every pair, or none if one fails.
   *
   * @param entries The pairs.
   * @returns This map.
   */
  extend(entries: Entries<K, V>): this {
    const list = this.#list;
    for (const step of list.plan(readEntries(entries, list.matcher))) {
      list.push(step.slot, step.key, step.value);
    }
    return this;
  }

  /**
   * Replaces the pairs of each given key, or changes nothing if one fails. The
   * nth new pair of a key overwrites its nth old one in place. Surplus old pairs
   * go, and surplus new ones are appended.
   *
   * @param entries The pairs.
   * @returns This map.
   *
   * @example
   * ```ts
   * import { MultiMap } from "@keyfold/maps";
   * import { assertEquals } from "@std/assert";
   *
   * const query = new MultiMap([["a", 1], ["b", 2], ["a", 3]]);
   * query.update([["z", 0], ["a", 7]]);
   *
   * assertEquals([...query], [["a", 7], ["b", 2], ["z", 0]]);
   * ```
   */
  update(entries: Entries<K, V>): this {
    const list = this.#list;
    const steps = list.plan(readEntries(entries, list.matcher));
    // By slot, the old pair to overwrite next.
    const cursors = new Map<number, number>();
    for (const { slot, key, value } of steps) {
      const at = cursors.get(slot) ?? list.firstOf(slot);
      cursors.set(slot, at < 0 ? at : list.next(at));
      if (at < 0) list.push(slot, key, value);
      else list.overwrite(at, key, value);
    }
    for (const surplus of cursors.values()) list.removeFrom(surplus);
    list.tidy();
    return this;
  }

  /**
   * Appends the pairs whose key was absent before the call, or none if one fails.
   *
   * @param entries The pairs.
   * @returns This map.
   */
  merge(entries: Entries<K, V>): this {
    const list = this.#list;
    const steps = list.plan(readEntries(entries, list.matcher));
    for (const step of steps.filter(({ slot }) => list.firstOf(slot) < 0)) {
      list.push(step.slot, step.key, step.value);
    }
    return this;
  }

  /**
   * Removes every pair of a key.
   *
   * @param key The key, in any spelling.
   * @returns Whether there was one.
   */
  delete(key: K): boolean {
    const list = this.#list;
    const first = list.first(key);
    list.removeFrom(first);
    list.tidy();
    return first >= 0;
  }

  /**
   * Removes every pair of a key that has a value, by SameValueZero.
   *
   * @param key The key, in any spelling.
   * @param value The value.
   * @returns Whether there was one.
   */
  deleteEntry(key: K, value: V): boolean {
    const list = this.#list;
    const first = list.first(key);
    const { size } = list;
    for (let at = first, next; at >= 0; at = next) {
      next = list.next(at);
      if (same(list.values[at], value)) list.remove(at);
    }
    list.tidy();
    return list.size < size;
  }

  /**
   * Removes the first pair of a key.
   *
   * @param key The key, in any spelling.
   * @returns Its value, or `undefined` if the key was missing.
   */
  pop(key: K): V | undefined {
    return this.#take(this.#list.first(key))?.[1];
  }

  /**
   * Removes every pair of a key.
   *
   * @param key The key, in any spelling.
   * @returns Their values, in order.
   */
  popAll(key: K): V[] {
    const list = this.#list;
    const first = list.first(key);
    const values = list.valuesFrom(first);
    list.removeFrom(first);
    list.tidy();
    return values;
  }

  /**
   * Removes the last pair.
   *
   * @returns The pair, or `undefined` if the map was empty.
   */
  popEntry(): [K, V] | undefined {
    return this.#take(this.#list.last());
  }

  /** Removes every pair. */
  clear(): void {
    this.#list.clear();
  }

  /**
   * Sorts the pairs, stably. If `compare` throws, the order is unchanged. The
   * order in which an open iterator goes on is unspecified.
   *
   * @param compare Compares two pairs. By default, `<` on the stored keys.
   * @returns This map.
   */
  sort(compare: (a: [K, V], b: [K, V]) => number = byKey): this {
    checkFunction(compare, "sort");
    const list = this.#list;
    list.sort((a, b) => compare(pickPair(list, a), pickPair(list, b)));
    return this;
  }

  /**
   * Iterates over the key of every pair, so keys repeat.
   *
   * @returns A live iterator.
   */
  keys(): MapIterator<K> {
    return iterate(this.#list, pickKey);
  }

  /**
   * Iterates over the value of every pair.
   *
   * @returns A live iterator.
   */
  values(): MapIterator<V> {
    return iterate(this.#list, pickValue);
  }

  /**
   * Iterates over every pair.
   *
   * @returns A live iterator.
   */
  entries(): MapIterator<[K, V]> {
    return iterate(this.#list, pickPair);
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
    checkFunction(callback, "iterate");
    for (const pair of iterate(this.#list, pickPair)) {
      callback.call(thisArg, pair[1], pair[0], this);
    }
  }

  /**
   * Iterates over each distinct key with a new array of its values, in the order
   * and spelling of its first pair.
   *
   * @returns A live iterator.
   */
  groups(): MapIterator<[K, V[]]> {
    const seen = new Set<number>();
    return iterate(this.#list, (list, at): [K, V[]] => {
      const id = list.idAt(at);
      if (seen.has(id)) return HOLE;
      seen.add(id);
      return [pickKey(list, at), list.valuesFrom(at)];
    });
  }

  /**
   * Collects the distinct keys.
   *
   * @returns A new set with the same strategy.
   */
  keySet(): TransformSet<K> {
    return new TransformSet(this.#strategy, this.keys());
  }

  /**
   * Swaps the key and the value of every pair.
   *
   * @param options How the new keys match. By default, as in `Map`.
   * @returns A new multimap, in the same order.
   */
  inverse(options?: MultiMapOptions<V>): MultiMap<V, K> {
    const inverse = new MultiMap<V, K>(null, options);
    for (const [key, value] of this.toJSON()) inverse.append(value, key);
    return inverse;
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
    checkIterable(other, "compare maps");
    checkFunction(valueEquals, "compare values");
    const list = this.#list;
    const theirs = readEntries<K, V>(other, list.matcher);
    return theirs.length === list.size &&
      this.toJSON().every(([key, value], i) => {
        const [otherKey, otherValue] = theirs[i]!;
        return list.matches(key, otherKey) && valueEquals(value, otherValue);
      });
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
    return new MultiMapView(this);
  }

  /**
   * Copies the map. The values themselves are shared.
   *
   * @returns A new `MultiMap` with the same pairs and strategy.
   */
  clone(): MultiMap<K, V> {
    const copy = new MultiMap<K, V>(null, { transform: this.#strategy });
    copy.#list.copy(this.#list);
    return copy;
  }

  /**
   * Returns the pairs in the form that the constructor takes back.
   *
   * @returns A new array of pairs, in order.
   */
  toJSON(): [K, V][] {
    const list = this.#list;
    return list.positions().map((at) => pickPair(list, at));
  }

  #take(at: number): [K, V] | undefined {
    if (at < 0) return undefined;
    const list = this.#list;
    const pair = pickPair(list, at);
    list.remove(at);
    list.tidy();
    return pair;
  }
}
