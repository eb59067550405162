/**
 * Finds the key or field that a name from outside stands for.
 *
 * @module
 */

import { foldAsciiCase } from "../text/fold.ts";
import type { KeyStrategy } from "../base/matcher.ts";
import { createIndex } from "../index/create_index.ts";

/** The rest of a name that starts with a prefix, in any ASCII case. */
export function withoutPrefix(
  name: unknown,
  prefix: string,
): string | undefined {
  if (typeof name !== "string") return undefined;
  // Trimming also takes off a byte order mark.
  const trimmed = name.trimStart();
  const start = trimmed.slice(0, prefix.length);
  if (foldAsciiCase(start) !== foldAsciiCase(prefix)) return undefined;
  return trimmed.slice(prefix.length);
}

/** The first step of a path, and the rest if there is any. */
export function splitPath(path: string): [step: string, rest?: string] {
  const match = /__|\./.exec(path);
  if (!match) return [path];
  return [
    path.slice(0, match.index),
    path.slice(match.index + match[0].length),
  ];
}

/** Looks a name up as it is, and then trimmed. */
export function lookUpName<T>(
  lookUp: (name: unknown) => T | undefined,
  name: unknown,
): T | undefined {
  const spellings = typeof name === "string" ? [name, name.trim()] : [name];
  for (const spelling of spellings) {
    const found = unlessRefused(() => lookUp(spelling));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** A strategy such as `BigInt` throws for a name that it cannot have. */
function unlessRefused<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}

/** Returns a function from any spelling of a section's field to its own. */
export function fieldFinder(
  fields: string[],
  strategy: KeyStrategy<unknown>,
): (name: unknown) => string | undefined {
  const exact = new Set<unknown>(fields);
  const index = createIndex<unknown, string | undefined>(strategy);
  for (const field of fields) {
    unlessRefused(() => {
      const token = index.tokenOf(field);
      const slot = index.find(field, token);
      // Two fields that match each other can only be named exactly.
      if (slot !== undefined) index.put(slot, index.keyAt(slot), undefined);
      else index.add(index.keyToStore(field, token), field, token);
    });
  }
  return (name) => {
    if (exact.has(name)) return name as string;
    const slot = index.find(name, index.tokenOf(name));
    return slot === undefined ? undefined : index.valueAt(slot);
  };
}
