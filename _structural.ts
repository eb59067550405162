/**
 * Hashing, comparing and copying keys by their content.
 *
 * @module
 */

import { hashAtom, hashNumber, isObject, mix, same, SEED } from "./_mix.ts";
import {
  deepCopy,
  type Fields,
  fieldsOf,
  hasField,
  kindOf,
} from "./_plain_data.ts";

const MAX_DEPTH = 1000;
const MAX_PARTS = 1_000_000;

/** Strings and typed arrays past this length are read once per key. */
const LONG = 64;

/** The state of one pass over a key. */
interface Walk {
  /** Counts against the limit. */
  parts: number;
  /** The hashes of long parts, which a key may repeat a million times. */
  hashes?: Map<unknown, number>;
  /** In a comparison, long parts already found equal. */
  equal?: Map<unknown, Set<unknown>>;
}

type List = ArrayLike<unknown> & { [Symbol.toStringTag]?: string };
type Collection = Set<unknown> | Map<unknown, unknown>;

/** Whether a key is a short array of primitives, as most are. */
function isTuple(key: unknown): key is unknown[] {
  if (!Array.isArray(key) || key.constructor !== Array || key.length > LONG) {
    return false;
  }
  for (let i = 0; i < key.length; i++) if (isObject(key[i])) return false;
  return true;
}

function enter(walk: Walk, parts: number, depth: number): void {
  if (depth >= MAX_DEPTH || (walk.parts += parts) > MAX_PARTS) {
    throw new RangeError(
      `Cannot use structural key: key is cyclic or ${
        depth >= MAX_DEPTH
          ? "nested more than 1,000 deep"
          : "has more than 1,000,000 parts"
      }`,
    );
  }
}

function hashList(list: List, walk: Walk, depth: number): number {
  let hash = mix(SEED, list.length);
  for (let i = 0; i < list.length; i++) {
    hash = mix(hash, hashPart(list[i], walk, depth));
  }
  return hash;
}

function hashFlat(value: string | List, walk: Walk): number {
  let hash = walk.hashes?.get(value);
  if (hash === undefined) {
    hash = typeof value === "string"
      ? hashAtom(value)
      : hashList(value, walk, 0) ^ hashAtom(value[Symbol.toStringTag]);
    if (value.length > LONG) (walk.hashes ??= new Map()).set(value, hash);
  }
  return hash;
}

function hashPart(value: unknown, walk: Walk, depth: number): number {
  if (typeof value === "number") return hashNumber(value);
  if (typeof value === "string") return hashFlat(value, walk);
  const kind = kindOf(value);
  if (!kind) return hashAtom(value);
  if (kind === "TypedArray") return hashFlat(value as List, walk);
  if (kind === "Date") return mix(hashNumber(+(value as Date)), 1);
  if (kind === "Array") {
    enter(walk, (value as List).length, depth);
    return hashList(value as List, walk, depth + 1);
  }
  // A sum does not depend on the order of the members.
  let sum = 0;
  const add = (name: unknown, member: unknown): void => {
    const hash = mix(hashPart(name, walk, depth + 1), SEED);
    sum = (sum + hashNumber(hash ^ hashPart(member, walk, depth + 1))) | 0;
  };
  if (kind === "Object") {
    const fields = fieldsOf(value as Fields);
    enter(walk, fields.length, depth);
    for (const field of fields) add(field, (value as Fields)[field]);
    return mix(sum, 2);
  }
  const isMap = kind === "Map";
  enter(walk, (value as Collection).size * (isMap ? 2 : 1), depth);
  for (const [name, member] of (value as Collection).entries()) {
    add(isMap ? name : 0, member);
  }
  return mix(sum, isMap ? 3 : 4);
}

/** Hashes a key, and refuses one that is past the limits. */
export function hashContent(key: unknown): number {
  return hashPart(key, { parts: 0 }, 0);
}

function equalLists(a: List, b: List, walk: Walk): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    if (!same(a[i], b[i]) && !equalParts(a[i], b[i], walk)) return false;
  }
  return true;
}

/**
 * Pairs off the members of two sets or maps. Several members may be equal in
 * content, so each is used once, and hashes keep the search linear.
 */
function equalMembers(a: Collection, b: Collection, walk: Walk): boolean {
  if (a.size !== b.size) return false;
  const hashOf = (member: unknown): number => {
    walk.parts = -Infinity;
    return a.size > 1 ? hashPart(member, walk, -1) : 0;
  };
  const unused = new Map<number, unknown[]>();
  for (const member of a) {
    const hash = hashOf(member);
    if (!unused.get(hash)?.push(member)) unused.set(hash, [member]);
  }
  for (const member of b) {
    const rivals = unused.get(hashOf(member)) ?? [];
    let i = rivals.length - 1;
    while (i >= 0 && !equalParts(rivals[i], member, walk)) i--;
    if (i < 0) return false;
    rivals.splice(i, 1);
  }
  return true;
}

function equalParts(a: unknown, b: unknown, walk: Walk): boolean {
  if (same(a, b)) return true;
  const kind = kindOf(a);
  if (!kind || kind !== kindOf(b)) return false;
  if (kind === "Array") return equalLists(a as List, b as List, walk);
  if (kind === "Date") return same(+(a as Date), +(b as Date));
  if (kind === "TypedArray") {
    const known = walk.equal?.get(a);
    if (known?.has(b)) return true;
    const equal =
      (a as List)[Symbol.toStringTag] === (b as List)[Symbol.toStringTag] &&
      equalLists(a as List, b as List, walk);
    if (equal && (a as List).length > LONG) {
      (walk.equal ??= new Map()).set(a, (known ?? new Set()).add(b));
    }
    return equal;
  }
  if (kind !== "Object") {
    return equalMembers(a as Collection, b as Collection, walk);
  }
  const fields = fieldsOf(a as Fields);
  if (fields.length !== fieldsOf(b as Fields).length) return false;
  for (const field of fields) {
    if (
      !hasField(b as Fields, field) ||
      !equalParts((a as Fields)[field], (b as Fields)[field], walk)
    ) return false;
  }
  return true;
}

/** Compares two keys that {@linkcode hashContent} has accepted. */
export function equalContent(a: unknown, b: unknown): boolean {
  return equalParts(a, b, { parts: 0 });
}

/** Copies a key deeply, and freezes its arrays and records. */
export function copyContent<K>(key: K): K {
  if (isTuple(key)) return Object.freeze(key.slice()) as K;
  return isObject(key) ? deepCopy(key, true) : key;
}
