/**
 * The matcher of `structural`, with a short way for the keys that most programs
 * have: flat ones, such as `[x, y]` and `{ x, y }`.
 *
 * @module
 */

import { lengthOf } from "./_code_units.ts";
import { copyRecord } from "./_deep_copy.ts";
import type { Matcher } from "./_matcher.ts";
import { hashAtom, hashNumber, hashText, mix, SEED } from "./_mix.ts";
import { type Fields, hasField, kindOf } from "./_plain_data.ts";
import {
  copyContent,
  equalContent,
  hashContent,
  hashPair,
  LONG_TEXT,
  MAX_PARTS,
} from "./_structural.ts";
import { same } from "./_values.ts";

/**
 * The bit that is set in the hash of a flat key, and of no other. A flat key is an
 * array or record of small atoms, with no symbol for a name. Finding that out is
 * most of the work, and the bit saves doing it again to compare or copy the key.
 */
const FLAT = 2 ** 29;

/**
 * Once a place in the code has met a frozen array, V8 reads every array there four
 * times as slowly. Stored keys are frozen, and callers often pass them back.
 */
function thawed(items: unknown[]): unknown[] {
  return Object.isFrozen(items) ? [...items] : items;
}

function hashSmallAtom(part: unknown): number | undefined {
  if (typeof part === "number") return hashNumber(part);
  if (typeof part === "string") {
    return lengthOf(part) <= LONG_TEXT ? hashText(part) : undefined;
  }
  return typeof part === "object" && part !== null ? undefined : hashAtom(part);
}

function hashFlatArray(key: unknown[]): number | undefined {
  if (key.length > MAX_PARTS) return undefined;
  const items = thawed(key);
  let hash = SEED;
  for (let i = 0; i < items.length; i++) {
    const itemHash = hashSmallAtom(items[i]);
    if (itemHash === undefined) return undefined;
    hash = mix(hash, itemHash);
  }
  return hash;
}

function hasSymbolField(record: object): boolean {
  const symbols = Object.getOwnPropertySymbols(record);
  return symbols.length > 0 && symbols.some((name) => hasField(record, name));
}

function hashFlatRecord(record: Fields): number | undefined {
  if (hasSymbolField(record)) return undefined;
  let sum = 0;
  let count = 0;
  for (const name in record) {
    if (!Object.prototype.hasOwnProperty.call(record, name)) continue;
    const valueHash = hashSmallAtom(record[name]);
    if (valueHash === undefined || ++count > MAX_PARTS) return undefined;
    sum = (sum + hashPair(hashText(name), valueHash)) | 0;
  }
  return sum;
}

function hashFlat(key: unknown): number | undefined {
  const kind = kindOf(key);
  if (kind === "array") return hashFlatArray(key as unknown[]);
  if (kind === "record") return hashFlatRecord(key as Fields);
  return undefined;
}

function equalFlatArrays(stored: unknown[], key: unknown[]): boolean {
  const items = thawed(key);
  if (stored.length !== items.length) return false;
  for (let i = 0; i < items.length; i++) {
    if (!same(stored[i], items[i])) return false;
  }
  return true;
}

function equalFlatRecords(a: Fields, b: Fields): boolean {
  const names = Object.keys(a);
  let count = 0;
  for (const name in b) {
    if (!Object.prototype.hasOwnProperty.call(b, name)) continue;
    if (name !== names[count++] && !hasField(a, name)) return false;
    if (!same(a[name], b[name])) return false;
  }
  return count === names.length;
}

export const STRUCTURAL_MATCHER: Matcher = {
  hash(key) {
    const hash = hashFlat(key);
    return hash === undefined ? hashContent(key) & ~FLAT : hash | FLAT;
  },
  equals(a, b, hash = 0) {
    if (!(hash & FLAT)) return equalContent(a, b);
    if (Array.isArray(a)) return Array.isArray(b) && equalFlatArrays(a, b);
    return !Array.isArray(b) && equalFlatRecords(a as Fields, b as Fields);
  },
  snapshot(key, hash = 0) {
    if (!(hash & FLAT)) return copyContent(key);
    return Object.freeze(
      Array.isArray(key) ? key.slice() : copyRecord(key as Fields),
    );
  },
  isSameSpelling: () => true,
  isScannable: false,
};
