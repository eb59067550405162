/**
 * The error for a key that is missing or outside a fence.
 *
 * @module
 */

import { describe } from "./_internal/base/describe.ts";

/**
 * Thrown for a key that a map lacks, or that a `FencedMap` does not allow.
 *
 * @example
 * ```ts
 * import { KeyError, MultiMap } from "@keyfold/maps";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const error = assertThrows(() => new MultiMap().getOrThrow("id"), KeyError);
 * assertEquals(error.key, "id");
 * ```
 */
export class KeyError extends Error {
  /** Always `"KeyError"`. */
  override name = "KeyError";

  /** The key as the caller gave it. The message has a shortened form. */
  declare readonly key: unknown;

  /**
   * Creates the error.
   *
   * @param key The offending key.
   * @param message By default, says that the key was not found.
   */
  constructor(key: unknown, message?: string) {
    super(message ?? `Cannot get key ${describe(key)}: key not found`);
    this.key = key;
  }
}
