/**
 * The storage of a `MultiMap`.
 *
 * @module
 */

import { changedWhile, normalizeKey } from "./_input.ts";
import {
  changedKey,
  HOLE,
  isSparse,
  KeyIndex,
  type Step,
} from "./_key_index.ts";
import type { Matcher } from "./_matcher.ts";
import { isObject, same } from "./_mix.ts";

/** Up to this many positions, a scan beats building an index. */
const SCAN_LIMIT = 32;

/** After this many keys were added among removed ones, see `#countChurn`. */
const CHURN_LIMIT = 256;

// A pair's record in `#links`.
const NEXT = 0;
const PREVIOUS = 1;
const SLOT = 2;
const LINK = 3;

// A key's record in `#groups`.
const FIRST = 0;
const LAST = 1;
const COUNT = 2;
const ID = 3;
const GROUP = 4;

const NO_LINKS = /* @__PURE__ */ new Int32Array();

/**
 * Pairs in order, in two flat arrays. A removed pair leaves a hole, so positions
 * stay valid until `tidy`, `clear` or `sort`. A position of -1 means none.
 *
 * A short list whose matcher allows it is scanned. Any other has an index from
 * key to slot, and the pairs of each slot form a doubly linked chain.
 *
 * Every pair also has a serial number, which ascends with its position and
 * survives the closing of holes. That is how an iterator finds its place again.
 */
export class PairList<K, V> {
  keys: K[] = [];
  /** At a hole, a position at or after the nearest pair before it. */
  values: V[] = [];
  size = 0;
  version = 0;
  /** No pair is before this position. */
  start = 0;
  /** How many holes have been closed. When it changes, positions have moved. */
  closed = 0;
  readonly matcher: Matcher<K>;
  #index: KeyIndex<K> | undefined;
  #links = NO_LINKS;
  #groups: number[] | undefined;
  #nextId = 0;
  #churn = 0;
  /** The serials of the pairs that moved. A later pair's is position + closed. */
  #serials: number[] | undefined;
  /** For each key object that could change: its slot, and how many pairs use it. */
  #held: Map<unknown, { slot: number; uses: number }> | undefined;

  constructor(matcher: Matcher<K>) {
    this.matcher = matcher;
    if (!matcher.scan) this.indexed();
  }

  /** The index, built now if the list has been scanned so far. */
  indexed(): KeyIndex<K> {
    if (this.#index) return this.#index;
    const index = this.#index = new KeyIndex(this.matcher);
    this.#groups = [];
    this.keys.forEach((key, at) => {
      if (key === HOLE) return;
      const token = index.token(key);
      const slot = index.find(key, token);
      this.#link(at, slot < 0 ? index.add(key, token) : slot);
    });
    return index;
  }

  /** The position of the first pair that matches. */
  first(key: K): number {
    if (!this.#index) return this.#scan(key, this.start);
    const slot = this.#index.find(key);
    return slot < 0 ? -1 : this.firstOf(slot);
  }

  /** The position of the next pair with the same key. */
  next(at: number): number {
    return this.#index
      ? this.#links[at * LINK + NEXT]!
      : this.#scan(this.keys[at]!, at + 1);
  }

  /** The position of a slot's first pair. */
  firstOf(slot: number): number {
    return this.#groups![slot * GROUP + FIRST] ?? -1;
  }

  /** A number for the key of a pair, which stays while the key is present. */
  idAt(at: number): number {
    this.indexed();
    return this.#groups![this.#slotAt(at) * GROUP + ID]!;
  }

  /** The number of pairs with the key of the one at `first`. */
  count(first: number): number {
    if (first < 0) return 0;
    if (this.#index) return this.#groups![this.#slotAt(first) * GROUP + COUNT]!;
    return 1 + this.count(this.next(first));
  }

  /** The values of the pair at `first` and the later ones with its key. */
  valuesFrom(first: number): V[] {
    const values: V[] = [];
    for (let at = first; at >= 0; at = this.next(at)) {
      values.push(this.values[at] as V);
    }
    return values;
  }

  /** Whether a stored key matches another key. */
  matches(stored: K, key: K): boolean {
    if (same(stored, key)) return true;
    const first = this.first(key);
    return first >= 0 && first === this.first(stored);
  }

  /** The position of the last pair. */
  last(): number {
    const end = this.keys.length - 1;
    let at = end;
    while (at >= 0 && this.keys[at] === HOLE) at = this.values[at] as number;
    // No later call walks over these holes again.
    if (at < end) this.values[end] = at as V;
    return at;
  }

  /** The positions of all pairs. */
  positions(): number[] {
    const positions: number[] = [];
    this.keys.forEach((key, at) => key === HOLE || positions.push(at));
    return positions;
  }

  /** Appends a pair, or with `replace` makes it the only one of its key. */
  write(key: K, value: V, replace: boolean): void {
    key = normalizeKey(key);
    let first = -1;
    let slot = -1;
    if (this.#index || this.keys.length >= SCAN_LIMIT) {
      const index = this.#index ?? this.indexed();
      const token = index.token(key);
      slot = index.find(key, token);
      this.#checkUnchanged(key, slot);
      key = index.snapshot(key);
      if (slot < 0) slot = this.#addKey(key, token);
      else if (replace) first = this.firstOf(slot);
    } else if (replace) first = this.#scan(key, this.start);
    if (first < 0) return this.push(slot, key, value);
    this.overwrite(first, key, value);
    this.removeFrom(this.next(first));
    this.tidy();
  }

  /**
   * Runs all the user code that a bulk write needs, and gives new keys their
   * slots. The caller must then `push` a pair for each of those.
   */
  plan(pairs: [K, V][]): Step<K, V>[] {
    const index = this.indexed();
    this.#countChurn();
    return index.plan(pairs, (key, slot) => this.#checkUnchanged(key, slot));
  }

  /** Appends a pair whose slot is known. */
  push(slot: number, key: K, value: V): void {
    const at = this.keys.length;
    this.keys.push(key);
    this.values.push(value);
    this.size++;
    this.version++;
    if (this.#index) this.#link(at, slot);
  }

  /** Replaces a pair with one whose key matches. */
  overwrite(at: number, key: K, value: V): void {
    if (this.#index) {
      const slot = this.#slotAt(at);
      this.#hold(this.keys[at]!, slot, -1);
      this.#hold(key, slot, 1);
      if (at === this.firstOf(slot)) this.#index.keys[slot] = key;
    }
    this.keys[at] = key;
    this.values[at] = value;
    this.version++;
  }

  remove(at: number): void {
    const { keys } = this;
    if (this.#index) this.#unlink(at);
    keys[at] = HOLE;
    this.values[at] = (at - 1) as V;
    this.size--;
    this.version++;
    while (this.start < keys.length && keys[this.start] === HOLE) this.start++;
  }

  /** Removes the pair at `first` and the later ones with its key. */
  removeFrom(first: number): void {
    for (let at = first, next; at >= 0; at = next) {
      next = this.next(at);
      this.remove(at);
    }
  }

  /** Closes the holes if there are many. */
  tidy(): void {
    if (isSparse(this.keys.length, this.size)) this.#rebuild(this.positions());
  }

  clear(): void {
    if (this.size > 0) this.version++;
    this.#index?.clear();
    this.#rebuild([]);
  }

  /** Sorts the pairs, stably, by a comparison of their positions. */
  sort(compare: (a: number, b: number) => number): void {
    const { version, closed } = this;
    const positions = this.positions();
    const order = positions.slice().sort((a, b) => {
      const result = compare(a, b);
      if (version !== this.version || closed !== this.closed) {
        throw changedWhile("sort");
      }
      return result;
    });
    this.version++;
    this.#rebuild(positions, order);
  }

  /** Takes the pairs of another list with the same matcher. */
  copy(source: PairList<K, V>): void {
    this.#index = source.#index &&
      new KeyIndex(this.matcher).copy(source.#index);
    this.#nextId = source.#nextId;
    this.#load(source, source.positions());
  }

  /** The serial number of a position, which may be the one past the end. */
  serialAt(at: number): number {
    const serials = this.#serials;
    return serials && at < serials.length ? serials[at]! : at + this.closed;
  }

  /** The first position whose serial number is at least `serial`. */
  seek(serial: number): number {
    let low = 0;
    let high = this.keys.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.serialAt(middle) < serial) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #rebuild(positions: number[], order = positions): void {
    this.#serials = positions.map((at) => this.serialAt(at));
    this.closed += this.keys.length - positions.length;
    this.#load(this, order);
  }

  /** Starts over with some pairs of `source`, whose slots the index shares. */
  #load(source: PairList<K, V>, order: number[]): void {
    const { keys, values } = source;
    const links = source.#links;
    const oldGroups = source.#groups;
    const slots = this.#index?.compact();
    this.keys = order.map((at) => keys[at]!);
    this.values = order.map((at) => values[at] as V);
    this.size = order.length;
    this.start = this.#churn = 0;
    this.#links = NO_LINKS;
    this.#held = undefined;
    if (!slots) return;
    const groups: number[] = this.#groups = [];
    slots.forEach((slot, old) => {
      if (slot >= 0) groups.push(0, 0, 0, oldGroups![old * GROUP + ID]!);
    });
    order.forEach((from, at) => {
      this.#link(at, slots[links[from * LINK + SLOT]!]!);
    });
  }

  #slotAt(at: number): number {
    return this.#links[at * LINK + SLOT]!;
  }

  #scan(key: K, from: number): number {
    const { keys } = this;
    const scan = this.matcher.scan!;
    for (let at = from; at < keys.length; at++) {
      if (scan(keys[at]!, key)) return at;
    }
    return -1;
  }

  #addKey(key: K, token: unknown): number {
    this.#countChurn();
    return this.#index!.add(key, token);
  }

  /**
   * A native `Map` keeps deleted entries in its hash chains until it next grows,
   * so deleting and adding one key over and over takes linear time each. The
   * index's own table does not, and takes over once that could be happening.
   */
  #countChurn(): void {
    const index = this.#index!;
    if (index.keys.length > index.size && ++this.#churn === CHURN_LIMIT) {
      index.useTable();
    }
  }

  #link(at: number, slot: number): void {
    let links = this.#links;
    const link = at * LINK;
    if (link >= links.length) {
      this.#links = new Int32Array(this.keys.length * LINK * 2);
      this.#links.set(links);
      links = this.#links;
    }
    const groups = this.#groups!;
    const group = slot * GROUP;
    while (group >= groups.length) groups.push(0, 0, 0, this.#nextId++);
    let previous = -1;
    if (groups[group + COUNT]!++ > 0) {
      previous = groups[group + LAST]!;
      links[previous * LINK + NEXT] = at;
    } else {
      groups[group + FIRST] = at;
      this.#index!.keys[slot] = this.keys[at]!;
    }
    groups[group + LAST] = at;
    links[link + NEXT] = -1;
    links[link + PREVIOUS] = previous;
    links[link + SLOT] = slot;
    this.#hold(this.keys[at]!, slot, 1);
  }

  #unlink(at: number): void {
    const links = this.#links;
    const groups = this.#groups!;
    const next = links[at * LINK + NEXT]!;
    const previous = links[at * LINK + PREVIOUS]!;
    const slot = this.#slotAt(at);
    const group = slot * GROUP;
    groups[group + COUNT]!--;
    if (next < 0) groups[group + LAST] = previous;
    else links[next * LINK + PREVIOUS] = previous;
    if (previous >= 0) links[previous * LINK + NEXT] = next;
    else if (next < 0) this.#index!.remove(slot);
    else {
      groups[group + FIRST] = next;
      // The index must not keep the removed pair's key alive.
      this.#index!.keys[slot] = this.keys[next]!;
    }
    this.#hold(this.keys[at]!, slot, -1);
  }

  #hold(key: K, slot: number, change: number): void {
    if (!isObject(key) || this.matcher.scan || this.matcher.snapshot) return;
    const held = this.#held ??= new Map();
    const uses = (held.get(key)?.uses ?? 0) + change;
    if (uses > 0) held.set(key, { slot, uses });
    else held.delete(key);
  }

  #checkUnchanged(key: K, slot: number): void {
    const held = this.#held?.get(key);
    if (held && held.slot !== slot) throw changedKey(key);
  }
}
