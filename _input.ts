/**
 * Reads and checks what callers pass in: entries, lists, callbacks and options.
 * Each `action` completes the phrase "Cannot …".
 *
 * @module
 */

import { describe, describeFew, typeName } from "./_describe.ts";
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

/** The error for an argument of the wrong type. */
export function wrongType(
  action: string,
  expected: string,
  value: unknown,
): TypeError {
  return new TypeError(
    `Cannot ${action}: expected ${expected}, received ${typeName(value)}`,
  );
}

/** The error for a callback that wrote to the collection that was calling it. */
export function changedWhile(action: string): TypeError {
  return new TypeError(`Cannot ${action}: a callback changed the collection`);
}

/** Strings do not count: one is far more often a mistake than a list. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) &&
    typeof (value as Iterable<unknown>)[Symbol.iterator] === "function";
}

export function checkIterable(value: unknown, action: string): void {
  if (!isIterable(value)) throw wrongType(action, "an iterable object", value);
}

export function checkFunction(value: unknown, action: string): void {
  if (typeof value !== "function") throw wrongType(action, "a function", value);
}

export function checkOptions(options: unknown, names: readonly string[]): void {
  if (options === undefined) return;
  if (typeof options !== "object" || !options || isIterable(options)) {
    throw wrongType("read options", "an object", options);
  }
  for (const name in options) {
    if (!names.includes(name)) throw notOneOf("option", name, names);
  }
}

/** The error for a word that is not among the allowed ones. */
export function notOneOf(
  what: string,
  word: unknown,
  allowed: readonly string[],
): TypeError {
  return new TypeError(
    `Cannot use ${what} ${describe(word)}: expected one of ${
      describeFew(allowed)
    }`,
  );
}

/** `-0` is `0`, as in `Map`. */
export function normalizeKey<K>(key: K): K {
  return key === 0 ? 0 as K : key;
}

/** Calls `visit` with each entry as it is read. */
export function forEachEntry<K, V>(
  entries: Entries<K, V>,
  visit: (key: K, value: V) => unknown,
): void {
  if (entries === null || entries === undefined) return;
  let pairs: unknown = entries;
  if (!isIterable(pairs)) {
    // On Node, `process.env` is a record with a prototype of its own.
    const host = globalThis as { process?: { env: unknown } };
    if (kindOf(pairs) !== "Object" && pairs !== host.process?.env) {
      const expected = "an iterable of [key, value] pairs or a plain record";
      throw wrongType("read entries", expected, pairs);
    }
    pairs = Object.entries(entries);
  }
  let position = 0;
  for (const pair of pairs as Iterable<unknown>) {
    if (!Array.isArray(pair) || pair.length !== 2) {
      const action = `read the entry at position ${position}`;
      throw wrongType(action, "a [key, value] pair", pair);
    }
    visit(normalizeKey(pair[0]), pair[1]);
    position++;
  }
}
