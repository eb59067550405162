/** The part of `@std/testing/bdd` that the tests use, for use without JSR. */

import { test } from "node:test";

export function it(name: string, fn: () => void | Promise<void>): void {
  test(name, () => fn());
}
