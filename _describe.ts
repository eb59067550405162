/**
 * How keys appear in error messages.
 *
 * @module
 */

import { isObject } from "./_mix.ts";

/** A short, single-line form of any key. Never throws. */
export function describe(key: unknown, nested?: boolean): string {
  try {
    if (Array.isArray(key) && !nested) return `[${describeFew(key, true)}]`;
    // JSON leaves C1 controls, direction marks and line separators as they are.
    const quoted = JSON.stringify(
      (isObject(key) ? ({}).toString.call(key) : String(key)).replace(
        /(.{60}).+/s,
        "$1…",
      ),
    ).replace(
      /[\p{C}\u2028\u2029]/gu,
      (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`,
    );
    return typeof key === "string" ? quoted : quoted.slice(1, -1);
  } catch {
    return typeof key;
  }
}

/** Describes the first few keys of a list. */
export function describeFew(keys: Iterable<unknown>, nested?: boolean): string {
  const few: string[] = [];
  for (const key of keys) {
    if (few.push(few.length < 5 ? describe(key, nested) : "…") > 5) break;
  }
  return few.join(", ");
}
