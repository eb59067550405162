/**
 * The second half of step 4 of `load`: runs the validators of one key on its new value.
 *
 * @module
 */

import { fail } from "../base/errors.ts";
import { isObject } from "../base/values.ts";
import { deepCopy } from "../content/deep_copy.ts";
import { isRecord, kindOf } from "../content/plain_data.ts";
import { isSameData } from "../content/same_data.ts";
import { mustBeOneOf, suggestion } from "../fence/closest.ts";
import { defaultHas, overlap, partAt } from "../fence/path.ts";
import {
  describeReasons,
  HIDDEN_STEP,
  type Reason,
  Refusal,
} from "../fence/refusal.ts";
import { actionOn, type Rule } from "../fence/rule.ts";
import { isUnquoted, TOO_LONG } from "./convert.ts";
import { findDropped, findLost } from "./dropped.ts";
import {
  type Layer,
  layOver,
  originsIn,
  pathOf,
  type Reading,
  toLayer,
} from "./merge.ts";
import { isInexactNumber } from "./parse.ts";
import { type Problems, withoutValue } from "./problems.ts";
import { isBlank } from "./reader.ts";
import type { Setting } from "./settings.ts";

/** The new value of a key. */
export interface Outcome {
  readonly readings: Reading[];
  readonly layer: Layer;
  /** What to give to `set`. */
  readonly value: unknown;
  /** What that would store, or a {@linkcode Refusal}. */
  readonly verdict: unknown;
}

function readOtherwise(reading: Reading): Reading {
  return { ...reading, otherwise: undefined, ...reading.otherwise };
}

/** Whatever a schema would take, values that are repeated for a list are its items. */
function withRepeatsAsItems(readings: Reading[]): Reading[] {
  const counts = new Map<Setting, number>();
  for (const { setting } of readings) {
    counts.set(setting, (counts.get(setting) ?? 0) + 1);
  }
  return readings.map((reading) =>
    reading.given !== null && counts.get(reading.setting)! > 1
      ? readOtherwise(reading)
      : reading
  );
}

/** Only the validators can tell what some values mean. Most readings stay as they are. */
function reconsider(reading: Reading, verdict: unknown): Reading {
  if (verdict instanceof Refusal) {
    const isRefused = reading.otherwise &&
      verdict.reasons.some(({ path }) => overlap(path, pathOf(reading)));
    return isRefused ? readOtherwise(reading) : reading;
  }
  // Nobody who leaves a setting blank means the 0 that coercion makes of it.
  const isCoerced = isBlank(reading.value) &&
    isUnquoted(partAt(verdict, pathOf(reading)));
  return isCoerced ? { ...reading, effect: "none" } : reading;
}

/** Merges and judges, until each reading has its meaning. There may be nothing to write. */
export function settle(
  rule: Rule,
  given: Reading[],
  current: unknown,
): Outcome | undefined {
  let next = withRepeatsAsItems(given);
  for (;;) {
    const readings = next.filter(({ effect }) => effect !== "none");
    if (readings.length === 0) return undefined;
    const layer = toLayer(readings);
    const value = layOver(layer, current, rule.default);
    if (rule.isLocked && isSameData(current, value)) return undefined;
    const verdict = rule.judge(value);
    next = readings.map((reading) => reconsider(reading, verdict));
    if (next.every((reading, i) => reading === readings[i])) {
      return { readings, layer, value, verdict };
    }
  }
}

/**
 * Reports all that is wrong with an outcome.
 *
 * @param isSaved Whether the source has the form in which settings are saved.
 */
export function check(
  rule: Rule,
  outcome: Outcome,
  current: unknown,
  isSaved: boolean,
  problems: Problems,
): void {
  const { layer, verdict } = outcome;
  if (rule.isLocked && !isSameData(current, verdict)) {
    problems.add(
      TypeError,
      layer.last.setting,
      layer.last.name,
      "key is locked",
    );
  } else if (verdict instanceof Refusal) {
    reportRefusal(verdict, layer, problems);
  } else if (rule.mayChangeValues) {
    checkKeepsOwnOutput(rule, layer, current);
    reportRounded(outcome, problems);
    if (!problems.ignoresUnknown) {
      reportDropped(rule, outcome, isSaved, problems);
    }
  }
}

/** Gives each reason to the name under which the source had the part it is about. */
function reportRefusal(
  refusal: Refusal,
  layer: Layer,
  problems: Problems,
): void {
  const originOf = originsIn(layer);
  const byReading = new Map<Reading, Reason[]>();
  for (const { path, shownPath, text } of refusal.reasons) {
    const { reading, steps, isGiven } = originOf(path);
    const isEmpty = isGiven && steps === pathOf(reading).length &&
      reading.given === null;
    byReading.set(reading, [...byReading.get(reading) ?? [], {
      path,
      shownPath: shownPath.slice(steps),
      text: isEmpty ? `${text} (the value is empty)` : text,
    }]);
  }
  for (const [{ setting, fields, name }, reasons] of byReading) {
    // The name of a field that the default lacks may itself be data.
    const hidden = setting.isSecret ? setting.fullName : withoutValue(name);
    const shown = fields.length > 0 ? hidden : name;
    problems.add(RangeError, setting, shown, describeReasons(reasons));
  }
}

/** A schema that coerces text would turn a long id into another. */
function reportRounded(
  { readings, verdict }: Outcome,
  problems: Problems,
): void {
  for (const reading of readings) {
    const { value, setting, name } = reading;
    const isRounded = typeof value === "string" &&
      isInexactNumber(value.trim()) &&
      partAt(verdict, pathOf(reading)) === Number(value);
    if (isRounded) problems.add(TypeError, setting, name, TOO_LONG.reason);
  }
}

function reportDropped(
  rule: Rule,
  { layer, value, verdict }: Outcome,
  isSaved: boolean,
  problems: Problems,
): void {
  const originOf = originsIn(layer);
  const suspects = findLost(value, verdict).filter(({ path }) => {
    const { reading, steps, isGiven } = originOf(path);
    // A saved record may have a field that the program has retired since.
    const mayBeRetired = isSaved &&
      (reading.isFromRecord || steps < path.length);
    return isGiven && !mayBeRetired && !defaultHas(rule.default, path);
  });
  for (const { path, output } of findDropped(rule, value, suspects)) {
    const { reading: { setting, name }, steps } = originOf(path);
    // On the way there, a name may be a record's key, which is data.
    const rest = path.slice(steps).map((step, i, { length }) =>
      typeof step === "number" || (i === length - 1 && !setting.isSecret)
        ? String(step)
        : HIDDEN_STEP
    );
    const fullName = rest.length > 0 ? [String(name), ...rest].join(".") : name;
    problems.addUnknown(fullName, (wantsHint) => {
      const known = setting.isSecret ? [] : Object.keys(output);
      if (known.length === 0) {
        return { setting, reason: "the schema has no such field" };
      }
      const hint = wantsHint ? suggestion(path.at(-1), known) : "";
      return { setting, reason: mustBeOneOf(known) + hint };
    });
  }
}

/** A schema may make a new instance each time, so only plain data is compared. */
function withoutInstances(value: unknown): unknown {
  return deepCopy(value, {
    replace: (part) => isObject(part) && !kindOf(part) ? Object : part,
  });
}

/** The fields that a load does not give go through the schema a second time. */
function checkKeepsOwnOutput(rule: Rule, layer: Layer, current: unknown): void {
  if (layer.whole.length > 0) return;
  const before = isRecord(current) ? current : rule.default;
  const after = rule.judge(deepCopy(before));
  if (after instanceof Refusal || isSameData(before, after)) return;
  const [once, twice] = [before, after].map((value) =>
    withoutInstances(layOver(layer, value, rule.default))
  );
  if (isSameData(once, twice)) return;
  fail(
    actionOn("load", rule.key),
    "the schema changes its own output, and so a field that was not given; " +
      'make it leave its output as it is, and convert text with the option "parse"',
  );
}
