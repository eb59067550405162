/**
 * How the hashes of parts make the hash of a container.
 *
 * @module
 */

import { hashNumber, mix, randomSeed } from "../base/mix.ts";
import { timeOf } from "./plain_data.ts";

// Each kind ends its hash in its own way. No part hashes to one of these seeds, so
// none can cancel the parts before it.
export const START = /* @__PURE__ */ randomSeed();
export const ARRAY_END = /* @__PURE__ */ randomSeed();
export const RECORD_END = /* @__PURE__ */ randomSeed();
const DATE_END = /* @__PURE__ */ randomSeed();
export const SET_END = /* @__PURE__ */ randomSeed();
export const MAP_END = /* @__PURE__ */ randomSeed();

/**
 * Two rounds, because with one, `[a]` inside `[a, b, [a]]` would be a step away from
 * the outer hash, and for some seeds the two would cancel much of each other.
 */
export function finish(hash: number, end: number): number {
  return mix(mix(hash, end), end);
}

/** Adds a field or member to a hash. They have no order, so they are summed. */
export function addPair(
  sum: number,
  nameHash: number,
  valueHash: number,
): number {
  return (sum + mix(mix(START, nameHash), valueHash)) | 0;
}

export function hashDate(date: object): number {
  return finish(hashNumber(timeOf(date)), DATE_END);
}
