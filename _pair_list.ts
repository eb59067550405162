/**
 * The storage of a `MultiMap`.
 *
 * @module
 */

import { failChanged, failChangedKey, normalizeKey } from "./_input.ts";
import { KeyIndex, NONE } from "./_key_index.ts";
import { type KeyStrategy, type Matcher, toMatcher } from "./_matcher.ts";
import { isObject, lengthOf } from "./_mix.ts";

/** Up to this many positions, a scan beats building an index. */
const SCAN_LIMIT = 32;

// Pairs are kept in chunks of 1,024. One array of them all would spend most of
// a large build on being copied as it grows.
const CHUNK_BITS = 10;
const CHUNK_MASK = 1023;

const NO_LINKS = /* @__PURE__ */ new Int32Array();

/** The chain of the pairs that share a key. */
export interface Group<K> {
  /** The key of the first pair. */
  key: K;
  token: unknown;
  first: number;
  last: number;
  size: number;
}

/** A pair, with its group if it has one. */
export type Row<K, V> = [key: K, value: V, group?: Group<K>];

// Iterators that inherit from this have the helpers, where the runtime does.
const ITERATOR_PROTOTYPE = /* @__PURE__ */ Object.getPrototypeOf(
  /* @__PURE__ */ Object.getPrototypeOf(/* @__PURE__ */ [].keys()),
);

/**
 * Pairs in order, each at a position; -1 is no position. A removed pair leaves a
 * hole, whose key is `NONE`. Holes are closed once they outnumber the pairs.
 *
 * An index leads from a key to its group, a doubly linked chain of positions. If
 * the matcher cannot throw, appends skip the index and the next lookup catches
 * up, or scans the list if it is short.
 *
 * Every pair also has a serial number, which ascends with its position and
 * survives the closing of holes. That is how an iterator finds its place again.
 */
export class PairList<K, V> {
  size = 0;
  version = 0;
  readonly strategy: KeyStrategy<K>;
  /** The position for the next pair. */
  #end = 0;
  /** No pair is before this position. */
  #start = 0;
  /** The key and the value at each position. The first chunk starts small. */
  #chunks: unknown[][] = [Array(32)];
  /** The group at each position, if looking it up would run user code. */
  #groups: (Group<K> | undefined)[] = [];
  /** The next and the previous position in the group, for each position. */
  #next = NO_LINKS;
  #previous = NO_LINKS;
  /** The pairs before this position are in groups. */
  #linked = 0;
  #index: KeyIndex<K, Group<K>> | undefined;
  #matcher: Matcher<K>;
  #scans: boolean;
  /** The serials of the pairs that moved. A later pair's is position + closed. */
  #serials: number[] = [];
  /** How many holes have been closed. */
  #closed = 0;
  /** The group of each stored key object, to notice if the object changes. */
  #joined: WeakMap<object, Group<K>> | undefined;

  constructor(strategy: KeyStrategy<K>) {
    this.#matcher = toMatcher(this.strategy = strategy);
    this.#scans = !!this.#matcher.scan;
  }

  key(at: number): K {
    return this.#cell(at, 0) as K;
  }

  value(at: number): V {
    return this.#cell(at, 1) as V;
  }

  /** The group of a pair, once `index` has caught up with it. */
  group(at: number): Group<K> | undefined {
    return at < this.#linked
      ? this.#groups[at] ?? this.#index!.find(this.key(at))
      : undefined;
  }

  pair(at: number): [K, V] {
    return [this.key(at), this.value(at)];
  }

  /** The index, with every pair in it. */
  index(): KeyIndex<K, Group<K>> {
    const index = this.#index ??= groupIndex(this.#matcher);
    if (this.#linked < this.#end) this.#catchUp(index);
    return index;
  }

  /** The position of the first pair that matches. */
  first(key: K): number {
    if (this.#isScanned()) return this.#scan(key, 0);
    const group = this.index().find(key);
    return group === NONE ? -1 : group.first;
  }

  /** The position of the next pair with the same key. */
  next(at: number): number {
    return this.#index ? this.#next[at]! : this.#scan(this.key(at), at + 1);
  }

  /** The position of the last pair. */
  last(): number {
    const end = this.#end - 1;
    let at = end;
    // The value of a hole is a position with no pair between it and the hole.
    while (at >= 0 && this.key(at) === NONE) at = this.value(at) as number;
    if (at < end) this.#put(end, NONE, at as V);
    return at;
  }

  /** The number of pairs with the key of the one at `first`. */
  count(first: number): number {
    if (first < 0) return 0;
    return this.group(first)?.size ?? this.count(this.next(first)) + 1;
  }

  /** The values of the pairs with the key of the one at `first`. */
  values(first: number): V[] {
    const values: V[] = Array(this.count(first));
    const chunks = this.#chunks;
    for (let i = 0, at = first; at >= 0; at = this.next(at)) {
      values[i++] = chunks[at >> CHUNK_BITS]![(at & CHUNK_MASK) * 2 + 1] as V;
    }
    return values;
  }

  append(key: K, value: V): void {
    if (this.#scans) this.push(normalizeKey(key), value);
    else {
      this.index();
      this.push(...this.#prepare(key, value));
    }
  }

  /** Makes a pair the only one of its key. */
  set(key: K, value: V): void {
    if (!this.#isScanned()) return this.update(this.plan([[key, value]]));
    const at = this.#scan(key, 0);
    if (at < 0) return this.append(key, value);
    this.#put(at, normalizeKey(key), value);
    this.version++;
    this.removeFrom([this.next(at)]);
  }

  /**
   * Runs all the user code that a bulk write needs, or throws and changes
   * nothing. New keys get empty groups, which the caller must then fill.
   */
  plan(pairs: [K, V][]): Row<K, V>[] {
    const index = this.index();
    const { version } = this;
    const created: Group<K>[] = [];
    try {
      return pairs.map(([key, value]) => {
        const row = this.#prepare(key, value, created);
        if (version !== this.version) failChanged();
        return row;
      });
    } catch (error) {
      for (const group of created) {
        if (!group.size) index.remove(group, group.token);
      }
      throw error;
    }
  }

  push(key: K, value: V, group?: Group<K>): void {
    this.#put(this.#end++, key, value, group);
    this.size++;
    this.version++;
  }

  /** Per key, overwrites old pairs in order, then removes or appends the rest. */
  update(rows: Row<K, V>[]): void {
    const cursors = new Map<unknown, number>();
    for (const row of rows) {
      const at = cursors.get(row[2]) ?? row[2]!.first;
      cursors.set(row[2], at < 0 ? at : this.next(at));
      if (at < 0) this.push(...row);
      else this.#put(at, ...row);
      this.version++;
    }
    this.removeFrom(cursors.values());
  }

  /** Removes a pair and returns it. */
  take(at: number): [K, V] | undefined {
    if (at < 0) return;
    const pair = this.pair(at);
    this.#remove(at);
    this.#tidy();
    return pair;
  }

  /**
   * Removes the pair at each position and the later ones with its key, or only
   * those that have `value`. Then closes the holes, if there are many.
   *
   * @returns Whether any pair went.
   */
  removeFrom(positions: Iterable<number>, ...value: [V?]): boolean {
    const { size } = this;
    for (let at of positions) {
      while (at >= 0) {
        const next = this.next(at);
        if (!value.length || value.includes(this.value(at))) this.#remove(at);
        at = next;
      }
    }
    this.#tidy();
    return this.size < size;
  }

  /** Every pair. Either all have their group or none has. */
  rows(): Row<K, V>[] {
    if (this.#index) this.index();
    return [
      ...this.iterate((at): Row<K, V> => [...this.pair(at), this.group(at)]),
    ];
  }

  /** Starts over with all of `rows()`, in any order, or with none. */
  load(rows: Row<K, V>[]): void {
    if (!rows.length) this.#index?.reset();
    this.#serials = rows.length
      ? [...this.iterate((at) => this.#serial(at))]
      : [];
    this.#closed += this.#end - rows.length;
    this.#chunks = [[]];
    this.#groups = [];
    this.#joined = undefined;
    this.#next = this.#previous = NO_LINKS;
    this.#start =
      this.#end =
      this.#linked =
      this.size =
        0;
    for (const row of rows) if (row[2]) row[2].size = 0;
    for (const row of rows) this.push(...row);
    this.version++;
  }

  /**
   * A live iterator over `pick(position)` of each pair, less any `NONE`. It is no
   * generator, because a `break` must leave it usable, as it does a `Map`'s.
   */
  iterate<T>(pick: (at: number) => T): MapIterator<T> {
    let at = 0;
    let serial = 0;
    let closed = this.#closed;
    const iterator = Object.create(ITERATOR_PROTOTYPE);
    iterator.next = (): IteratorResult<T> => {
      if (closed !== this.#closed) at = 0;
      closed = this.#closed;
      for (
        at = Math.max(at, this.#start);
        at < this.#end && serial >= 0;
        at++
      ) {
        if (this.key(at) === NONE || this.#serial(at) < serial) continue;
        serial = this.#serial(at) + 1;
        const value = pick(at);
        if (value !== NONE) return { value, done: false };
      }
      serial = -1;
      return { value: undefined, done: true };
    };
    return iterator;
  }

  /** Closes the holes, if there are many. */
  #tidy(): void {
    if (this.#end > this.size * 2 + 16) this.load(this.rows());
  }

  #catchUp(index: KeyIndex<K, Group<K>>): void {
    // A long backlog tends to repeat its keys. A native Map finds a string again
    // faster than the index does, because the engine keeps the string's hash.
    const seen = this.#end - this.#linked > 1000
      ? new Map<K, Group<K>>()
      : undefined;
    for (let at = this.#linked; at < this.#end; at++) {
      const key = this.key(at);
      let group = seen?.get(key);
      if (!group && key !== NONE) {
        const token = index.token(key);
        group = index.find(key, token);
        if (group === NONE) group = this.#addGroup(key, token);
        // Bounded, because the engine's hash of other keys is easy to flood.
        if (seen && seen.size < 0x4000 && lengthOf(key) >>> 0 < 100) {
          seen.set(key, group);
        }
      }
      if (group) this.#link(at, group);
      else this.#linked++;
    }
  }

  #cell(at: number, field: number): unknown {
    return this.#chunks[at >> CHUNK_BITS]![(at & CHUNK_MASK) * 2 + field];
  }

  #serial(at: number): number {
    return this.#serials[at] ?? at + this.#closed;
  }

  #isScanned(): boolean {
    return this.#scans && !this.#index && this.#end <= SCAN_LIMIT;
  }

  #scan(key: K, at: number): number {
    const length = lengthOf(key);
    const chunk = this.#chunks[0]!;
    for (const end = this.#end; at < end; at++) {
      const stored = chunk[at * 2] as K;
      if (lengthOf(stored) === length && this.#matcher.equals!(stored, key)) {
        return at;
      }
    }
    return -1;
  }

  /** Runs the user code for one write, and finds or adds the key's group. */
  #prepare(given: K, value: V, created?: Group<K>[]): Row<K, V> {
    const index = this.#index!;
    const token = index.token(given);
    let group = index.find(given, token);
    if ((this.#joined?.get(given as object) ?? group) !== group) {
      failChangedKey(given);
    }
    const key = index.snapshot(given);
    if (group === NONE) {
      group = this.#addGroup(key, token);
      created?.push(group);
    }
    return [key, value, group];
  }

  #addGroup(key: K, token: unknown): Group<K> {
    const group = { key, token, first: -1, last: -1, size: 0 };
    this.#index!.add(group, token);
    return group;
  }

  #put(at: number, key: K, value: V, group?: Group<K>): void {
    const chunk = this.#chunks[at >> CHUNK_BITS] ??= Array(2048);
    const cell = (at & CHUNK_MASK) * 2;
    if (!this.#scans) {
      this.#groups[at] = group;
      this.#joined?.delete(chunk[cell] as object);
      if (isObject(key)) (this.#joined ??= new WeakMap()).set(key, group!);
    }
    chunk[cell] = key;
    chunk[cell + 1] = value;
    if (!group) return;
    if (at === this.#linked) this.#link(at, group);
    if (at === group.first) group.key = key;
  }

  #link(at: number, group: Group<K>): void {
    if (this.#linked++ >= this.#next.length) {
      this.#next = grow(this.#next, this.#end + at);
      this.#previous = grow(this.#previous, this.#end + at);
    }
    this.#join(group, group.size++ ? group.last : -1, at);
    this.#join(group, at, -1);
  }

  #join(group: Group<K>, previous: number, next: number): void {
    if (previous < 0) group.first = next;
    else this.#next[previous] = next;
    if (next < 0) group.last = previous;
    else this.#previous[next] = previous;
  }

  #remove(at: number): void {
    const group = this.group(at);
    if (group) {
      this.#join(group, this.#previous[at]!, this.next(at));
      if (--group.size) group.key = this.key(group.first);
      else this.#index!.remove(group, group.token);
    }
    this.#put(at, NONE, (at - 1) as V);
    this.size--;
    this.version++;
    while (this.#start < this.#end && this.key(this.#start) === NONE) {
      this.#start++;
    }
  }
}

function grow(links: Int32Array, length: number): typeof NO_LINKS {
  const grown = new Int32Array(Math.max(length, 16));
  grown.set(links);
  return grown;
}

function groupIndex<K>(matcher: Matcher<K>): KeyIndex<K, Group<K>> {
  const { equals } = matcher;
  return new KeyIndex<K, Group<K>>({
    ...matcher,
    equals: equals && ((group, key, token) => equals(group.key, key, token)),
  });
}
