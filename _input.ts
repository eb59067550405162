/**
 * Reads and checks what callers pass in: entries, lists, callbacks and options.
 *
 * @module
 */

import { describe, describeFew } from "./_describe.ts";
import { isObject } from "./_mix.ts";
import { kindOf } from "./_plain_data.ts";

/**
 * What constructors and bulk writes take: an iterable of pairs, a plain record
 * (its own enumerable string keys), or nothing.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export type Entries<K, V> =
  | Iterable<readonly [K, V]>
  | (string extends K ? { readonly [key: string]: V }
    : [K & string] extends [never] ? never
    : { readonly [P in NoInfer<K> & string]?: V })
  | null
  | undefined;

export function failChangedKey(key: unknown): never {
  fail(`set key ${describe(key)}`, "key changed since it was stored");
}

/** Strings do not count: one is far more often a mistake than a list. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) &&
    typeof (value as Iterable<unknown>)[Symbol.iterator] === "function";
}

export function failChanged(): never {
  fail("continue", "callback changed the collection");
}

export function checkFunction(value: unknown): void {
  if (typeof value !== "function") failType("a function", value);
}

export function checkIterable<T>(value: Iterable<T>): Iterable<T> {
  if (!isIterable(value)) failType("an iterable object", value);
  return value;
}

export function checkOneOf(what: string, word: string, words: string[]): void {
  if (!words.includes(word)) {
    fail(
      `use ${what} ${describe(word)}`,
      `${what} must be one of ${describeFew(words)}`,
    );
  }
}

/** Throws an error in the library's one style. */
export function fail(
  action: string,
  reason: string,
  Type: ErrorConstructor = TypeError,
): never {
  throw new Type(`Cannot ${action}: ${reason}`);
}

/** Refuses a value, by its type and not its content, which may be a secret. */
export function failType(
  expected: string,
  value: unknown,
  what = "argument",
): never {
  fail(
    `use ${what}`,
    `expected ${expected}, received ${
      Array.isArray(value)
        ? `array of ${value.length}`
        : value === null
        ? value
        : typeof value
    }`,
  );
}

/** Returns the options, if there is no unknown one. */
export function checkOptions<T extends object>(
  options: T = {} as T,
  names: string[],
): T {
  if (!(options && typeof options === "object" && !isIterable(options))) {
    failType("an options object", options);
  }
  for (const name in options) checkOneOf("option", name, names);
  return options;
}

/** Calls `visit` with each entry as it is read. */
export function forEachEntry<K, V>(
  entries: Entries<K, V>,
  visit: (key: K, value: V) => unknown,
): void {
  if (entries === null || entries === undefined) return;
  if (!isIterable(entries)) {
    // On Node, `process.env` is a record with a prototype of its own.
    if (
      !(kindOf(entries) === "Object" ||
        entries === (globalThis as { process?: { env: unknown } }).process?.env)
    ) {
      failType("[key, value] pairs or a plain record", entries);
    }
    entries = Object.entries(entries) as [K, V][];
  }
  let position = 0;
  for (const pair of entries as Iterable<[K, V]>) {
    if (!(Array.isArray(pair) && pair.length === 2)) {
      failType("a [key, value] pair", pair, `entry at position ${position}`);
    }
    visit(normalizeKey(pair[0]), pair[1]);
    position++;
  }
}

/** `-0` is `0`, as in `Map`. */
export function normalizeKey<K>(key: K): K {
  return Object.is(key, -0) ? 0 as K : key;
}

/**
 * Copies entries into new pairs. Reading them all before the first write is
 * what lets the source of a bulk write throw, or be the receiver itself.
 */
export function readEntries<K, V>(
  entries: Entries<K, V>,
  snapshot?: (key: K) => K,
): [K, V][] {
  const pairs: [K, V][] = [];
  forEachEntry(entries, (key, value) =>
    // A generator may reuse one key object.
    pairs.push([isObject(key) && snapshot ? snapshot(key) : key, value]));
  return pairs;
}
