/**
 * Live iteration over a `PairList`.
 *
 * @module
 */

import { HOLE } from "./_key_index.ts";
import type { PairList } from "./_pair_list.ts";

/** Makes an item from the pair at a position, or returns `HOLE` to skip it. */
export type Pick<K, V, T> = (list: PairList<K, V>, at: number) => T;

/**
 * Not a generator, because a `break` must leave it usable, as it does a `Map`'s.
 * The list does not know its iterators, so an abandoned one costs it nothing.
 */
class PairIterator<K, V, T> {
  #list: PairList<K, V> | undefined;
  #pick: Pick<K, V, T>;
  #at = 0;
  #serial = 0;
  #closed: number;

  static {
    // Inherits the iterator helpers, without needing the `Iterator` global.
    const { getPrototypeOf } = Object;
    Object.setPrototypeOf(
      this.prototype,
      getPrototypeOf(getPrototypeOf([].keys())),
    );
  }

  constructor(list: PairList<K, V>, pick: Pick<K, V, T>) {
    this.#list = list;
    this.#pick = pick;
    this.#closed = list.closed;
  }

  next(): IteratorResult<T, undefined> {
    const list = this.#list;
    if (list) {
      let at = this.#at;
      if (this.#closed !== list.closed) {
        this.#closed = list.closed;
        at = this.#serial && list.seek(this.#serial);
      }
      for (at = Math.max(at, list.start); at < list.keys.length; at++) {
        if (list.keys[at] === HOLE) continue;
        const value = this.#pick(list, at);
        if (value === HOLE) continue;
        this.#at = at + 1;
        this.#serial = list.serialAt(at) + 1;
        return { value, done: false };
      }
      this.#list = undefined;
    }
    return { value: undefined, done: true };
  }
}

export function iterate<K, V, T>(
  list: PairList<K, V>,
  pick: Pick<K, V, T>,
): MapIterator<T> {
  return new PairIterator(list, pick) as unknown as MapIterator<T>;
}

export function pickKey<K, V>(list: PairList<K, V>, at: number): K {
  return list.keys[at]!;
}

export function pickValue<K, V>(list: PairList<K, V>, at: number): V {
  return list.values[at] as V;
}

export function pickPair<K, V>(list: PairList<K, V>, at: number): [K, V] {
  return [list.keys[at]!, list.values[at] as V];
}
