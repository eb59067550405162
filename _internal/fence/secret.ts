/**
 * Printing a fence without its secrets.
 *
 * @module
 */

import { INSPECT, MASK, printerOf } from "../base/inspect.ts";
import { copyRecord } from "../content/deep_copy.ts";
import { hasField, isRecord } from "../content/plain_data.ts";
import type { Rule } from "./rule.ts";

const SECRET = { [INSPECT]: () => "[secret]" };

function masked(rule: Rule, value: unknown): unknown {
  if (!rule.holdsSecret || value === undefined || value === null) return value;
  if (rule.isSecret || !isRecord(value)) return SECRET;
  const copy = copyRecord(value);
  for (const [name, field] of rule.fields!) {
    if (hasField(copy, name)) copy[name] = masked(field, copy[name]);
  }
  return copy;
}

/** Gives one fence hooks of its own, so that any other prints as a `Map` does. */
export function hideSecrets<K>(
  fence: Map<K, unknown>,
  rules: ReadonlyMap<K, Rule>,
): void {
  const mask = (key: K, value: unknown) => masked(rules.get(key)!, value);
  const print = printerOf(() =>
    Array.from(fence, ([key, value]): [K, unknown] => [key, mask(key, value)])
  );
  Object.defineProperties(fence, {
    [INSPECT]: { value: print },
    [MASK]: { value: mask },
  });
}
