/**
 * The fields in which a section differs from its default.
 *
 * @module
 */

import {
  fieldOf,
  isRecord,
  isSection,
  MAX_DEPTH,
} from "../content/plain_data.ts";
import { isSameData } from "../content/same_data.ts";
import type { Rule } from "./rule.ts";

export const UNCHANGED: unique symbol = Symbol("unchanged");

/**
 * What `load` must be given to make a value out of a default.
 *
 * @param outer The defaults that this one is inside, to stop at a cycle.
 */
export function changeOf(
  rule: Rule | undefined,
  model: unknown,
  value: unknown,
  outer: unknown[] = [],
): unknown {
  if (isSameData(model, value)) return UNCHANGED;
  // A schema or a list of allowed values may tie the fields to each other.
  const goesWhole = !isSection(model) || !isRecord(value) || rule?.hasSchema ||
    rule?.allowed || outer.includes(model) || outer.length === MAX_DEPTH;
  if (goesWhole) return value;
  const inside = [...outer, model];
  const changes = Object.entries(value).map(([name, field]) => [
    name,
    changeOf(rule?.fields?.get(name), fieldOf(model, name), field, inside),
  ]).filter(([, change]) => change !== UNCHANGED);
  return changes.length === 0 ? UNCHANGED : Object.fromEntries(changes);
}
