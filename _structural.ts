/**
 * Hashing, comparing and copying keys by their content. The walks use plain loops,
 * because callbacks would overflow the stack within the limit on depth.
 *
 * @module
 */

import { fail } from "./_input.ts";
import type { Matcher } from "./_matcher.ts";
import { hashAtom, isObject, mix, same, SEED } from "./_mix.ts";
import {
  deepCopy,
  type Fields,
  fieldsOf,
  hasField,
  type Kind,
  kindOf,
} from "./_plain_data.ts";

/** The state of one pass over a key. */
interface Walk {
  /** How many parts it has met. Negative if the key is known to be in bounds. */
  size: number;
  /** Hashes that would be costly to compute again. */
  hashes?: Map<unknown, number>;
}

type List = ArrayLike<unknown>;

const MAX_DEPTH = 1000;
const MAX_PARTS = 1e6;

/** The parts of a value. Those of a record, set or map are lists themselves. */
function partsOf(value: unknown, kind: Kind): List {
  if (kind === "Array" || kind === "TypedArray") return value as List;
  if (kind === "Date") return [+(value as Date)];
  if (kind === "Set") return [...value as Set<unknown>].map((key) => [key]);
  if (kind === "Map") return [...value as Map<unknown, unknown>];
  return fieldsOf(value as Fields).map((key) => [key, (value as Fields)[key]]);
}

function isUnordered(kind: Kind): boolean {
  return kind === "Object" || kind === "Set" || kind === "Map";
}

function hashList(list: List, walk: Walk, depth: number): number {
  let hash = SEED;
  for (let i = 0; i < list.length; i++) {
    hash = mix(hash, hashPart(list[i], walk, depth));
  }
  return hash;
}

function hashPart(value: unknown, walk: Walk, depth: number): number {
  const kind = kindOf(value);
  // These count as one part however long, and a key may repeat one many times.
  const isBulky = kind === "TypedArray" ||
    (typeof value === "string" && value.length > 99);
  if (!kind && !isBulky) return hashAtom(value);
  let hash = walk.hashes?.get(value);
  if (hash !== undefined) return hash;
  if (kind) {
    const parts = partsOf(value, kind);
    if (!isBulky && kind !== "Date") {
      if (depth++ >= MAX_DEPTH || (walk.size += parts.length) > MAX_PARTS) {
        fail(
          "use key",
          "key is cyclic, or has over 1000 levels or 1000000 parts",
          RangeError,
        );
      }
    }
    hash = isUnordered(kind) ? SEED : hashList(parts, walk, depth);
    if (isUnordered(kind)) {
      for (const part of parts as List[]) {
        hash = (hash + hashAtom(hashList(part, walk, depth))) | 0;
      }
    }
    hash = mix(hash, ~kind.charCodeAt(0));
  } else hash = hashAtom(value);
  if (isBulky || walk.size < 0) (walk.hashes ??= new Map()).set(value, hash);
  return hash;
}

/** Hashes a key, and refuses one that is past the limits. */
export function hashContent(key: unknown): number {
  return hashPart(key, { size: 0 }, 0);
}

function equalParts(a: unknown, b: unknown, walk: Walk): boolean {
  if (same(a, b)) return true;
  const kind = kindOf(a);
  if (!kind || kind !== kindOf(b)) return false;
  if (kind === "Object") {
    const fields = fieldsOf(a as Fields);
    for (const field of fields) {
      if (
        !hasField(b as Fields, field) ||
        !equalParts((a as Fields)[field], (b as Fields)[field], walk)
      ) return false;
    }
    return fields.length === fieldsOf(b as Fields).length;
  }
  const ours = partsOf(a, kind);
  const theirs = partsOf(b, kind);
  if (ours.length !== theirs.length) return false;
  if (!isUnordered(kind)) {
    for (let i = 0; i < ours.length; i++) {
      if (!equalParts(ours[i], theirs[i], walk)) return false;
    }
    return kind !== "TypedArray" ||
      (a as Fields)[Symbol.toStringTag] === (b as Fields)[Symbol.toStringTag];
  }
  // Members of a set or map may be equal in content, so each pairs off once.
  // Sorting them by hash keeps the search linear.
  const unused = new Map<number, List[]>();
  const rivalsOf = (part: List): List[] => {
    const hash = hashList(part, walk, 0);
    if (!unused.has(hash)) unused.set(hash, []);
    return unused.get(hash)!;
  };
  for (const part of ours as List[]) rivalsOf(part).push(part);
  for (const part of theirs as List[]) {
    const rivals = rivalsOf(part);
    let i = rivals.length - 1;
    while (i >= 0 && !equalParts(rivals[i], part, walk)) i--;
    if (i < 0) return false;
    rivals.splice(i, 1);
  }
  return true;
}

/** Compares two keys that {@linkcode hashContent} accepts. */
export function equalContent(a: unknown, b: unknown): boolean {
  return equalParts(a, b, { size: -Infinity });
}

/** Copies a key deeply, and freezes its arrays and records. */
export function copyContent<K>(key: K): K {
  const list = key as unknown[];
  if (kindOf(key) === "Array" && list.length < 99 && !list.some(isObject)) {
    return Object.freeze(list.slice()) as K;
  }
  // Refuses an oversized key before it is copied.
  hashContent(key);
  return deepCopy(key, true);
}

function fits15Bits(value: unknown): value is number {
  return typeof value === "number" && (value << 17) >> 17 === value;
}

/**
 * A pair of small integers, such as a grid cell, fits whole in its token, and
 * only such tokens have bit 1 set. So equal tokens prove the match, which saves
 * fetching the stored key from memory.
 */
export const CONTENT_MATCHER: Matcher = {
  token(key) {
    if (kindOf(key) === "Array" && (key as List).length === 2) {
      const x = (key as List)[0];
      const y = (key as List)[1];
      if (fits15Bits(x) && fits15Bits(y)) {
        return x << 17 | (y & 0x7fff) << 2 | 2;
      }
    }
    return hashContent(key) & ~2;
  },
  equals: (stored, key, token) => (token! & 2) > 0 || equalContent(stored, key),
  snapshot: copyContent,
  oneSpelling: true,
};
