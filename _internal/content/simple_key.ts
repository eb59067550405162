/**
 * The short way through the keys that most programs have. A simple key is of modest
 * size and, once transformed, has only arrays, dates, primitives, and records with no
 * symbol for a name. Keys that are equal are both simple, or neither is.
 *
 * Hashing finds out whether a key is simple. Comparing and copying then rely on that.
 *
 * @module
 */

import { lengthOf } from "../base/code_units.ts";
import { hashAtom, hashNumber, hashText, mix } from "../base/mix.ts";
import { same } from "../base/values.ts";
import { copyDate, copyRecord } from "./deep_copy.ts";
import {
  addPair,
  ARRAY_END,
  finish,
  hashDate,
  RECORD_END,
  START,
} from "./hash_steps.ts";
import {
  type Fields,
  hasField,
  kindOf,
  MAX_DEPTH,
  symbolFieldsOf,
  timeOf,
} from "./plain_data.ts";
import {
  equalContent,
  EXACT,
  type Leaves,
  LONG_TEXT,
  MAX_PARTS,
  transformed,
} from "./structural.ts";

/** A key with more parts may repeat a long string often, so it hashes each once. */
const FEW_PARTS = 64;

/** A transform is called for every part, however often a long string repeats. */
const MAX_TRANSFORMED_PARTS = 256;

/** What one pass over a key has found so far. */
interface Walk {
  isSimple: boolean;
  parts: number;
  readonly maxParts: number;
  /** How many arrays and records it has met, which also bounds its depth. */
  containers: number;
  /** The hashes of long strings. */
  known: Map<string, number> | undefined;
}

/**
 * Once a place in the code has met a frozen array, V8 reads every array there four
 * times as slowly. Stored keys are frozen, and callers often pass them back.
 */
function thawed(items: unknown[]): unknown[] {
  return Object.isFrozen(items) ? [...items] : items;
}

/** Counts a container, and returns whether the key may still be simple. */
function enter(walk: Walk, parts: number): boolean {
  walk.parts += parts;
  if (++walk.containers > MAX_DEPTH || walk.parts > walk.maxParts) {
    walk.isSimple = false;
  }
  return walk.isSimple;
}

function hashArray(array: unknown[], leaves: Leaves, walk: Walk): number {
  if (!enter(walk, array.length)) return 0;
  const items = thawed(array);
  let hash = START;
  for (let i = 0, { length } = items; i < length; i++) {
    hash = mix(hash, hashPart(items[i], leaves, walk));
  }
  return hash;
}

function hashRecord(record: Fields, leaves: Leaves, walk: Walk): number {
  if (!enter(walk, 0)) return 0;
  let sum = 0;
  // Written this way, the loop allocates nothing and the check costs nothing.
  for (const name in record) {
    if (!Object.prototype.hasOwnProperty.call(record, name)) continue;
    walk.parts++;
    sum = addPair(sum, hashText(name), hashPart(record[name], leaves, walk));
  }
  if (symbolFieldsOf(record).length > 0) walk.isSimple = false;
  return sum;
}

function hashString(text: string, { matcher }: Leaves): number {
  return matcher === undefined ? hashText(text) : matcher.hash(text);
}

/** It is small enough to be inlined in each loop, and takes the usual parts itself. */
function hashPart(part: unknown, leaves: Leaves, walk: Walk): number {
  if (leaves.transform === undefined) {
    if (typeof part === "number") return hashNumber(part);
    if (typeof part === "string" && walk.parts <= FEW_PARTS) {
      return hashString(part, leaves);
    }
  }
  return hashOtherPart(part, leaves, walk);
}

function hashOtherPart(part: unknown, leaves: Leaves, walk: Walk): number {
  const kind = kindOf(part);
  if (kind === "array") {
    return finish(hashArray(part as unknown[], leaves, walk), ARRAY_END);
  }
  if (kind === "record") {
    return finish(hashRecord(part as Fields, leaves, walk), RECORD_END);
  }
  if (kind === "date") return hashDate(part as Date);
  if (kind === undefined && leaves.transform && walk.parts <= walk.maxParts) {
    return hashPart(transformed(part, leaves.transform), EXACT, walk);
  }
  if (typeof part === "string") return hashOnce(part, leaves, walk);
  if (typeof part === "object" && part !== null) walk.isSimple = false;
  return walk.isSimple ? hashAtom(part) : 0;
}

function hashOnce(text: string, leaves: Leaves, walk: Walk): number {
  if (lengthOf(text) <= LONG_TEXT) return hashString(text, leaves);
  walk.known ??= new Map();
  if (!walk.known.has(text)) walk.known.set(text, hashString(text, leaves));
  return walk.known.get(text)!;
}

/** Returns `undefined` for a key that is not simple. */
export function hashSimple(key: unknown, leaves: Leaves): number | undefined {
  const maxParts = leaves.transform ? MAX_TRANSFORMED_PARTS : MAX_PARTS;
  let kind = kindOf(key);
  if (kind === undefined && leaves.transform) {
    key = transformed(key, leaves.transform);
    kind = kindOf(key);
    leaves = EXACT;
  }
  const walk = {
    isSimple: true,
    parts: 0,
    maxParts,
    containers: 0,
    known: undefined,
  };
  // The outermost container is in no other, so its hash needs no finish.
  let hash: number;
  if (kind === "array") hash = hashArray(key as unknown[], leaves, walk);
  else if (kind === "record") hash = hashRecord(key as Fields, leaves, walk);
  else hash = hashOtherPart(key, leaves, walk);
  return walk.isSimple && walk.parts <= maxParts ? hash : undefined;
}

/** In a simple key, once it is transformed, every object is plain data. */
function hasContent(part: unknown): part is object {
  return typeof part === "object" && part !== null;
}

/** Of a part that is known to be a date or a record. */
function isDate(part: object): boolean {
  return part.constructor !== Object &&
    (part instanceof Date || kindOf(part) === "date");
}

function equalArrays(
  stored: unknown[],
  key: unknown[],
  leaves: Leaves,
): boolean {
  const items = thawed(key);
  const { length } = items;
  if (stored.length !== length) return false;
  for (let i = 0; i < length; i++) {
    const ours = stored[i];
    const theirs = items[i];
    if (ours !== theirs && !equalSimple(ours, theirs, leaves)) return false;
  }
  return true;
}

function equalRecords(stored: Fields, key: Fields, leaves: Leaves): boolean {
  const names = Object.keys(stored);
  let count = 0;
  for (const name in key) {
    if (!Object.prototype.hasOwnProperty.call(key, name)) continue;
    if (name !== names[count++] && !hasField(stored, name)) return false;
    const ours = stored[name];
    const theirs = key[name];
    if (ours !== theirs && !equalSimple(ours, theirs, leaves)) return false;
  }
  return count === names.length;
}

function equalUnderTransform(a: unknown, b: unknown, leaves: Leaves): boolean {
  const isLeaf = kindOf(a) === undefined;
  // Where a result is compared with a container, only one side is transformed further.
  if (isLeaf !== (kindOf(b) === undefined)) return equalContent(a, b, leaves);
  if (!isLeaf) return equalContainers(a as object, b as object, leaves);
  const transform = leaves.transform!;
  return equalSimple(
    transformed(a, transform),
    transformed(b, transform),
    EXACT,
  );
}

function equalContainers(a: object, b: object, leaves: Leaves): boolean {
  if (Array.isArray(a)) return Array.isArray(b) && equalArrays(a, b, leaves);
  if (isDate(a)) return isDate(b) && same(timeOf(a), timeOf(b));
  return !Array.isArray(b) && !isDate(b) &&
    equalRecords(a as Fields, b as Fields, leaves);
}

/** Compares two simple keys, or parts of them. */
export function equalSimple(a: unknown, b: unknown, leaves: Leaves): boolean {
  if (leaves.transform) return equalUnderTransform(a, b, leaves);
  if (hasContent(a)) return hasContent(b) && equalContainers(a, b, leaves);
  return leaves.matcher ? leaves.matcher.equals(a, b) : same(a, b);
}

/** Copies a simple key deeply, and freezes its arrays and records. */
export function copySimple(part: unknown, leaves: Leaves): unknown {
  if (!hasContent(part)) return part;
  if (leaves.transform && kindOf(part) === undefined) return part;
  if (Array.isArray(part)) {
    const items = part.slice();
    for (let i = 0; i < items.length; i++) {
      if (typeof items[i] === "object") items[i] = copySimple(items[i], leaves);
    }
    return Object.freeze(items);
  }
  if (isDate(part)) return copyDate(part);
  const fields = copyRecord(part);
  for (const name in fields) {
    if (typeof fields[name] === "object" && hasField(fields, name)) {
      fields[name] = copySimple(fields[name], leaves);
    }
  }
  return Object.freeze(fields);
}
