/**
 * Paths into a value.
 *
 * @module
 */

import { isObject } from "../base/values.ts";
import { fieldOf, hasField, isRecord } from "../content/plain_data.ts";

/** The fields and indexes that lead from a value to a part of it. */
export type Path = readonly PropertyKey[];

export function startsWith(path: Path, start: Path): boolean {
  return start.length <= path.length &&
    start.every((step, i) => step === path[i]);
}

/** Whether one path leads to a part of what the other leads to. */
export function overlap(a: Path, b: Path): boolean {
  return startsWith(a, b) || startsWith(b, a);
}

/** The part that a path leads to, or `undefined` if there is none. */
export function partAt(value: unknown, path: Path): unknown {
  return path.reduce(
    (part, step) =>
      isObject(part) && hasField(part, step)
        ? Reflect.get(part, step)
        : undefined,
    value,
  );
}

/** Whether a default has a path. Any item of an array stands for every index. */
export function defaultHas(model: unknown, path: Path): boolean {
  let models = [model];
  for (const step of path) {
    models = typeof step === "number"
      ? models.filter(Array.isArray).flat()
      : models.filter((each) => isRecord(each) && hasField(each, step))
        .map((each) => fieldOf(each, step));
  }
  return models.length > 0;
}
