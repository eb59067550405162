/**
 * The storage of a `MultiMap`.
 *
 * @module
 */

import {
  type Entries,
  failChanged,
  failChangedKey,
  normalizeKey,
  readEntries,
} from "./_input.ts";
import { KeyIndex, NONE } from "./_key_index.ts";
import { type KeyStrategy, type Matcher, toMatcher } from "./_matcher.ts";
import { isObject, lengthOf } from "./_mix.ts";

/** The chain of the pairs that share a key. */
interface Group<K> {
  /** The key of the first pair. */
  key: K;
  token: unknown;
  first: number;
  last: number;
  size: number;
}

/** A pair, with its group if there is an index. */
type Row<K, V> = [key: K, value: V, group?: Group<K>];

/**
 * Pairs in order, each at a position from 1 up; 0 is no position. A removed pair
 * leaves a hole, whose key is `NONE`. Holes are closed once they outnumber the
 * pairs.
 *
 * An index leads from a key to its group, a doubly linked chain of positions. If
 * the matcher cannot throw, the index waits for a lookup in a list too long to
 * scan.
 *
 * Every pair also has a serial number, which ascends with its position and
 * survives the closing of holes. That is how an iterator finds its place again.
 */
export class PairList<K, V> {
  size = 0;
  version = 0;
  /** The position of the last pair, if there is one. No pair is after it. */
  last = 0;
  declare readonly transform: KeyStrategy<K>;
  #index: KeyIndex<K, Group<K>> | undefined;
  /** The previous position in the group, for each position. */
  #previous!: number[];
  /** How many pairs have been removed since the holes were closed. */
  #removed = 0;
  /** The next position in the group, for each position. */
  #next!: number[];
  #matcher: Matcher<K>;
  /** The matcher's `scan`. Matchers have many shapes, and are slow to read. */
  #scans: boolean | undefined;
  /** No pair is at or before this position. */
  #start = 0;
  /** Where each key object was last stored, to notice if the object changes. */
  #positions!: WeakMap<object, number>;
  /** The group at each position, if looking it up would run user code. */
  #groups: (Group<K> | undefined)[] = [];
  /** The serial at each position, where it is not the position itself. */
  #serials: number[] = [];
  /**
   * The key and the value at each position, 1,024 positions to a chunk. One array
   * of them all would spend most of a large build on being copied as it grows.
   * The first chunk starts small.
   */
  #chunks: unknown[][] = [Array(36)];

  constructor(transform: KeyStrategy<K>) {
    this.#matcher = toMatcher(this.transform = transform);
    this.#scans = this.#matcher.scan;
  }

  key(at: number): K {
    return this.#chunks[at >> 10]![(at & 1023) * 2] as K;
  }

  value(at: number): V {
    return this.#chunks[at >> 10]![(at & 1023) * 2 + 1] as V;
  }

  /** The group of a pair, if there is an index. */
  group(at: number): Group<K> | undefined {
    return this.#groups[at] ?? this.#index?.find(this.key(at));
  }

  /** The index, built if need be. */
  index(): KeyIndex<K, Group<K>> {
    if (!this.#index) {
      const equals = this.#matcher.equals;
      this.#index = new KeyIndex<K, Group<K>>({
        ...this.#matcher,
        equals: equals &&
          ((group, key, token) => equals(group.key, key, token)),
      });
      this.#positions = new WeakMap();
      this.#next = Array(this.last + 1);
      this.#previous = Array(this.last + 1);
      // A long list tends to repeat its keys. A native Map finds a string again
      // faster than the index does, because the engine keeps the string's hash.
      const seen = new Map<K, Group<K>>();
      for (let at = 1; at <= this.last; at++) {
        const key = this.key(at);
        if (key !== NONE) {
          let group = seen.get(key);
          if (!group) {
            group = this.#prepare(key, NONE)[2]!;
            // Bounded, because the engine's hash of other keys is easy to flood.
            if (seen.size < 0x8000 && lengthOf(key) >>> 0 < 99) {
              seen.set(key, group);
            }
          }
          this.#link(at, group);
        }
      }
    }
    return this.#index;
  }

  /** Every pair, in order. */
  rows(): Row<K, V>[] {
    return [
      ...this.iterate((
        at,
      ): Row<K, V> => [this.key(at), this.value(at), this.group(at)]),
    ];
  }

  /** The position of the next pair with the same key. */
  next(at: number): number {
    return this.#index ? this.#next[at]! : this.#scan(this.key(at), at);
  }

  /** A position, and the later ones with the same key. */
  chain(at: number): number[] {
    const positions: number[] = [];
    for (; at; at = this.next(at)) positions.push(at);
    return positions;
  }

  /** The number of pairs with the key of the one at `first`. */
  count(first: number): number {
    return first && this.group(first)?.size || this.chain(first).length;
  }

  /** The values of the pairs with the key of the one at `at`, its first. */
  values(at: number): V[] {
    const values: V[] = Array(this.count(at));
    for (let i = 0; at; at = this.next(at)) values[i++] = this.value(at);
    return values;
  }

  append(key: K, value: V): void {
    if (this.#scans && !this.#index) this.put(0, normalizeKey(key), value);
    else this.put(0, ...this.#prepare(key, value));
  }

  /** Makes a pair the only one of its key. */
  set(key: K, value: V): void {
    const row: Row<K, V> = this.#isScanned()
      ? [normalizeKey(key), value]
      : this.#prepare(key, value);
    const at = row[2]?.first ?? this.first(key);
    this.put(at, ...row);
    this.delete(this.chain(at).slice(1));
  }

  /**
   * Runs all the user code that a bulk write needs, or throws and changes
   * nothing. New keys get empty groups, which the caller must then fill.
   */
  plan(entries: Entries<K, V>): Row<K, V>[] {
    const pairs = readEntries(entries, this.#matcher.snapshot);
    const version = this.version;
    const created: Group<K>[] = [];
    try {
      const rows = pairs.map((pair) => this.#prepare(...pair, created));
      if (version !== this.version) failChanged();
      return rows;
    } catch (error) {
      for (const group of created) {
        if (!group.size) this.index().remove(group, group.token);
      }
      throw error;
    }
  }

  /** Overwrites a pair with one of the same key, or at position 0, appends. */
  put(at: number, key: K, value: V, group?: Group<K>): void {
    this.version++;
    if (!at) {
      at = ++this.last;
      this.size++;
      if (at !== this.version) this.#serials[at] = this.version;
      if (group) this.#link(at, group);
    }
    const chunk = this.#chunks[at >> 10] ??= Array(2048);
    chunk[(at & 1023) * 2] = key;
    chunk[(at & 1023) * 2 + 1] = value;
    if (group?.first === at) group.key = key;
    if (!this.#scans) {
      this.#groups[at] = group;
      if (isObject(key)) this.#positions.set(key, at);
    }
  }

  /** Removes the pairs at some positions, and returns whether there were any. */
  delete(positions: number[]): boolean {
    for (const at of positions) {
      const group = this.group(at);
      if (group) {
        this.#join(group, this.#previous[at]!, this.#next[at]!);
        group.key = this.key(group.first);
        if (!--group.size) this.index().remove(group, group.token);
      }
      this.put(at, NONE, NONE);
      this.size--;
      this.#removed++;
    }
    while (this.last > this.#start && this.key(this.last) === NONE) this.last--;
    while (this.last > this.#start && this.key(this.#start + 1) === NONE) {
      this.#start++;
    }
    if (this.#removed > this.size + 16) this.load(this.rows());
    return !!positions.length;
  }

  /** Starts over with all of `rows()`, in any order, or with none. */
  load(rows: Row<K, V>[]): void {
    // Serials stay in their order, so that no sort restarts an iterator.
    const serials = [
      0,
      ...rows.length ? this.iterate((at) => this.#serial(at)) : [],
    ];
    // Rows without groups predate the index, which a sort's callback may build.
    if (!rows[0]?.[2]) {
      // The reset tells a write that is under way.
      this.#index?.reset();
      this.#index = undefined;
    }
    this.#chunks = [[]];
    this.#groups = [];
    this.#next = [];
    this.#previous = [];
    this.#start =
      this.#removed =
      this.last =
      this.size =
        0;
    for (const row of rows) if (row[2]) row[2].size = 0;
    for (const row of rows) this.put(0, ...row);
    this.#serials = serials;
    this.version++;
  }

  /**
   * A live iterator over `pick(position)` of each pair, less any `NONE`. It is no
   * generator, because a `break` must leave it usable, as it does a `Map`'s.
   */
  iterate<T>(pick: (at: number) => T): MapIterator<T> {
    let at = this.#start;
    let serial = this.#serial(at);
    let done = false;
    return {
      // This gives it the iterator helpers, where the runtime has them.
      __proto__: Object.getPrototypeOf(Object.getPrototypeOf([].keys())),
      next: (): IteratorResult<T> => {
        // Pairs only ever move toward the front.
        while (at > this.last || this.#serial(at) > serial) at--;
        while (!done && at < this.last) {
          serial = this.#serial(++at);
          const value = this.key(at) === NONE ? NONE : pick(at);
          if (value !== NONE) return { value, done };
        }
        done = true;
        return { value: undefined, done };
      },
    } as never;
  }

  /** The position of the first pair that matches. `NONE` has no `first`. */
  first(key: K): number {
    return this.#isScanned()
      ? this.#scan(key, 0)
      : this.index().find(key).first ?? 0;
  }

  #serial(at: number): number {
    return this.#serials[at] ?? at;
  }

  /** Up to 32 positions, a scan beats building an index. */
  #isScanned(): boolean | undefined {
    return this.#scans && !this.#index && this.last <= 32;
  }

  #scan(key: K, at: number): number {
    const length = lengthOf(key);
    while (at++ < this.last) {
      if (
        lengthOf(this.#chunks[0]![at * 2]) === length &&
        this.#matcher.equals!(this.#chunks[0]![at * 2] as K, key)
      ) return at;
    }
    return 0;
  }

  /** Runs the user code for one write, and finds or adds the key's group. */
  #prepare(key: K, value: V, created?: Group<K>[]): Row<K, V> {
    // The index is fetched each time, because the user code may clear the list.
    const token = this.index().token(key);
    let group = this.index().probe(key, token);
    const at = this.#positions.get(key as object);
    if (
      at! <= this.last && this.key(at!) === key && this.group(at!) !== group
    ) {
      failChangedKey(key);
    }
    key = this.index().snapshot(key);
    if (group === NONE) {
      this.index().add(
        group = { token, first: 0, key, last: 0, size: 0 },
        token,
      );
      created?.push(group);
    }
    return [key, value, group];
  }

  #link(at: number, group: Group<K>): void {
    this.#join(group, group.size++ && group.last, at);
    this.#join(group, at, 0);
  }

  #join(group: Group<K>, previous: number, next: number): void {
    if (previous) this.#next[previous] = next;
    else group.first = next;
    if (next) this.#previous[next] = previous;
    else group.last = previous;
  }
}
