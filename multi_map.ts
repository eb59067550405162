/**
 * An ordered list of pairs in which keys may repeat.
 *
 * @module
 */

import {
  checkFunction,
  checkIterable,
  checkOptions,
} from "./_internal/base/checks.ts";
import { type Entries, forEachEntry } from "./_internal/base/entries.ts";
import { fail, failChangedCollection } from "./_internal/base/errors.ts";
import {
  checkNotOptions,
  checkStrategy,
  identity,
  type KeyStrategy,
} from "./_internal/base/matcher.ts";
import type { Group } from "./_internal/pairs/group.ts";
import { NOWHERE } from "./_internal/pairs/pair_list.ts";
import { PairStore } from "./_internal/pairs/pair_store.ts";
import { normalizeKey, same } from "./_internal/base/values.ts";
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

const CREATE = "create MultiMap";
const OPTIONS = ["transform"];
const FLAT_ADVICE = "; for [key, value, key, value], use MultiMap.fromFlat()";

function compareKeys<K>(a: K, b: K): number {
  if (a < b) return -1;
  return b < a ? 1 : 0;
}

/**
 * An ordered list of pairs in which keys may repeat, each pair with its own
 * spelling, as in HTTP headers and query strings. It is not a `Map`. Its reading
 * members are those of {@linkcode MultiMapView}.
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
  /** The pairs, which the reading half has too. */
  readonly #store: PairStore<K, V>;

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
    checkOptions(CREATE, options, OPTIONS);
    if (!options) checkNotOptions(CREATE, entries, "new MultiMap(");
    const { transform = identity } = options ?? {};
    checkStrategy(CREATE, transform);
    const store = new PairStore<K, V>(transform);
    super(store, MultiMap);
    this.#store = store;
    forEachEntry(
      CREATE,
      entries,
      (key, value) => store.append(key, value),
      FLAT_ADVICE,
    );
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
   *
   * @example
   * ```ts
   * import { MultiMap } from "@keyfold/maps";
   * import { assertEquals } from "@std/assert";
   *
   * const byLength = MultiMap.groupBy(["to", "not", "be"], (word) => word.length);
   * assertEquals(byLength.getAll(2), ["to", "be"]);
   * ```
   */
  static groupBy<K, V>(
    items: Iterable<V>,
    keyOf: (item: V, index: number) => K,
    options?: MultiMapOptions<K>,
  ): MultiMap<K, V> {
    const action = "call MultiMap.groupBy()";
    if (typeof items !== "string") checkIterable(action, "these items", items);
    checkFunction(action, "this callback", keyOf);
    const map = new MultiMap<K, V>(null, options);
    for (const item of items) map.append(keyOf(item, map.size), item);
    return map;
  }

  /**
   * Makes a multimap of keys that each have a list of values: the inverse of
   * `groups()`. It suits Node's `headers`, `querystring.parse` and `Map.groupBy`.
   *
   * @typeParam K The type of the keys.
   * @typeParam V The type of the values.
   * @param groups Entries of key to an array of values. Any other value is one
   * value, and `undefined` is none.
   * @param options How keys match.
   * @returns A new multimap.
   * @throws {TypeError} If an argument has the wrong form.
   *
   * @example
   * ```ts
   * import { MultiMap } from "@keyfold/maps";
   * import { assertEquals } from "@std/assert";
   *
   * const map = MultiMap.fromGroups({ a: ["1", "2"], b: "3", c: undefined });
   * assertEquals(map.pairs, [["a", "1"], ["a", "2"], ["b", "3"]]);
   * ```
   */
  static fromGroups<K = string, V = unknown>(
    groups:
      | Iterable<readonly [K, readonly V[] | V | undefined]>
      | null
      | undefined,
    options?: MultiMapOptions<K>,
  ): MultiMap<K, V>;
  /** Also takes a record. Apart, so that pairs from `map()` infer their types. */
  static fromGroups<K = string, V = unknown>(
    groups: Entries<K, readonly V[] | V | undefined>,
    options?: MultiMapOptions<K>,
  ): MultiMap<K, V>;
  static fromGroups<K, V>(
    groups: Entries<K, readonly V[] | V | undefined>,
    options?: MultiMapOptions<K>,
  ): MultiMap<K, V> {
    const map = new MultiMap<K, V>(null, options);
    forEachEntry("call MultiMap.fromGroups()", groups, (key, group) => {
      if (group === undefined) return;
      const values = Array.isArray(group) ? group : [group];
      for (const value of values) map.append(key, value);
    });
    return map;
  }

  /**
   * Makes a multimap of keys and values that take turns, as in Node's `rawHeaders`.
   *
   * @typeParam T The type of the keys and the values.
   * @param list `[key, value, key, value, …]`.
   * @param options How keys match.
   * @returns A new multimap.
   * @throws {TypeError} If the list has an odd length, or is not a list.
   *
   * @example
   * ```ts
   * import { MultiMap } from "@keyfold/maps";
   * import { assertEquals } from "@std/assert";
   *
   * const map = MultiMap.fromFlat(["Vary", "Accept", "Vary", "Origin"]);
   * assertEquals(map.getAll("Vary"), ["Accept", "Origin"]);
   * assertEquals(map.pairs.flat(), ["Vary", "Accept", "Vary", "Origin"]);
   * ```
   */
  static fromFlat<T = string>(
    list: Iterable<T> & object,
    options?: MultiMapOptions<T>,
  ): MultiMap<T, T> {
    const action = "call MultiMap.fromFlat()";
    checkIterable(action, "this list", list);
    const items = [...list];
    if (items.length % 2 !== 0) {
      fail(
        action,
        `list has an odd length, ${items.length}, so its last key has no value`,
      );
    }
    const map = new MultiMap<T, T>(null, options);
    for (let i = 0; i < items.length; i += 2) {
      map.append(items[i]!, items[i + 1]!);
    }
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
    const first = this.#store.first(key);
    if (first !== NOWHERE) return this.#store.list.valueAt(first);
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
    const action = "call MultiMap.getOrInsertComputed()";
    checkFunction(action, "this callback", callback);
    const store = this.#store;
    const first = store.first(key);
    if (first !== NOWHERE) return store.list.valueAt(first);
    const copy = store.copyKey(key);
    const value = callback(normalizeKey(key));
    this.set(store.recoverKey(key, copy), value);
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
    this.#store.append(key, value);
    return this;
  }

  /**
   * Gives a key one value. Its first pair takes the value and the spelling, and
   * its other pairs go. A missing key is appended.
   *
   * @param key The key, in any spelling.
   * @param value The value.
   * @returns This map.
   *
   * @example
   * ```ts
   * import { MultiMap } from "@keyfold/maps";
   * import { assertEquals } from "@std/assert";
   *
   * const map = new MultiMap([["a", 1], ["b", 2], ["a", 3]]);
   * assertEquals(map.set("a", 9).pairs, [["a", 9], ["b", 2]]);
   * ```
   */
  set(key: K, value: V): this {
    this.#store.set(key, value);
    return this;
  }

  /**
   * Gives a key these values, as {@linkcode MultiMap.prototype.update} would.
   *
   * @param key The key, in any spelling.
   * @param values The values. With none, the key is deleted.
   * @returns This map.
   *
   * @example
   * ```ts
   * import { MultiMap } from "@keyfold/maps";
   * import { assertEquals } from "@std/assert";
   *
   * const map = new MultiMap([["a", 1], ["b", 2], ["a", 3]]);
   * assertEquals(map.setAll("a", [7, 8, 9]).pairs, [["a", 7], ["b", 2], ["a", 8], ["a", 9]]);
   * ```
   */
  setAll(key: K, values: Iterable<V> & object): this {
    checkIterable("call MultiMap.setAll()", "these values", values);
    const copy = this.#store.copyKey(key);
    const all = [...values];
    const intact = this.#store.recoverKey(key, copy);
    if (all.length === 0) this.delete(intact);
    else this.update(all.map((value): [K, V] => [intact, value]));
    return this;
  }

  /**
   * Appends every pair, or none if one fails.
   *
   * @param entries The pairs.
   * @returns This map.
   */
  extend(entries: Entries<K, V>): this {
    this.#store.extend("call MultiMap.extend()", entries);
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
    const store = this.#store;
    const pairs = store.plan(store.read("call MultiMap.update()", entries));
    // For each key, its old pairs that have not been overwritten, the last one first.
    const oldPairs = new Map<Group<K>, number[]>();
    for (const pair of pairs) {
      const old = oldPairs.get(pair.group) ??
        pair.group.positions(store.list).slice().reverse();
      oldPairs.set(pair.group, old);
      store.write(old.pop() ?? NOWHERE, pair, pair.value);
    }
    store.remove([...oldPairs.values()].flat());
    return this;
  }

  /**
   * Appends the pairs whose key was absent before the call, or none if one fails.
   *
   * @param entries The pairs.
   * @returns This map.
   *
   * @example
   * ```ts
   * import { MultiMap } from "@keyfold/maps";
   * import { assertEquals } from "@std/assert";
   *
   * const query = new MultiMap({ page: "2" }).merge({ page: "1", sort: "new" });
   * assertEquals(query.pairs, [["page", "2"], ["sort", "new"]]);
   * ```
   */
  merge(entries: Entries<K, V>): this {
    const store = this.#store;
    const pairs = store.plan(store.read("call MultiMap.merge()", entries));
    for (const pair of pairs.filter(({ group }) => group.size === 0)) {
      store.write(NOWHERE, pair, pair.value);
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
    const store = this.#store;
    return store.remove(store.positionsOf(key));
  }

  /**
   * Removes every pair of a key.
   *
   * @param key The key, in any spelling.
   * @returns Their values, in order.
   */
  popAll(key: K): V[] {
    const store = this.#store;
    const positions = store.positionsOf(key);
    const values = store.list.valuesAt(positions);
    store.remove(positions);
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
    const store = this.#store;
    const positions = store.positionsOf(key);
    return store.remove(
      positions.filter((position) => same(store.list.valueAt(position), value)),
    );
  }

  /**
   * Removes the first pair of a key.
   *
   * @param key The key, in any spelling.
   * @returns Its value, or `undefined` if the key was missing.
   *
   * @example
   * ```ts
   * import { MultiMap } from "@keyfold/maps";
   * import { assertEquals } from "@std/assert";
   *
   * const map = new MultiMap([["a", 1], ["b", 2], ["a", 3]]);
   * assertEquals([map.pop("a"), map.getAll("a")], [1, [3]]);
   * ```
   */
  pop(key: K): V | undefined {
    const first = this.#store.first(key);
    if (first === NOWHERE) return undefined;
    const value = this.#store.list.valueAt(first);
    this.#store.remove([first]);
    return value;
  }

  /**
   * Removes the last pair.
   *
   * @returns The pair, or `undefined` if the map was empty.
   */
  popEntry(): [K, V] | undefined {
    const { list } = this.#store;
    if (list.size === 0) return undefined;
    const pair = list.pairAt(list.end - 1);
    this.#store.remove([list.end - 1]);
    return pair;
  }

  /** Removes every pair. */
  clear(): void {
    this.#store.clear();
  }

  /**
   * Sorts the pairs, stably. If `compare` throws, the order is unchanged. The
   * order in which an open iterator goes on is unspecified.
   *
   * @param compare Compares two pairs. By default, `<` compares the first spelling
   * of each key, so that one key's pairs stay together and in order.
   * @returns This map.
   *
   * @example
   * ```ts
   * import { asciiCaseFold, MultiMap } from "@keyfold/maps";
   * import { assertEquals } from "@std/assert";
   *
   * const map = new MultiMap([["b", 1], ["a", 2], ["B", 3]], { transform: asciiCaseFold });
   * assertEquals(map.sort().pairs, [["a", 2], ["b", 1], ["B", 3]]);
   * ```
   */
  sort(compare?: (a: [K, V], b: [K, V]) => number): this {
    const { list } = this.#store;
    const version = list.version;
    const order = compare === undefined
      ? this.#orderByKey()
      : this.#orderBy(compare);
    if (version !== list.version) failChangedCollection();
    this.#store.rearrange(order);
    return this;
  }

  #orderByKey(): number[] {
    const { list } = this.#store;
    const index = this.#store.index();
    // The groups are read first, in case comparing keys changes the list.
    return list.positions()
      .filter((position) => index.groupAt(position).first === position)
      .map((first) => index.groupAt(first))
      .map((group) => ({ key: group.key, positions: group.positions(list) }))
      .sort((a, b) => compareKeys(a.key, b.key))
      .flatMap(({ positions }) => positions);
  }

  #orderBy(compare: (a: [K, V], b: [K, V]) => number): number[] {
    checkFunction("call MultiMap.sort()", "this comparison", compare);
    const { list } = this.#store;
    // The pairs are read first, in case the callback changes the list.
    return list.positions()
      .map((position) => ({ position, pair: list.pairAt(position) }))
      .sort((a, b) => compare([...a.pair], [...b.pair]))
      .map(({ position }) => position);
  }
}
