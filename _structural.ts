/**
 * Hashing, comparing and copying keys by their content. The walks use plain loops,
 * because callbacks would overflow the stack within the limit on depth.
 *
 * @module
 */

import { fail } from "./_input.ts";
import type { Matcher } from "./_matcher.ts";
import { hashAtom, isObject, lengthOf, mix, same, SEED } from "./_mix.ts";
import { deepCopy, type Fields, kindOf } from "./_plain_data.ts";

/** The state of one pass over a key. */
interface Walk {
  /** How many parts it has met. Negative if the key is known to be in bounds. */
  size: number;
  /** Hashes that would be costly to compute again. */
  hashes?: Map<unknown, number>;
}

type List = unknown[];

function hasField(record: unknown, field: unknown): boolean {
  return ({}).propertyIsEnumerable.call(record, field as PropertyKey);
}

/**
 * A record's enumerable fields, a date's time, or the members of a set or map as
 * pairs. An array or typed array is its own list of parts.
 */
function partsOf(value: unknown, kind: string): List {
  if (kind === "Object") {
    const fields: List = Object.keys(value as Fields);
    for (const field of Object.getOwnPropertySymbols(value)) {
      if (hasField(value, field)) fields.push(field);
    }
    return fields;
  }
  if (kind === "Date") return [+(value as Date)];
  if (kind === "Set") return [...value as Set<unknown>].map((key) => [key, 0]);
  return kind === "Map" ? [...value as Map<unknown, unknown>] : value as List;
}

function equalParts(a: unknown, b: unknown, walk: Walk): boolean {
  if (same(a, b)) return true;
  const kind = kindOf(a);
  if (!kind || kind !== kindOf(b)) return false;
  const ours = partsOf(a, kind);
  const theirs = partsOf(b, kind);
  if (ours.length !== theirs.length) return false;
  if (kind === "Object") {
    for (const field of ours as string[]) {
      if (
        !hasField(b, field) ||
        !equalParts((a as Fields)[field], (b as Fields)[field], walk)
      ) return false;
    }
    return true;
  }
  // Sorting by hash lines up the members of two sets or maps, but for those that
  // hash alike. Each of these is sought among the rest, and pairs off once.
  const compare = (a: unknown, b: unknown) =>
    hashPart(a, walk, 0) - hashPart(b, walk, 0);
  if (ours !== a) {
    ours.sort(compare);
    theirs.sort(compare);
  }
  for (let i = 0; i < ours.length; i++) {
    let j = i;
    while (!equalParts(ours[i], theirs[j], walk)) {
      if (ours === a || ++j === ours.length || compare(ours[i], theirs[j])) {
        return false;
      }
    }
    if (j > i) theirs[j] = theirs[i];
  }
  return true;
}

function hashPart(value: unknown, walk: Walk, depth: number): number {
  if (walk.hashes?.has(value)) return walk.hashes.get(value)!;
  const kind = kindOf(value);
  // These count as one part however long, and a key may repeat one many times.
  const isBulky = ArrayBuffer.isView(value) || lengthOf(value) > 99;
  let hash = hashAtom(kind || value);
  if (kind) {
    const parts = partsOf(value, kind);
    if (
      !isBulky && kind !== "Date" &&
      (++depth > 1000 || (walk.size += parts.length) > 1e6)
    ) {
      fail(
        "use key",
        "key is cyclic or has over 1000 levels or 1000000 parts",
        RangeError,
      );
    }
    for (let i = 0; i < parts.length; i++) {
      const part = (kind === "Object"
        ? [parts[i], (value as Fields)[parts[i] as string]]
        : parts[i]) as List;
      // Pairs have no order, so their hashes are summed.
      hash = parts === value || kind === "Date"
        ? mix(hash, hashPart(part, walk, depth))
        : (hash +
          mix(
            mix(hashPart(part[0], walk, depth), SEED),
            hashPart(part[1], walk, depth),
          )) | 0;
    }
    // No part hashes to this, so none can cancel the parts before it.
    hash = mix(hash, SEED >> 1);
  }
  if (isBulky || walk.size < 0) (walk.hashes ??= new Map()).set(value, hash);
  return hash;
}

function fits15Bits(value: unknown): value is number {
  return typeof value === "number" && (value << 17) >> 17 === value;
}

/** Hashes a key, and refuses one that is past the limits. */
export function hashContent(key: unknown): number {
  return hashPart(key, { size: 0 }, 0);
}

/** Compares two keys that {@linkcode hashContent} accepts. */
export function equalContent(a: unknown, b: unknown): boolean {
  return equalParts(a, b, { size: -1e9 });
}

/** Copies a key deeply, and freezes its arrays and records. */
export function copyContent<K>(key: K): K {
  if (
    kindOf(key) === "Array" && (key as List).length < 99 &&
    !(key as List).some(isObject)
  ) return Object.freeze((key as List).slice()) as K;
  // Refuses an oversized key before it is copied.
  hashContent(key);
  return deepCopy(key, true);
}

/**
 * A pair of small integers, such as a grid cell, fits whole in its token, and
 * only such tokens have bit 1 set. So equal tokens prove the match, which saves
 * fetching the stored key from memory.
 */
export const CONTENT_MATCHER: Matcher<List> = {
  token: (key) =>
    kindOf(key) === "Array" && key.length === 2 && fits15Bits(key[0]) &&
      fits15Bits(key[1])
      ? key[0] << 17 | (key[1] << 17) >>> 15 | 2
      : hashContent(key) & ~2,
  spelling: "first",
  equals: (stored, key, token) => token! & 2 || equalContent(stored, key),
  snapshot: copyContent,
};
