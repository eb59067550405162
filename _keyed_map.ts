/**
 * The core of the three single-valued maps.
 *
 * @module
 */

import {
  checkFunction,
  type Entries,
  isIterable,
  normalizeKey,
  notOneOf,
  wrongType,
} from "./_input.ts";
import { changedKey, KeyIndex } from "./_key_index.ts";
import {
  identity, type KeyStrategy,
  NO_STRATEGY,
  readEntries,
  toMatcher,
} from "./_matcher.ts";
import { isObject, same } from "./_mix.ts";
import { KeyError } from "./key_error.ts";

/**
 * Which spelling of a key a map stores.
 *
 * - `"first"`: the one it was inserted with.
 * - `"last"`: the one it was last set with. A new spelling moves it to the end.
 * - `"canonical"`: the result of the strategy, a function that returns a key.
 */
export type Spelling = "first" | "last" | "canonical";

const SPELLINGS = ["first", "last", "canonical"];

type Undo = () => void;

/** Gives a new, empty map the strategy, spelling and entries of another. */
export let copyInto: <K, V, M>(
  target: M & KeyedMap<K, V>,
  source: KeyedMap<K, V>,
) => M;

/** Writes through `map.set`, and returns the value that the map then holds. */
export function store<K, V>(map: KeyedMap<K, V>, key: K, value: V): V {
  map.set(key, value);
  if (map.set === baseSet) return value;
  // A subclass may have wrapped or dropped the value. Its `get` may insert.
  return map.has(key) ? baseGet.call(map, key) : value;
}

/**
 * A `Map` whose own storage holds the stored keys and their values, so that the
 * platform compares, clones and prints it truthfully. An index beside it leads
 * from any spelling to the stored key.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 *
 * @internal
 */
export class KeyedMap<K, V> extends Map<K, V> {
  #index: KeyIndex<K> | undefined;
  #spelling: Spelling;
  /** While an update runs, how to take back each of its writes. */
  #journal: Undo[] | undefined;

  static {
    copyInto = (target, source) => {
      const index = source.#index;
      target.#index = index && new KeyIndex(index.matcher).copy(index);
      target.#spelling = source.#spelling;
      target.#load(source.#pairs());
      return target;
    };
  }

  /**
   * Creates an empty map.
   *
   * @param strategy How keys match.
   * @param spelling Which spelling of a key to store.
   */
  constructor(strategy: KeyStrategy<K>, spelling: Spelling = "first") {
    super();
    let matcher = toMatcher(strategy);
    if (!SPELLINGS.includes(spelling)) {
      throw notOneOf("spelling", spelling, SPELLINGS);
    }
    this.#spelling = spelling;
    if (matcher === NO_STRATEGY) return;
    if (spelling === "canonical") {
      checkFunction(strategy, 'use spelling "canonical" with this strategy');
      matcher = { ...matcher, snapshot: strategy as (key: K) => K };
    }
    this.#index = new KeyIndex(matcher);
  }

  /**
   * Returns the value of the matching key.
   *
   * @param key The key, in any spelling.
   * @returns The value, or `undefined` if the key is missing.
   */
  override get(key: K): V | undefined {
    const index = this.#index;
    if (index === undefined) return super.get(key);
    if (this.#matchesItself(key)) {
      const value = super.get(key);
      if (value !== undefined) return value;
    }
    const slot = index.find(key);
    return slot < 0 ? undefined : super.get(index.keys[slot]!);
  }

  /**
   * Returns whether a key matches.
   *
   * @param key The key, in any spelling.
   * @returns `true` if the map has the key.
   */
  override has(key: K): boolean {
    const index = this.#index;
    if (index === undefined) return super.has(key);
    return (this.#matchesItself(key) && super.has(key)) || index.find(key) >= 0;
  }

  /**
   * Returns the spelling in which a key is stored.
   *
   * @param key The key, in any spelling.
   * @returns The stored key, or `undefined` if the key is missing.
   */
  getKey(key: K): K | undefined {
    const index = this.#index;
    if ((!index || this.#matchesItself(key)) && super.has(key)) {
      return normalizeKey(key);
    }
    const slot = index ? index.find(key) : -1;
    return slot < 0 ? undefined : index!.keys[slot];
  }

  /**
   * Returns the value of a key that must be present.
   *
   * @param key The key, in any spelling.
   * @returns The value.
   * @throws {KeyError} If the key is missing.
   */
  getOrThrow(key: K): V {
    const value = this.#peek(key);
    if (value === undefined && !this.has(key)) throw new KeyError(key);
    return value as V;
  }

  /**
   * Inserts or overwrites an entry. Every other insertion and overwrite calls
   * this method, so a subclass that overrides it sees them all.
   *
   * @param key The key, in any spelling.
   * @param value The value.
   * @returns This map.
   * @throws {TypeError} If `key` is a stored object that has since changed.
   */
  override set(key: K, value: V): this {
    const index = this.#index;
    if (index !== undefined && !(this.#matchesItself(key) && super.has(key))) {
      const token = index.token(key);
      const slot = index.find(key, token);
      this.#checkUnchanged(key, slot);
      if (slot < 0) {
        const stored = index.snapshot(key);
        super.set(stored, value);
        index.add(stored, token);
        if (this.#journal) this.#recordInsert(stored, index.keys.length - 1);
        return this;
      }
      if (this.#spelling === "last") this.#respell(slot, index.snapshot(key));
      key = index.keys[slot]!;
    }
    if (this.#journal) this.#recordWrite(key);
    return super.set(key, value);
  }

  /**
   * Returns the value of a key, after inserting `value` if the key is missing.
   *
   * @param key The key, in any spelling.
   * @param value The value to insert.
   * @returns The value that the key has.
   */
  override getOrInsert(key: K, value: V): V {
    const found = this.#peek(key);
    return found !== undefined || this.has(key)
      ? found as V
      : store(this, normalizeKey(key), value);
  }

  /**
   * Returns the value of a key, after computing and inserting one if the key is
   * missing. If the callback sets the key itself, its result still wins.
   *
   * @param key The key, in any spelling.
   * @param callback Computes the value from the key.
   * @returns The value that the key has.
   */
  override getOrInsertComputed(key: K, callback: (key: K) => V): V {
    checkFunction(callback, "compute a value");
    const found = this.#peek(key);
    if (found !== undefined || this.has(key)) return found as V;
    key = normalizeKey(key);
    return store(this, key, callback(key));
  }

  /**
   * Sets every entry, in order. If one fails, the map is left as it was.
   *
   * @param entries The entries to set.
   * @returns This map.
   * @throws {TypeError} If `entries` is neither pairs nor a plain record.
   */
  update(entries: Entries<K, V>): this {
    const index = this.#index;
    const pairs = readEntries(entries, index?.matcher ?? toMatcher<K>(identity));
    const outer = this.#journal;
    if (index && this.#spelling === "last" && this.set === baseSet && !outer) {
      // Taking back a move costs a copy of the map, so settle everything that
      // can fail before the first one.
      const check = (key: K, slot: number) => this.#checkUnchanged(key, slot);
      for (const { slot, key, value } of index.plan(pairs, check)) {
        this.#respell(slot, key);
        super.set(index.keys[slot]!, value);
      }
      return this;
    }
    const journal: Undo[] = this.#journal = [];
    const rollBack = () => journal.reverse().forEach((undo) => undo());
    try {
      for (const [key, value] of pairs) this.set(key, value);
    } catch (error) {
      rollBack();
      this.#journal = outer;
      if (!outer) index?.tidy();
      throw error;
    }
    outer?.push(rollBack);
    this.#journal &&= outer;
    return this;
  }

  /**
   * Removes an entry.
   *
   * @param key The key, in any spelling.
   * @returns Whether the key was present.
   */
  override delete(key: K): boolean {
    const index = this.#index;
    const slot = index ? index.find(key) : -1;
    if (index ? slot < 0 : !super.has(key)) return false;
    this.#recordAll();
    if (!index) return super.delete(key);
    super.delete(index.keys[slot]!);
    index.remove(slot);
    index.tidy();
    return true;
  }

  /**
   * Removes an entry and returns its value.
   *
   * @param key The key, in any spelling.
   * @returns The value, or `undefined` if the key was missing.
   */
  pop(key: K): V | undefined {
    const value = this.#peek(key);
    this.delete(key);
    return value;
  }

  /** Removes every entry. */
  override clear(): void {
    this.#recordAll();
    this.#index?.clear();
    super.clear();
  }

  /**
   * Returns whether another map has the same entries, in any order. Its keys
   * must match this map's one to one, by this map's strategy.
   *
   * @param other The map to compare with.
   * @param valueEquals Compares this map's value with the other's. By default,
   * SameValueZero.
   * @returns `true` if the maps are equal.
   */
  equals(
    other: ReadonlyMap<K, V>,
    valueEquals: (a: V, b: V) => boolean = same,
  ): boolean {
    checkFunction(valueEquals, "compare values");
    if (!isIterable(other) || typeof other.size !== "number") {
      throw wrongType("compare maps", "a map", other);
    }
    if (super.size !== other.size) return false;
    const matched = new Set<unknown>();
    for (const [key, value] of other) {
      const stored = this.getKey(key) as K;
      if (stored === undefined && !this.has(key)) return false;
      if (!valueEquals(super.get(stored) as V, value)) return false;
      matched.add(stored);
    }
    return matched.size === other.size;
  }

  /**
   * Returns the entries in the form that the constructor takes back.
   *
   * @returns A new array of pairs, in order.
   */
  toJSON(): [K, V][] {
    return this.#pairs();
  }

  /**
   * Whether finding `key` in the map's own storage settles the match, with no
   * call to the strategy. An object may have changed since it was stored, and a
   * user's canonical form need not be its own canonical form.
   */
  #matchesItself(key: K): boolean {
    return !isObject(key) &&
      (this.#spelling !== "canonical" || !!this.#index!.matcher.equals);
  }

  #peek(key: K): V | undefined {
    return baseGet.call(this, key);
  }

  #checkUnchanged(key: K, slot: number): void {
    if (isObject(key) && super.has(key) && this.#index!.keys[slot] !== key) {
      throw changedKey(key);
    }
  }

  /** Swaps in a new spelling. The write that follows puts it at the end. */
  #respell(slot: number, key: K): void {
    const index = this.#index!;
    const stored = index.keys[slot]!;
    if (same(stored, key) || index.matcher.oneSpelling) return;
    this.#recordAll();
    super.delete(stored);
    index.keys[slot] = key;
  }

  #pairs(): [K, V][] {
    return [...super.entries()];
  }

  #load(pairs: [K, V][]): void {
    super.clear();
    for (const [key, value] of pairs) super.set(key, value);
  }

  #recordInsert(key: K, slot: number): void {
    this.#journal!.push(() => {
      super.delete(key);
      this.#index!.remove(slot);
    });
  }

  #recordWrite(key: K): void {
    const value = super.get(key) as V;
    this.#journal!.push(
      super.has(key) ? () => super.set(key, value) : () => super.delete(key),
    );
  }

  /**
   * A removed key cannot be put back in its place, so the first removal in an
   * update saves the whole map. That copy also covers every later write.
   */
  #recordAll(): void {
    if (!this.#journal) return;
    const index = this.#index;
    const saved = index && new KeyIndex(index.matcher).copy(index);
    const pairs = this.#pairs();
    this.#journal.push(() => {
      index?.copy(saved!);
      this.#load(pairs);
    });
    this.#journal = undefined;
  }
}

const { get: baseGet, set: baseSet } = KeyedMap.prototype;
