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
  failChanged,
  forEachEntry,
  normalizeKey,
} from "./_input.ts";
import { identity, type KeyStrategy } from "./_matcher.ts";
import { same } from "./_mix.ts";
import { PairList } from "./_pair_list.ts";
import { MultiMapView } from "./multi_map_view.ts";

/**
 * Options for {@linkcode MultiMap}.
 *
 * @typeParam K The type of the keys.
 */
export interface MultiMapOptions<K> {
  /** How keys match. By default, as in `Map`. */
  transform?: KeyStrategy<K> | undefined;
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
export class MultiMap<K = string, V = unknown> extends MultiMapView<K, V> {
  #list: PairList<K, V>;

  /**
   * Creates a multimap.
   *
   * @param entries The first pairs.
   * @param options How keys match.
   * @throws {TypeError} If an argument has the wrong form.
   */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    options?: MultiMapOptions<K>,
  );
  /** Also takes a record. Apart, so that pairs from `map()` infer their types. */
  constructor(entries?: Entries<K, V>, options?: MultiMapOptions<K>);
  constructor(entries?: Entries<K, V>, options?: MultiMapOptions<K>) {
    const { transform = identity } = checkOptions(options, ["transform"]);
    const list = new PairList<K, V>(transform);
    super(list, MultiMap);
    this.#list = list;
    forEachEntry(entries, (key, value) => list.append(key, value));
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
    if (typeof items !== "string") checkIterable(items);
    checkFunction(keyOf);
    const map = new MultiMap<K, V>(null, options);
    for (const item of items) map.append(keyOf(item, map.size), item);
    return map;
  }

  /**
   * Returns the first value of a key, after appending `value` if it has none.
   *
   * @param key The key, in any spelling.
   * @param value The value to append.
   * @returns The key's first value.
   */
  getOrInsert(key: K, value: V): V {
    const at = this.#list.first(key);
    if (at) return this.#list.value(at);
    this.set(key, value);
    return value;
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
    checkFunction(callback);
    const at = this.#list.first(key);
    if (at) return this.#list.value(at);
    const value = callback(normalizeKey(key));
    this.set(key, value);
    return value;
  }

  /**
   * Adds a pair at the end.
   *
   * @param key The key.
   * @param value The value.
   * @returns This map.
   */
  append(key: K, value: V): this {
    this.#list.append(key, value);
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
    this.#list.set(key, value);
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
    const pairs = [...checkIterable(values)].map((
      value,
    ): [K, V] => [key, value]);
    if (pairs.length) this.update(pairs);
    else this.delete(key);
    return this;
  }

  /**
   * Appends every pair, or none if one fails.
   *
   * @param entries The pairs.
   * @returns This map.
   */
  extend(entries: Entries<K, V>): this {
    for (const row of this.#list.plan(entries)) this.#list.put(0, ...row);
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
    const cursors = new Map<unknown, number>();
    for (const row of this.#list.plan(entries)) {
      const at = cursors.get(row[2]) ?? row[2]!.first;
      cursors.set(row[2], at && this.#list.next(at));
      this.#list.put(at, ...row);
    }
    this.#list.delete(
      [...cursors.values()].flatMap((at) => this.#list.chain(at)),
    );
    return this;
  }

  /**
   * Appends the pairs whose key was absent before the call, or none if one fails.
   *
   * @param entries The pairs.
   * @returns This map.
   */
  merge(entries: Entries<K, V>): this {
    for (const row of this.#list.plan(entries).filter((row) => !row[2]!.size)) {
      this.#list.put(0, ...row);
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
    return this.#list.delete(this.#list.chain(this.#list.first(key)));
  }

  /**
   * Removes every pair of a key.
   *
   * @param key The key, in any spelling.
   * @returns Their values, in order.
   */
  popAll(key: K): V[] {
    const at = this.#list.first(key);
    const values = this.#list.values(at);
    this.#list.delete(this.#list.chain(at));
    return values;
  }

  /**
   * Removes every pair of a key that has a value, by SameValueZero.
   *
   * @param key The key, in any spelling.
   * @param value The value.
   * @returns Whether there was one.
   */
  deleteEntry(key: K, value: V): boolean {
    return this.#list.delete(
      this.#list.chain(this.#list.first(key)).filter((at) =>
        same(this.#list.value(at), value)
      ),
    );
  }

  /**
   * Removes the first pair of a key.
   *
   * @param key The key, in any spelling.
   * @returns Its value, or `undefined` if the key was missing.
   */
  pop(key: K): V | undefined {
    const at = this.#list.first(key);
    const value = this.#list.value(at);
    if (at) this.#list.delete([at]);
    return value;
  }

  /**
   * Removes the last pair.
   *
   * @returns The pair, or `undefined` if the map was empty.
   */
  popEntry(): [K, V] | undefined {
    const at = this.#list.last;
    const pair: [K, V] = [this.#list.key(at), this.#list.value(at)];
    return this.#list.size && this.#list.delete([at]) ? pair : undefined;
  }

  /** Removes every pair. */
  clear(): void {
    if (this.#list.size) this.#list.load([]);
  }

  /**
   * Sorts the pairs, stably. If `compare` throws, the order is unchanged. The
   * order in which an open iterator goes on is unspecified.
   *
   * @param compare Compares two pairs. By default, `<` on the stored keys.
   * @returns This map.
   */
  sort(
    compare: (a: [K, V], b: [K, V]) => number = ([a], [b]) =>
      a < b ? -1 : +(b < a),
  ): this {
    checkFunction(compare);
    const version = this.#list.version;
    const rows = this.#list.rows().sort(([a, x], [b, y]) =>
      compare([a, x], [b, y])
    );
    if (version !== this.#list.version) failChanged();
    this.#list.load(rows);
    return this;
  }
}
