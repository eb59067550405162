/**
 * Works out the writes of `FencedMap.load`, or all that is wrong with its input. What a
 * source gives is stored as it was meant, or reported. Each step has its file:
 *
 * 1. `settings.ts` describes the fence, once.
 * 2. `names.ts` turns each entry into assignments.
 * 3. `reader.ts` reads the value of each.
 * 4. `merge.ts` lays those over the current values, and `check.ts` validates them.
 *
 * @module
 */

import { checkArray, checkOneOf, checkOptions } from "../base/checks.ts";
import { type Entries, forEachEntry } from "../base/entries.ts";
import { failArgument } from "../base/errors.ts";
import { partAt } from "../fence/path.ts";
import { Refusal } from "../fence/refusal.ts";
import type { Rule } from "../fence/rule.ts";
import { check, settle } from "./check.ts";
import { Mismatch } from "./convert.ts";
import type { Reading } from "./merge.ts";
import { type Assignment, Namer } from "./names.ts";
import { settingNamed } from "./paths.ts";
import { Problems } from "./problems.ts";
import type { Meaning } from "./reader.ts";
import type { Section } from "./settings.ts";

/**
 * Options for {@linkcode FencedMap.prototype.load}.
 *
 * @typeParam K The type of the fence's keys and paths.
 */
export interface LoadOptions<K> {
  /** Read only the names that start with this, in any ASCII case, and take it off. */
  prefix?: string | undefined;
  /** Text that joins the steps of a path, beside `__` and `.`, such as `"_"`. */
  separator?: string | undefined;
  /** What to do with names outside the fence, at any depth. By default, `"refuse"`. */
  unknown?: "refuse" | "ignore" | undefined;
  /** The keys and paths that may not be `undefined` afterward. */
  required?: readonly K[] | undefined;
}

const ACTION = "call FencedMap.load()";
const OPTIONS = ["prefix", "separator", "unknown", "required"];

function readOptions(options: LoadOptions<unknown> | undefined) {
  checkOptions(ACTION, options, OPTIONS);
  const { prefix = "", separator, unknown = "refuse", required = [] } =
    options ?? {};
  if (typeof prefix !== "string") {
    failArgument(ACTION, 'option "prefix"', "a string", prefix);
  }
  if (
    separator !== undefined && (typeof separator !== "string" || !separator)
  ) {
    const expected = "a string that is not empty";
    failArgument(ACTION, 'option "separator"', expected, separator);
  }
  checkOneOf(ACTION, "unknown", unknown, ["refuse", "ignore"]);
  checkArray(ACTION, 'option "required"', required);
  return { prefix, separator, unknown, required };
}

function read(
  { setting, fields, given }: Assignment,
  current: unknown,
  isSaved: boolean,
): Meaning | Mismatch {
  // The default shows nothing of a field that it lacks.
  if (fields.length > 0) return { effect: "set", value: given };
  return setting.reader.read(given, partAt(current, setting.path), isSaved);
}

/**
 * Returns the pairs to set, or throws. It changes nothing.
 *
 * @param valueOf Gives the current value of a key.
 */
export function planLoad(
  source: unknown,
  options: LoadOptions<unknown> | undefined,
  keys: Section,
  valueOf: (key: unknown) => unknown,
): [unknown, unknown][] {
  const { prefix, separator, unknown, required } = readOptions(options);
  const requiredSettings = new Set(
    required.map((name) => settingNamed(keys, name, "require")),
  );
  // `toJSON` and `changes` give an array of pairs.
  const isSaved = Array.isArray(source);
  const problems = new Problems(unknown === "ignore");

  const namer = new Namer(keys, prefix, separator, problems);
  const readings = new Map<Rule, Reading[]>();
  forEachEntry(ACTION, source as Entries<unknown, unknown>, (name, given) => {
    for (const assignment of namer.assignmentsOf(name, given)) {
      const { setting } = assignment;
      const rule = setting.keyRule;
      const meaning = read(assignment, valueOf(rule.key), isSaved);
      if (!readings.has(rule)) readings.set(rule, []);
      if (meaning instanceof Mismatch) {
        problems.add(TypeError, setting, assignment.name, meaning.reason);
      } else {
        readings.get(rule)!.push({ ...assignment, ...meaning });
      }
    }
  });

  const writes: [unknown, unknown][] = [];
  const stored = new Map<Rule, unknown>();
  for (const [rule, ofKey] of readings) {
    const current = valueOf(rule.key);
    const outcome = settle(rule, ofKey, current);
    if (outcome === undefined) continue;
    check(rule, outcome, current, isSaved, problems);
    if (rule.isLocked) continue;
    const { value, verdict } = outcome;
    writes.push([rule.key, value]);
    stored.set(rule, verdict instanceof Refusal ? value : verdict);
  }

  const missing = [...requiredSettings].filter((setting) => {
    const rule = setting.keyRule;
    const value = stored.has(rule) ? stored.get(rule) : valueOf(rule.key);
    return partAt(value, setting.path) === undefined &&
      !problems.concerns(setting);
  });
  for (const setting of missing) {
    problems.add(TypeError, setting, setting.fullName, "a value is required");
  }
  problems.throwIfAny();
  return writes;
}
