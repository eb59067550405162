/**
 * The moves that a bulk write owes under the last spelling.
 *
 * @module
 */

import type { KeyIndex, Token } from "../index/key_index.ts";
import { refill, storedEntries } from "./storage.ts";

/**
 * A new spelling moves its entry to the end. Taking a move back would cost a copy
 * of the whole map, so moves wait here until nothing else can fail.
 */
export class PendingMoves<K> {
  /** The new spelling of each stored key, in the order that they will have. */
  readonly #moves = new Map<K, { spelling: K; token: Token }>();

  get size(): number {
    return this.#moves.size;
  }

  /** The spelling that a stored key will have. */
  spellingOf(stored: K): K {
    const move = this.#moves.get(stored);
    return move ? move.spelling : stored;
  }

  add(stored: K, spelling: K, token: Token): void {
    this.#moves.delete(stored);
    this.#moves.set(stored, { spelling, token });
  }

  /** Makes every move. It runs no user code and cannot fail. */
  apply<V>(map: Map<K, V>, index: KeyIndex<K, V>): void {
    const moved: [K, V][] = [];
    for (const [stored, { spelling, token }] of this.#moves) {
      const slot = index.findStored(stored, token);
      // A callback may have deleted the key since.
      if (slot === undefined) continue;
      const value = index.valueAt(slot);
      index.put(slot, spelling, value);
      Map.prototype.delete.call(map, stored);
      moved.push([spelling, value]);
    }
    try {
      for (const [key, value] of moved) Map.prototype.set.call(map, key, value);
    } catch {
      // V8 counts deleted entries toward its limit on size, until a map is cleared.
      refill(map, [...storedEntries(map), ...moved]);
    }
  }
}
