/**
 * How keys and wrong arguments appear in error messages.
 *
 * @module
 */

import { isObject } from "./_mix.ts";

function shorten(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

function quote(text: string): string {
  // JSON leaves C1 controls, direction marks and line separators as they are.
  return JSON.stringify(shorten(text)).replace(
    /[\p{C}\u2028\u2029]/gu,
    (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`,
  );
}

/** A short, single-line form of any key. Never throws. */
export function describe(key: unknown, depth = 2): string {
  if (typeof key === "string") return quote(key);
  if (typeof key === "symbol") return `Symbol(${quote(key.description ?? "")})`;
  if (typeof key === "bigint") return shorten(`${key}n`);
  if (!isObject(key)) return String(key);
  try {
    if (depth && Array.isArray(key)) return `[${describeFew(key, depth - 1)}]`;
    return quote(Object.prototype.toString.call(key)).slice(1, -1);
  } catch {
    return "[object]";
  }
}

/** Describes the first few keys of a list. */
export function describeFew(keys: Iterable<unknown>, depth?: number): string {
  const few: string[] = [];
  for (const key of keys) {
    if (few.length === 5) return `${few.join(", ")}, …`;
    few.push(describe(key, depth));
  }
  return few.join(", ");
}

/** Names a value's type but not its content, which may be a secret. */
export function typeName(value: unknown): string {
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  return value === null ? "null" : typeof value;
}
