/**
 * Hashing, comparing and copying keys by their content. The walks use plain loops,
 * because callbacks would overflow the stack within the limit on depth.
 *
 * @module
 */

import { lengthOf } from "./_code_units.ts";
import { copyRecord, deepCopy } from "./_deep_copy.ts";
import { hashAtom, hashNumber, hashText, mix, randomSeed } from "./_mix.ts";
import {
  type Fields,
  fieldsOf,
  hasField,
  type Kind,
  kindOf,
  timeOf,
  typedArrayName,
} from "./_plain_data.ts";
import { same } from "./_values.ts";

export const MAX_DEPTH = 1000;
export const MAX_PARTS = 1_000_000;

/** Past this length, looking up a string's hash is quicker than computing it. */
export const LONG_TEXT = 100;

/** What the hashing of one key has learned. A flat key needs none. */
interface Walk {
  /** How many parts it has met, in containers at any depth. */
  parts: number;
  /** The hashes of bulky parts, which count as one and may repeat many times. */
  hashes: Map<unknown, number> | undefined;
  /** Whether it is comparing. Then it meets parts again, and remembers them all. */
  isComparing: boolean;
}

function startWalk(parts: number): Walk {
  return { parts, hashes: undefined, isComparing: false };
}

/** Counts the parts of a container, and refuses a key that is past the limits. */
function enter(count: number, depth: number, walk: Walk | undefined): void {
  if (walk && !walk.isComparing) walk.parts += count;
  if (depth >= MAX_DEPTH || (walk?.parts ?? count) > MAX_PARTS) {
    throw new RangeError(
      "Cannot use key: key is cyclic or has over 1000 levels or 1000000 parts",
    );
  }
}

/** Whether a part can be hashed on the spot, with no walk. */
export function isSmallAtom(part: unknown): boolean {
  if (typeof part === "string") return lengthOf(part) <= LONG_TEXT;
  return typeof part !== "object";
}

// Each kind ends its hash in its own way. No part hashes to one of these seeds, so
// none can cancel the parts before it.
const START = /* @__PURE__ */ randomSeed();
const ARRAY_END = /* @__PURE__ */ randomSeed();
const RECORD_END = /* @__PURE__ */ randomSeed();
const DATE_END = /* @__PURE__ */ randomSeed();
const SET_END = /* @__PURE__ */ randomSeed();
const MAP_END = /* @__PURE__ */ randomSeed();

export function hashPair(nameHash: number, valueHash: number): number {
  return mix(mix(START, nameHash), valueHash);
}

function hashArray(items: unknown[], depth: number, walk?: Walk): number {
  enter(items.length, depth, walk);
  let hash = START;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    const itemHash = isSmallAtom(item)
      ? hashAtom(item)
      : hashPart(item, depth + 1, walk ??= startWalk(items.length));
    hash = mix(hash, itemHash);
  }
  return mix(hash, ARRAY_END);
}

// Fields and members have no order, so their hashes are summed.

function hashRecord(record: Fields, depth: number, walk?: Walk): number {
  const names = fieldsOf(record);
  enter(names.length, depth, walk);
  let sum = 0;
  for (const name of names) {
    const value = record[name];
    const valueHash = isSmallAtom(value)
      ? hashAtom(value)
      : hashPart(value, depth + 1, walk ??= startWalk(names.length));
    sum = (sum + hashPair(hashAtom(name), valueHash)) | 0;
  }
  return mix(sum, RECORD_END);
}

function hashSet(set: Set<unknown>, depth: number, walk: Walk): number {
  enter(set.size, depth, walk);
  let sum = 0;
  for (const member of set) {
    sum = (sum + hashPair(hashPart(member, depth + 1, walk), 0)) | 0;
  }
  return mix(sum, SET_END);
}

function hashMap(
  map: Map<unknown, unknown>,
  depth: number,
  walk: Walk,
): number {
  enter(map.size, depth, walk);
  let sum = 0;
  for (const [key, value] of map) {
    const keyHash = hashPart(key, depth + 1, walk);
    sum = (sum + hashPair(keyHash, hashPart(value, depth + 1, walk))) | 0;
  }
  return mix(sum, MAP_END);
}

function hashTypedArray(items: ArrayLike<number | bigint>): number {
  let hash = hashText(typedArrayName(items)!);
  for (let i = 0; i < items.length; i++) hash = mix(hash, hashAtom(items[i]));
  return mix(hash, ARRAY_END);
}

function hashByKind(
  value: unknown,
  kind: Kind | undefined,
  depth: number,
  walk?: Walk,
): number {
  switch (kind) {
    case "array":
      return hashArray(value as unknown[], depth, walk);
    case "record":
      return hashRecord(value as Fields, depth, walk);
    case "date":
      return mix(hashNumber(timeOf(value as Date)), DATE_END);
    case "set":
      return hashSet(value as Set<unknown>, depth, walk ?? startWalk(0));
    case "map":
      return hashMap(
        value as Map<unknown, unknown>,
        depth,
        walk ?? startWalk(0),
      );
    case "typed array":
      return hashTypedArray(value as ArrayLike<number>);
    case undefined:
      return hashAtom(value);
  }
}

function hashPart(part: unknown, depth: number, walk: Walk): number {
  if (isSmallAtom(part)) return hashAtom(part);
  const known = walk.hashes?.get(part);
  if (known !== undefined) return known;
  const kind = kindOf(part);
  const hash = hashByKind(part, kind, depth, walk);
  if (walk.isComparing || kind === "typed array" || typeof part === "string") {
    (walk.hashes ??= new Map()).set(part, hash);
  }
  return hash;
}

/** Hashes a key, and refuses one that is past the limits. */
export function hashContent(key: unknown): number {
  return hashByKind(key, kindOf(key), 0);
}

function equalLists(a: unknown[], b: unknown[], walk?: Walk): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    if (!same(a[i], b[i]) && !equalParts(a[i], b[i], walk)) return false;
  }
  return true;
}

function equalRecords(a: Fields, b: Fields, walk?: Walk): boolean {
  const ours = fieldsOf(a);
  const theirs = fieldsOf(b);
  if (ours.length !== theirs.length) return false;
  for (let i = 0; i < ours.length; i++) {
    const name = ours[i]!;
    if (name !== theirs[i] && !hasField(b, name)) return false;
    if (!equalParts(a[name], b[name], walk)) return false;
  }
  return true;
}

/** Pairs each member of a set, or entry of a map, with an equal one of the other. */
function equalMembers(ours: unknown[], theirs: unknown[], walk: Walk): boolean {
  if (ours.length !== theirs.length) return false;
  const byHash = new Map<number, unknown[]>();
  for (const member of theirs) {
    const hash = hashPart(member, 0, walk);
    const alike = byHash.get(hash);
    if (alike) alike.push(member);
    else byHash.set(hash, [member]);
  }
  for (const member of ours) {
    const alike = byHash.get(hashPart(member, 0, walk)) ?? [];
    let i = alike.length - 1;
    while (i >= 0 && !equalParts(member, alike[i], walk)) i--;
    if (i < 0) return false;
    alike.splice(i, 1);
  }
  return true;
}

function equalParts(a: unknown, b: unknown, walk?: Walk): boolean {
  if (same(a, b)) return true;
  const kind = kindOf(a);
  if (kind === undefined || kind !== kindOf(b)) return false;
  switch (kind) {
    case "array":
      return equalLists(a as unknown[], b as unknown[], walk);
    case "record":
      return equalRecords(a as Fields, b as Fields, walk);
    case "date":
      return same(timeOf(a as Date), timeOf(b as Date));
    case "typed array":
      return typedArrayName(a as object) === typedArrayName(b as object) &&
        equalLists(a as unknown[], b as unknown[]);
    case "set":
    case "map":
      return equalMembers(
        [...a as Iterable<unknown>],
        [...b as Iterable<unknown>],
        walk ?? { ...startWalk(0), isComparing: true },
      );
  }
}

/** Compares two keys that {@linkcode hashContent} accepts. */
export function equalContent(a: unknown, b: unknown): boolean {
  return equalParts(a, b);
}

/** Copies a key deeply, and freezes its arrays and records. */
export function copyContent<K>(key: K): K {
  const kind = kindOf(key);
  if (kind === "array") {
    const items = key as unknown[];
    enter(items.length, 0, undefined);
    if (items.every(isSmallAtom)) return Object.freeze(items.slice()) as K;
  } else if (kind === "record") {
    const copy = copyRecord(key as Fields);
    const isFlat = fieldsOf(copy).every((name) => isSmallAtom(copy[name]));
    if (isFlat) return Object.freeze(copy) as K;
  }
  // Refuses an oversized key before it is copied.
  hashContent(key);
  return deepCopy(key, Object.freeze);
}
