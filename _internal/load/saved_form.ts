/**
 * JSON loses `Infinity`, a `URL` and more. But what it makes of a known value is
 * known, and can stand for that value.
 *
 * @module
 */

import { isObject } from "../base/values.ts";
import { hasField, isRecord } from "../content/plain_data.ts";

/** What JSON makes of a value itself, and not yet of its parts. It may be nothing. */
export function outerJsonOf(value: unknown): unknown {
  const { toJSON } = Object(value);
  const json = typeof toJSON === "function" ? toJSON.call(value, "") : value;
  if (typeof json === "number") return Number.isFinite(json) ? json : null;
  const isLeftOut = typeof json === "function" || typeof json === "symbol";
  return isLeftOut ? undefined : json;
}

/**
 * Whether `given` is what a trip through JSON makes of `value`. It does not make the
 * trip, in which a few shared parts could become gigabytes.
 */
export function isSavedFormOf(value: unknown, given: unknown): boolean {
  const matched = new Map<unknown, Set<unknown>>();

  function matches(part: unknown, saved: unknown): boolean {
    if (matched.get(saved)?.has(part)) return true;
    const json = outerJsonOf(part) ?? null;
    if (!isObject(json)) {
      // JSON refuses a bigint, and has no -0.
      return typeof json !== "bigint" && json === saved &&
        !Object.is(saved, -0);
    }
    if (!partsMatch(json, saved)) return false;
    matched.set(saved, (matched.get(saved) ?? new Set()).add(part));
    return true;
  }

  function partsMatch(json: object, saved: unknown): boolean {
    if (Array.isArray(json)) {
      return Array.isArray(saved) && json.length === saved.length &&
        [...json].every((item, i) => matches(item, saved[i]));
    }
    if (!isRecord(saved)) return false;
    const fields = Object.entries(json)
      .filter(([, field]) => outerJsonOf(field) !== undefined);
    return fields.length === Object.keys(saved).length &&
      fields.every(([name, field]) =>
        hasField(saved, name) && matches(field, saved[name])
      );
  }

  try {
    return matches(value, given);
  } catch {
    // A `toJSON` or a getter threw, so the value has no saved form.
    return false;
  }
}
