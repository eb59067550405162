/**
 * The key index that every collection shares. Read this file first.
 *
 * @module
 */

import { describe } from "./_describe.ts";
import { changedWhile, normalizeKey } from "./_input.ts";
import type { Matcher } from "./_matcher.ts";
import { hashAtom, mix, same } from "./_mix.ts";

/** Takes the place of a removed key. No caller can have it as a key. */
export const HOLE = /* @__PURE__ */ Symbol() as never;

/** A table cell whose key was removed. Probes go past it; inserts reuse it. */
const TOMBSTONE = -1;

/** Whether so many positions are holes that it is time to close them. */
export function isSparse(positions: number, live: number): boolean {
  return positions > live * 2 + 16;
}

/** The error for a stored key object that would now match other keys. */
export function changedKey(key: unknown): TypeError {
  return new TypeError(
    `Cannot set key ${describe(key)}: the key has changed since it was stored`,
  );
}

/** One write of a bulk operation, with all user code already run. */
export interface Step<K, V> {
  slot: number;
  key: K;
  value: V;
}

/**
 * Numbers distinct keys with slots, in insertion order, and finds a key's slot.
 *
 * Canonical forms go in a native `Map`. Hashes go in an open-addressed table
 * with linear probing, where a cell holds `slot + 1` in the bits that chose its
 * position and the rest of the hash above them. So a probe passes most other
 * keys without leaving the table.
 *
 * Only `token`, `find`, `snapshot` and `plan` run user code. A write calls them
 * first and changes things after, which is why a strategy that throws or
 * re-enters cannot leave it half done.
 */
export class KeyIndex<K> {
  /** The key in each slot, or `HOLE`. An owner may put in a matching key. */
  keys: K[] = [];
  size = 0;
  readonly matcher: Matcher<K>;
  #tokens: unknown[] = [];
  #native: Map<unknown, number> | undefined;
  #table: Int32Array | undefined;
  #version = 0;

  constructor(matcher: Matcher<K>) {
    this.matcher = matcher;
    this.clear();
  }

  /** What `find` and `add` need to know about a key. */
  token(key: K): unknown {
    const { token, equals } = this.matcher;
    const result = token(normalizeKey(key));
    // Every engine stores 30 bits without boxing them.
    return equals ? mix(result as number, 0) >>> 2 : result;
  }

  /** The slot of the matching key, or -1. */
  find(key: K, token: unknown = this.token(key)): number {
    if (this.#native) return this.#native.get(token) ?? -1;
    const { equals } = this.matcher;
    const table = this.#table!;
    const mask = table.length - 1;
    const hash = this.#hash(token);
    const version = this.#version;
    for (let at = hash & mask;; at = (at + 1) & mask) {
      const cell = table[at]!;
      if (cell === 0) return -1;
      if ((cell ^ hash) & ~mask) continue;
      const slot = (cell & mask) - 1;
      const stored = this.keys[slot]!;
      const found = equals
        ? (typeof key === "object" && stored === key) || equals(stored, key)
        : same(this.#tokens[slot], token);
      this.#checkVersion(version);
      if (found) return slot;
    }
  }

  /** The form in which to store a key. */
  snapshot(key: K): K {
    const { snapshot } = this.matcher;
    const version = this.#version;
    if (snapshot) key = snapshot(normalizeKey(key));
    this.#checkVersion(version);
    return normalizeKey(key);
  }

  /** Gives the next slot to a key that `find` has just missed. */
  add(key: K, token: unknown): number {
    const slot = this.keys.length;
    this.#native?.set(token, slot);
    this.keys.push(key);
    this.#tokens.push(token);
    this.size++;
    this.#version++;
    const table = this.#table;
    if (table) {
      if (slot < loadLimit(table.length)) this.#place(slot);
      else this.useTable();
    }
    return slot;
  }

  /** Leaves a hole. Other keys keep their slots. */
  remove(slot: number): void {
    const token = this.#tokens[slot];
    this.#native?.delete(token);
    const table = this.#table;
    if (table) {
      const mask = table.length - 1;
      let at = this.#hash(token) & mask;
      while ((table[at]! & mask) !== slot + 1) at = (at + 1) & mask;
      table[at] = TOMBSTONE;
    }
    this.keys[slot] = HOLE;
    this.#tokens[slot] = 0;
    this.size--;
    this.#version++;
  }

  /**
   * Finds or adds the key of every pair, or throws and adds none. `check` sees
   * each key with its slot, which is -1 if it was absent before the call.
   */
  plan<V>(
    pairs: [K, V][],
    check: (key: K, slot: number) => void,
  ): Step<K, V>[] {
    const version = this.#version;
    const end = this.keys.length;
    const fresh = new KeyIndex(this.matcher);
    const steps = pairs.map(([given, value]) => {
      const token = this.token(given);
      let slot = this.find(given, token);
      check(given, slot);
      const key = this.snapshot(given);
      if (slot < 0) {
        slot = fresh.find(given, token);
        slot = end + (slot < 0 ? fresh.add(key, token) : slot);
      }
      return { slot, key, value };
    });
    this.#checkVersion(version);
    try {
      fresh.keys.forEach((key, slot) => this.add(key, fresh.#tokens[slot]));
    } catch (error) {
      // The engine's cap on the size of a Map.
      for (let slot = end; slot < this.keys.length; slot++) this.remove(slot);
      throw error;
    }
    return steps;
  }

  clear(): void {
    this.keys = [];
    this.#tokens = [];
    this.size = 0;
    this.#version++;
    this.#table = this.matcher.equals && new Int32Array(16);
    this.#native = this.#table ? undefined : new Map();
  }

  /** Takes the keys of `source`, in the same slots. */
  copy(source: KeyIndex<K>): this {
    this.keys = source.keys.slice();
    this.#tokens = source.#tokens.slice();
    this.size = source.size;
    this.#version++;
    this.#table = source.#table?.slice();
    this.#native = source.#native && new Map(source.#native);
    return this;
  }

  /** Closes the holes, and returns the new slot for each old one. */
  compact(): number[] {
    const { keys } = this;
    const tokens = this.#tokens;
    this.clear();
    return keys.map((key, i) => key === HOLE ? -1 : this.add(key, tokens[i]));
  }

  /** Closes the holes if there are many. For owners that remember no slots. */
  tidy(): void {
    if (isSparse(this.keys.length, this.size)) this.compact();
  }

  /** Builds a table with room to spare, in place of any table or native map. */
  useTable(): void {
    const { keys } = this;
    let capacity = 64;
    while (keys.length >= loadLimit(capacity)) {
      capacity *= capacity < 0x10000 ? 4 : 2;
    }
    this.#table = new Int32Array(capacity);
    this.#native = undefined;
    for (let slot = 0; slot < keys.length; slot++) {
      if (keys[slot] !== HOLE) this.#place(slot);
    }
  }

  #hash(token: unknown): number {
    return this.matcher.equals
      ? token as number
      : mix(hashAtom(token), 0) >>> 2;
  }

  #place(slot: number): void {
    const table = this.#table!;
    const mask = table.length - 1;
    const hash = this.#hash(this.#tokens[slot]);
    let at = hash & mask;
    while (table[at]! > 0) at = (at + 1) & mask;
    table[at] = (hash & ~mask) | (slot + 1);
  }

  #checkVersion(version: number): void {
    if (version !== this.#version) throw changedWhile("match key");
  }
}

/**
 * How many slots, holes included, a table takes. Small tables stay emptier for
 * short probes; large ones fill further to save memory.
 */
function loadLimit(capacity: number): number {
  return capacity > 0x10000 ? capacity * 0.625 : capacity >> 1;
}
