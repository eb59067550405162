/**
 * The key index that every collection shares. Read this file first.
 *
 * @module
 */

import { failChanged, normalizeKey } from "./_input.ts";
import type { Matcher } from "./_matcher.ts";
import { mix, same, SEED } from "./_mix.ts";

/** Stands for no key at all. No caller can have it as a key. */
export const NONE = /* @__PURE__ */ Symbol() as never;

/**
 * Leads from any spelling of a key to one item, usually the stored key.
 *
 * Canonical forms go in a native `Map`. Hashes go in an open-addressed table
 * with linear probing, which keeps no folded or serialized copy of a key.
 *
 * Only `token`, `find`, `probe` and `snapshot` run user code. A write calls them
 * first and changes things after, which is why a strategy that throws or
 * re-enters cannot leave it half done.
 */
export class KeyIndex<K, T = K> {
  size = 0;
  declare readonly matcher: Matcher<K, T>;
  #snapshot: Matcher<K, T>["snapshot"];
  /** Per cell, a value that the owner has cached. */
  #notes: unknown[] | undefined;
  /** Changes with the items, to catch user code that re-enters. */
  #version = 0;
  /** Per cell, its item. */
  #items!: T[];
  #equals: Matcher<K, T>["equals"];
  /** Takes the place of the table, if tokens are canonical forms. */
  #native: Map<unknown, T> | undefined;
  /** The cell of the item that was last found or added. */
  #cell = 0;
  /** Per cell: 0 if empty, 2 if vacated, or the hash of its item, made odd. */
  #hashes!: Int32Array;
  /** How many more inserts the table takes before it is rebuilt. */
  #room!: number;
  #token: Matcher<K, T>["token"];

  constructor(matcher: Matcher<K, T>) {
    this.matcher = matcher;
    // Matchers come in many shapes, which makes their fields slow to read.
    this.#token = matcher.token;
    this.#equals = matcher.equals;
    this.#snapshot = matcher.snapshot;
    this.reset();
  }

  /** What `probe`, `add` and `remove` need to know about a key. */
  token(key: K): unknown {
    const token = this.#token(normalizeKey(key));
    return this.#native ? token : (token as number) | 1;
  }

  /** The form in which to store a key. */
  snapshot(key: K): K {
    const version = this.#version;
    if (this.#snapshot) key = this.#snapshot(key);
    if (version !== this.#version) failChanged();
    return normalizeKey(key);
  }

  /** The item of the matching key, or `NONE`. */
  find(key: K): T {
    return this.probe(key, this.token(key));
  }

  /** `find`, for a caller that has the token. */
  probe(
    key: K,
    token: unknown,
    equals: Matcher<K, T>["equals"] = this.#equals,
  ): T {
    if (this.#native) {
      const item = this.#native.get(token);
      return item !== undefined || this.#native.has(token) ? item as T : NONE;
    }
    const version = this.#version;
    const hashes = this.#hashes;
    // Two rounds bring a token's top bits down to the mask.
    for (
      let at = mix(mix(SEED, token as number), 0);
      hashes[at &= hashes.length - 1];
      at++
    ) {
      if (hashes[at] === token) {
        const item = this.#items[at]!;
        const found = equals!(item, key, token as number);
        if (version !== this.#version) failChanged();
        this.#cell = at;
        if (found) return item;
      }
    }
    return NONE;
  }

  /**
   * The value that `owner` holds for the item that `find` just returned. It is
   * cached, to save that second lookup the next time. A large table of text does
   * without, because there the memory matters more.
   */
  recall<V>(owner: Map<T, V>, item: T): V | undefined {
    const get = Map.prototype.get;
    if (this.#native || (!this.#snapshot && this.#items.length > 0x8000)) {
      return get.call(owner, item);
    }
    this.#notes ??= Array(this.#items.length);
    return (this.#notes[this.#cell] ??= get.call(owner, item)) as V;
  }

  /** Caches a value, or none, for the item just found or added. */
  note(value?: unknown): void {
    if (this.#notes) this.#notes[this.#cell] = value;
  }

  /** Adds an item for a key that `probe` has just missed. */
  add(item: T, token: unknown): void {
    if (this.#native) this.#native.set(token, item);
    else {
      if (!this.#room) this.reset(this.size);
      const hashes = this.#hashes;
      let at = mix(mix(SEED, token as number), 0);
      while (hashes[at &= hashes.length - 1]! & 1) at++;
      hashes[at] = token as number;
      this.#items[at] = item;
      this.#room--;
      this.#cell = at;
    }
    this.size++;
    this.#version++;
  }

  /** Removes an item, if it is present. */
  remove(item: T, token: unknown): void {
    if (!same(this.probe(item as never, token, same), item)) return;
    this.size--;
    this.#version++;
    if (this.#native) this.#native.delete(token);
    else {
      // Probes go past a vacated cell, and inserts reuse it.
      this.#hashes[this.#cell] = 2;
      this.#items[this.#cell] = NONE;
      this.note();
      if (this.size < this.#hashes.length >> 5) this.reset(this.size);
    }
  }

  /** Starts over with no items, or with all `size` items of `source`. */
  reset(size = 0, source: KeyIndex<K, T> = this): void {
    const hashes = source.#hashes;
    const items = source.#items;
    let capacity = 16;
    while (capacity < size * 2) capacity *= capacity < 0x8000 ? 4 : 2;
    this.#version++;
    if (this.#equals) {
      this.#hashes = new Int32Array(capacity);
      this.#items = Array(capacity);
      this.#notes = undefined;
      this.#room = capacity * 5 / 8;
      for (let at = this.size = 0; this.size < size; at++) {
        if (hashes[at]! & 1) this.add(items[at]!, hashes[at]);
      }
    } else this.#native = new Map(size ? source.#native : []);
    this.size = size;
  }
}
