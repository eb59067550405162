/**
 * Finds the fields that a schema drops without a word, as most do with a misspelled one.
 *
 * @module
 */

import { isObject } from "../base/values.ts";
import { deepCopy } from "../content/deep_copy.ts";
import {
  type Fields,
  hasField,
  isRecord,
  kindOf,
} from "../content/plain_data.ts";
import { isSameData } from "../content/same_data.ts";
import type { Path } from "../fence/path.ts";
import type { Rule } from "../fence/rule.ts";

/** A field of a value that the schema's output lacks. */
export interface Lost {
  readonly path: Path;
  /** The record that has it. */
  readonly record: Fields;
  /** What the output has in that record's place. */
  readonly output: Fields;
}

/**
 * How many lost fields are read in all the trials together, and the fewest trials.
 * Only a schema that renames hundreds of fields uses them up.
 */
const MAX_WORK = 200_000;
const MIN_TRIALS = 50;

export function findLost(value: unknown, output: unknown): Lost[] {
  const lost: Lost[] = [];
  const seen = new Set<unknown>();
  const pending: [unknown, unknown, Path][] = [[value, output, []]];
  // The loop also visits the parts that it adds.
  for (const [ours, theirs, path] of pending) {
    if (ours === theirs || seen.has(ours)) continue;
    seen.add(ours);
    if (Array.isArray(ours) && Array.isArray(theirs)) {
      ours.forEach((item, i) => pending.push([item, theirs[i], [...path, i]]));
    } else if (isRecord(ours) && isRecord(theirs)) {
      for (const [name, field] of Object.entries(ours)) {
        if (hasField(theirs, name)) {
          pending.push([field, theirs[name], [...path, name]]);
        } else if (field !== undefined) {
          lost.push({ path: [...path, name], record: ours, output: theirs });
        }
      }
    }
  }
  return lost;
}

function without(value: unknown, fields: Lost[]): unknown {
  const copies = new Map<unknown, Fields>();
  for (const { path, record } of fields) {
    if (!copies.has(record)) copies.set(record, { ...record });
    delete copies.get(record)![path.at(-1)!];
  }
  return deepCopy(value, { replace: (part) => copies.get(part) ?? part });
}

/** A schema may make a new instance each time, so one counts as what it shows. */
function shownBy(part: unknown): unknown {
  if (!isObject(part) || kindOf(part) !== undefined) return part;
  if (part.toString !== Object.prototype.toString) return String(part);
  return Object.keys(part).length > 0 ? { ...part } : part;
}

/** The lost fields without which the output is the same. The rest were renamed. */
export function findDropped(rule: Rule, value: unknown, lost: Lost[]): Lost[] {
  let trials = Math.max(MAX_WORK / lost.length, MIN_TRIALS);

  function outputWithout(fields: Lost[]): unknown {
    try {
      const output = rule.judge(without(value, fields));
      const shown = new Map<unknown, unknown>();
      // One stand-in for each instance, or a cycle among them would never end.
      const replace = (part: unknown) =>
        shown.get(part) ?? shown.set(part, shownBy(part)).get(part);
      return deepCopy(output, { replace });
    } catch {
      // It is like no output, so the schema needs one of the fields.
      return Symbol();
    }
  }

  const whole = lost.length > 0 && outputWithout([]);

  /** Halving finds a few renamed fields among many dropped ones in a few trials. */
  function droppedAmong(fields: Lost[]): Lost[] {
    if (fields.length === 0 || trials-- < 0) return [];
    if (isSameData(whole, outputWithout(fields))) return fields;
    if (fields.length === 1) return [];
    const half = fields.length >> 1;
    return [fields.slice(0, half), fields.slice(half)].flatMap(droppedAmong);
  }
  return droppedAmong(lost);
}
