/**
 * The matchers of `structural` and `structuralBy`, with a short way for the keys
 * that most programs have: flat ones, such as `[x, y]` and `{ x, y }`.
 *
 * @module
 */

import { copyRecord } from "./deep_copy.ts";
import { failUnreachableKey } from "../base/errors.ts";
import type { Matcher } from "../base/matcher.ts";
import { hashAtom, hashNumber, hashText, mix, SEED } from "../base/mix.ts";
import { type Fields, hasField, kindOf } from "./plain_data.ts";
import {
  addPair,
  copyContent,
  equalContent,
  hashContent,
  LONG_TEXT,
  MAX_PARTS,
  type Transform,
} from "./structural.ts";
import { same } from "../base/values.ts";

/**
 * The bit that is set in the hash of a flat key, and of no other. A flat key is an
 * array or record with no object inside it and no symbol for a name. Finding
 * that out is most of the work, and the bit saves doing it again to compare or copy.
 */
const FLAT = 2 ** 29;

/** A key with more parts may repeat a long string often, so it hashes each once. */
const FEW_PARTS = 64;

/** How the strings in a key match, if not exactly. */
type TextMatcher = Matcher | undefined;

/**
 * Once a place in the code has met a frozen array, V8 reads every array there four
 * times as slowly. Stored keys are frozen, and callers often pass them back.
 */
function thawed(items: unknown[]): unknown[] {
  return Object.isFrozen(items) ? [...items] : items;
}

function hashString(part: string, text: TextMatcher): number {
  return text ? text.hash(part) : hashText(part);
}

// These give `undefined` for what is not flat.

function hashFlatPart(
  part: unknown,
  text: TextMatcher,
  known: Map<string, number> | undefined,
): number | undefined {
  if (typeof part === "number") return hashNumber(part);
  if (typeof part !== "string") {
    return typeof part === "object" && part !== null
      ? undefined
      : hashAtom(part);
  }
  if (!known || part.length <= LONG_TEXT) return hashString(part, text);
  if (!known.has(part)) known.set(part, hashString(part, text));
  return known.get(part);
}

function hashFlatArray(key: unknown[], text: TextMatcher): number | undefined {
  if (key.length > MAX_PARTS) return undefined;
  const items = thawed(key);
  const known = items.length > FEW_PARTS ? new Map() : undefined;
  let hash = SEED;
  for (let i = 0; i < items.length; i++) {
    const itemHash = hashFlatPart(items[i], text, known);
    if (itemHash === undefined) return undefined;
    hash = mix(hash, itemHash);
  }
  return hash;
}

function hashFlatRecord(key: Fields, text: TextMatcher): number | undefined {
  if (hasSymbolField(key)) return undefined;
  let known: Map<string, number> | undefined;
  let sum = 0;
  let count = 0;
  // Written this way, the loop allocates nothing and the check costs nothing.
  for (const name in key) {
    if (!Object.prototype.hasOwnProperty.call(key, name)) continue;
    if (++count > FEW_PARTS) known ??= new Map();
    const valueHash = hashFlatPart(key[name], text, known);
    if (valueHash === undefined || count > MAX_PARTS) return undefined;
    sum = addPair(sum, hashText(name), valueHash);
  }
  return sum;
}

function hashFlat(key: unknown, text: TextMatcher): number | undefined {
  const kind = kindOf(key);
  if (kind === "array") return hashFlatArray(key as unknown[], text);
  if (kind === "record") return hashFlatRecord(key as Fields, text);
  return undefined;
}

function hasSymbolField(record: object): boolean {
  const symbols = Object.getOwnPropertySymbols(record);
  return symbols.length > 0 && symbols.some((name) => hasField(record, name));
}

function equalFlatParts(a: unknown, b: unknown, text: TextMatcher): boolean {
  return same(a, b) || (text !== undefined && text.equals(a, b));
}

function equalFlatArrays(
  stored: unknown[],
  key: unknown[],
  text: TextMatcher,
): boolean {
  const items = thawed(key);
  if (stored.length !== items.length) return false;
  for (let i = 0; i < items.length; i++) {
    if (!equalFlatParts(stored[i], items[i], text)) return false;
  }
  return true;
}

function equalFlatRecords(
  stored: Fields,
  key: Fields,
  text: TextMatcher,
): boolean {
  const names = Object.keys(stored);
  let count = 0;
  for (const name in key) {
    if (!Object.prototype.hasOwnProperty.call(key, name)) continue;
    if (name !== names[count++] && !hasField(stored, name)) return false;
    if (!equalFlatParts(stored[name], key[name], text)) return false;
  }
  return count === names.length;
}

/** @param text The matcher of a built-in fold for the strings in a key, if any. */
export function createStructuralMatcher(text?: Matcher): Matcher {
  const leaves = { matcher: text };
  return {
    hash(key) {
      const hash = hashFlat(key, text);
      return hash === undefined
        ? hashContent(key, leaves) & ~FLAT
        : hash | FLAT;
    },
    equals(stored, key, hash = 0) {
      if (!(hash & FLAT)) return equalContent(stored, key, leaves);
      if (Array.isArray(stored) !== Array.isArray(key)) return false;
      return Array.isArray(key)
        ? equalFlatArrays(stored as unknown[], key, text)
        : equalFlatRecords(stored as Fields, key as Fields, text);
    },
    snapshot(key, hash = 0) {
      if (!(hash & FLAT)) return copyContent(key);
      return Object.freeze(
        Array.isArray(key) ? key.slice() : copyRecord(key as Fields),
      );
    },
    isSameSpelling: (stored, key) =>
      text === undefined || equalContent(stored, key),
    isScannable: false,
  };
}

/** A user's transform may turn any part into a container, so no key is flat. */
export function createTransformMatcher(transform: Transform): Matcher {
  const leaves = { transform };
  return {
    hash: (key) => hashContent(key, leaves),
    equals: (stored, key) => equalContent(stored, key, leaves),
    snapshot(key) {
      // Each new instance of a class has a hash of its own.
      if (hashContent(key, leaves) !== hashContent(key, leaves)) {
        failUnreachableKey(key);
      }
      return copyContent(key);
    },
    isSameSpelling: (stored, key) => equalContent(stored, key),
    isScannable: false,
  };
}
