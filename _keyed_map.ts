/**
 * The core of the three single-valued maps.
 *
 * @module
 */

import { KeyError } from "./key_error.ts";
import {
  checkFunction,
  checkOneOf,
  type Entries,
  failChangedKey,
  failType,
  isIterable,
  normalizeKey,
  readEntries,
} from "./_input.ts";
import { KeyIndex, NONE } from "./_key_index.ts";
import { identity, type KeyStrategy, toMatcher } from "./_matcher.ts";
import { isObject, same } from "./_mix.ts";

/**
 * Which spelling of a key a map stores.
 *
 * - `"first"`: the one it was inserted with.
 * - `"last"`: the one it was last set with. A new spelling moves it to the end.
 * - `"canonical"`: the result of the strategy, a function that returns a key.
 */
export type Spelling = "first" | "last" | "canonical";

type Undo = () => void;

/**
 * Gives `target`, by default a new map, the strategy, spelling and entries of
 * `source`.
 */
export let copy: <K, V, M = KeyedMap<K, V>>(
  source: KeyedMap<K, V>,
  target?: M & KeyedMap<K, V>,
) => M;

/** Writes through `map.set`, and returns the value that the map then holds. */
export function store<K, V>(map: KeyedMap<K, V>, key: K, value: V): V {
  map.set(normalizeKey(key), value);
  // A subclass may have wrapped or dropped the value. Its `get` may insert.
  return map.set !== KeyedMap.prototype.set && map.has(key)
    ? KeyedMap.prototype.get.call(map, key)
    : value;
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
  /** While an update runs, how to take back each of its writes. */
  #journal: Undo[] | undefined;
  /**
   * Whether a hit in the map's own storage settles a match, with no call to the
   * strategy. It does not once a stored key is an object, which may change, or
   * is a canonical form, which need not be its own canonical form.
   */
  #trustsStorage = true;
  #spelling: Spelling;
  /**
   * While an update runs under the last spelling, the stored keys that will move
   * to the end if it succeeds. A move made at once would cost a copy to undo.
   */
  #moves: Map<K, [spelled: K, token: unknown]> | undefined;
  /**
   * Whether to ask the own storage before the index. That is much faster
   * for a key spelled as stored and wasted on any other, so each lookup goes by
   * how the one before it was spelled.
   */
  #asksStorage = true;

  static {
    copy = (source, target = new this(identity) as never) => {
      const index = source.#index;
      target.#index ??= index && new KeyIndex(index.matcher);
      target.#index?.reset(index!.size, index);
      target.#spelling = source.#spelling;
      target.#asksStorage = target.#trustsStorage = source.#trustsStorage;
      Map.prototype.clear.call(target);
      for (const [key, value] of source) {
        Map.prototype.set.call(target, key, value);
      }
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
    checkOneOf("spelling", spelling, ["first", "last", "canonical"]);
    if (strategy !== identity) {
      if (spelling === "canonical") {
        checkFunction(strategy);
        this.#asksStorage = this.#trustsStorage = false;
      }
      // A fold's own matcher never computes the canonical form.
      this.#index = new KeyIndex(
        toMatcher(
          spelling === "canonical"
            ? (key) => (strategy as (key: K) => K)(key)
            : strategy,
        ),
      );
    }
    this.#spelling = this.#index?.matcher.spelling ?? spelling;
  }

  /**
   * Returns the spelling in which a key is stored.
   *
   * @param key The key, in any spelling.
   * @returns The stored key, or `undefined` if the key is missing.
   */
  getKey(key: K): K | undefined {
    const stored = this.#find(key);
    return super.has(stored) ? normalizeKey(stored) : undefined;
  }

  /**
   * Returns the value of a key that must be present.
   *
   * @param key The key, in any spelling.
   * @returns The value.
   * @throws {KeyError} If the key is missing.
   */
  getOrThrow(key: K): V {
    const stored = this.#find(key);
    if (!super.has(stored)) throw new KeyError(key);
    return super.get(stored) as V;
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
    const token = this.#index?.token(key);
    if (this.#index) {
      key = this.#claim(key, token);
      // A write that may be taken back is not cached.
      this.#index.note(this.#journal ? undefined : value);
    }
    this.#journal?.push(this.#undo(key, token));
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
    const stored = this.#find(key);
    return super.has(stored) ? super.get(stored) as V : store(this, key, value);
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
    checkFunction(callback);
    const stored = this.#find(key);
    return super.has(stored)
      ? super.get(stored) as V
      : store(this, key, callback(normalizeKey(key)));
  }

  /**
   * Removes an entry.
   *
   * @param key The key, in any spelling.
   * @returns Whether the key was present.
   */
  override delete(key: K): boolean {
    const token = this.#index?.token(key);
    if (this.#index) key = this.#index.probe(key, token);
    return this.#remove(key, token);
  }

  /**
   * Removes an entry and returns its value.
   *
   * @param key The key, in any spelling.
   * @returns The value, or `undefined` if the key was missing.
   */
  pop(key: K): V | undefined {
    const value = super.get(this.#find(key));
    this.delete(key);
    return value;
  }

  /**
   * Returns whether a key matches.
   *
   * @param key The key, in any spelling.
   * @returns `true` if the map has the key.
   */
  override has(key: K): boolean {
    return super.has(this.#find(key));
  }

  /** Removes every entry. */
  override clear(): void {
    this.#recordAll();
    this.#index?.reset();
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
    checkFunction(valueEquals);
    if (!(isIterable(other) && other.size >= 0)) failType("a map", other);
    const matched = new Set<K>();
    for (const [key, value] of other) {
      const stored = this.#find(key);
      if (!super.has(stored) || !valueEquals(super.get(stored) as V, value)) {
        return false;
      }
      matched.add(stored);
    }
    return matched.size === other.size && matched.size === this.size;
  }

  /**
   * Returns the value of the matching key.
   *
   * @param key The key, in any spelling.
   * @returns The value, or `undefined` if the key is missing.
   */
  override get(key: K): V | undefined {
    if (this.#asksStorage === true) {
      const value = super.get(key);
      if (value !== undefined || !this.#index) return value;
    }
    const stored = this.#ask(key);
    return stored === NONE || this.#journal
      ? super.get(stored)
      : this.#index!.recall(this, stored);
  }

  /**
   * Sets every entry, in order. If one fails, the map is left as it was.
   *
   * @param entries The entries to set.
   * @returns This map.
   * @throws {TypeError} If `entries` is neither pairs nor a plain record.
   */
  update(entries: Entries<K, V>): this {
    const pairs = readEntries(entries, this.#index?.matcher.snapshot);
    const outer = this.#journal;
    const journal = this.#journal ??= [];
    const length = journal.length;
    // A subclass must see each write whole, so its moves cannot wait.
    const moves = this.#spelling === "last" && !this.#moves &&
      KeyedMap.prototype.set === this.set && (this.#moves = new Map());
    try {
      for (const [key, value] of pairs) this.set(key, value);
    } catch (error) {
      while (journal.length > length) journal.pop()!();
      throw error;
    } finally {
      this.#journal = outer;
      if (moves) this.#moves = undefined;
    }
    for (const [stored, [key, token]] of moves || []) {
      const value = super.get(stored) as V;
      if (this.#remove(stored, token)) {
        this.#index!.add(key, token);
        super.set(key, value);
      }
    }
    return this;
  }

  /**
   * Returns the entries in the form that the constructor takes back.
   *
   * @returns A new array of pairs, in order.
   */
  toJSON(): [K, V][] {
    return [...this];
  }

  #ask(key: K): K {
    const stored = this.#index!.find(key);
    this.#asksStorage = this.#trustsStorage && stored === key;
    return stored;
  }

  #remove(stored: K, token: unknown): boolean {
    if (super.has(stored)) {
      this.#recordAll();
      this.#index?.remove(stored, token);
    }
    return super.delete(stored);
  }

  /** Apart from `set`, which would otherwise pay for a closure's scope. */
  #undo(key: K, token: unknown): Undo {
    const value = super.get(key) as V;
    return super.has(key) ? () => super.set(key, value) : () => {
      this.#index?.remove(key, token);
      super.delete(key);
    };
  }

  /** The stored key, or something that the map's own storage lacks. */
  #find(key: K): K {
    return this.#asksStorage && (!this.#index || super.has(key))
      ? key
      : this.#ask(key);
  }

  /**
   * A removed key cannot be put back in its place, so the first removal in an
   * update saves the whole map. That copy also covers every later write.
   */
  #recordAll(): void {
    const saved = this.#journal && copy(this);
    this.#journal?.push(() => copy(saved!, this));
    this.#journal = undefined;
  }

  /** The key to write to in the map's own storage, indexed if it is new. */
  #claim(key: K, token: unknown): K {
    let stored = this.#index!.probe(key, token);
    if (isObject(key) && stored !== key && super.has(key)) failChangedKey(key);
    if (
      stored === NONE ||
      this.#spelling === "last" &&
        !same((this.#moves?.get(stored) ?? [stored])[0], key)
    ) {
      key = this.#spelling === "canonical"
        ? token as K
        : this.#index!.snapshot(key);
      if (isObject(key)) this.#asksStorage = this.#trustsStorage = false;
      if (stored === NONE || !this.#moves && this.#remove(stored, token)) {
        this.#index!.add(stored = key, token);
      }
      // A new key moves too, to stay behind the ones that move before it.
      this.#moves?.delete(stored);
      this.#moves?.set(stored, [key, token]);
    }
    return stored;
  }
}
