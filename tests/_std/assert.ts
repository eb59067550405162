/**
 * The part of `@std/assert` that the tests use, for use without JSR. Each
 * function has std's signature, and fails at least whenever std's does.
 */

import { deepStrictEqual, fail, strictEqual } from "node:assert/strict";

export function assert(expr: unknown, msg?: string): asserts expr {
  if (!expr) fail(msg ?? "Expected a truthy value");
}

export function assertStrictEquals<T>(
  actual: unknown,
  expected: T,
  msg?: string,
): asserts actual is T {
  if (msg) strictEqual(actual, expected, msg);
  else strictEqual(actual, expected);
}

export function assertEquals<T>(actual: T, expected: T, msg?: string): void {
  if (msg) deepStrictEqual(actual, expected, msg);
  else deepStrictEqual(actual, expected);
  compareHidden(actual, expected, new Set());
}

/** Unlike Node, std also compares inherited and non-enumerable properties. */
function compareHidden(a: unknown, b: unknown, seen: Set<unknown>): void {
  if (a === b || typeof a !== "object" || a === null || seen.has(a)) return;
  if (a instanceof Date || a instanceof Set || ArrayBuffer.isView(a)) return;
  seen.add(a);
  if (a instanceof Map) {
    const other = b as Map<unknown, unknown>;
    for (const [key, value] of a) {
      if (other.has(key)) compareHidden(value, other.get(key), seen);
    }
    return;
  }
  const isPlain = [null, Object.prototype, Array.prototype];
  for (let o = a; !isPlain.includes(o); o = Object.getPrototypeOf(o)) {
    for (const key of Reflect.ownKeys(o)) {
      const ours: unknown = Reflect.get(a, key);
      const theirs: unknown = Reflect.get(b as object, key);
      if (!Object.prototype.propertyIsEnumerable.call(a, key)) {
        deepStrictEqual(ours, theirs);
      }
      compareHidden(ours, theirs, seen);
    }
  }
}

export function assertThrows<E extends Error = Error>(
  fn: () => unknown,
  ErrorClass: abstract new (...args: never[]) => E,
  msgIncludes = "",
): E {
  try {
    fn();
  } catch (error) {
    assert(
      error instanceof Error && error instanceof ErrorClass,
      `Expected a ${ErrorClass.name}, but got ${error}`,
    );
    assert(
      error.message.includes(msgIncludes),
      `Expected "${error.message}" to include "${msgIncludes}"`,
    );
    return error;
  }
  fail("Expected the function to throw");
}
