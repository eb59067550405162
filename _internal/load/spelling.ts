/**
 * Finds a key or a field from the way that a source spells it.
 *
 * @module
 */

import type { KeyStrategy } from "../base/matcher.ts";
import { createIndex } from "../index/create_index.ts";

/** Looks a name up as it is, and then trimmed. */
export function lookUpName<T>(
  lookUp: (name: unknown) => T | undefined,
  name: unknown,
): T | undefined {
  const found = unlessRefused(() => lookUp(name));
  if (found !== undefined || typeof name !== "string") return found;
  const trimmed = name.trim();
  return trimmed === name ? undefined : unlessRefused(() => lookUp(trimmed));
}

/** A strategy such as `BigInt` throws for a name that it cannot have. */
function unlessRefused<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}

/** Returns a function from any spelling of a record's field to its own. */
export function fieldFinder(
  fields: string[],
  strategy: KeyStrategy<unknown>,
): (name: unknown) => string | undefined {
  const exact = new Set<unknown>(fields);
  const index = createIndex<unknown, string | undefined>(strategy);
  for (const field of exact as Set<string>) {
    unlessRefused(() => {
      const token = index.tokenOf(field);
      const slot = index.find(field, token);
      // Two fields that match each other can only be named exactly.
      if (slot !== undefined) index.put(slot, index.keyAt(slot), undefined);
      else index.add(index.keyToStore(field, token), field, token);
    });
  }

  function find(name: unknown): string | undefined {
    if (exact.has(name)) return name as string;
    const slot = index.find(name, index.tokenOf(name));
    return slot === undefined ? undefined : index.valueAt(slot);
  }
  return (name) => lookUpName(find, name);
}
