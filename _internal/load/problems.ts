/**
 * Gathers all that is wrong with one `load`, and reports it at once.
 *
 * @module
 */

import { mustBeOneOf, suggestion } from "../fence/closest.ts";
import { describe } from "../base/describe.ts";
import { KeyError } from "../../key_error.ts";

/** The most problems that have a line in the message. */
const MAX_LINES = 20;

export class Problems {
  /** An error for each problem. */
  readonly #errors: Error[] = [];
  /** A line for each of the first problems. */
  readonly #lines: string[] = [];

  /**
   * @param key The key of the fence that the problem is in.
   * @param name The name or path as the source spelled it.
   */
  add(
    Type: ErrorConstructor,
    key: unknown,
    name: unknown,
    reason: string,
  ): void {
    this.#errors.push(
      Object.assign(new Type(this.#note(name, reason)), { key }),
    );
  }

  /** @param step The part of the name that matches none of `known`. */
  addUnknown(
    key: unknown,
    name: unknown,
    step: unknown,
    known: unknown[],
  ): void {
    // Each suggestion reads every known name, so only those that will show get one.
    const hint = this.#lines.length < MAX_LINES ? suggestion(step, known) : "";
    this.#errors.push(
      new KeyError(key, this.#note(name, mustBeOneOf(known) + hint)),
    );
  }

  /** @param owner A key or field that the name goes on past, and that is no section. */
  addNoFields(key: unknown, name: unknown, owner: unknown): void {
    const reason = `${describe(owner)} has no fields`;
    this.#errors.push(new KeyError(key, this.#note(name, reason)));
  }

  throwIfAny(): void {
    const count = this.#errors.length;
    if (count === 0) return;
    const lines = [
      `Cannot load FencedMap: ${count} ${count === 1 ? "problem" : "problems"}`,
      ...this.#lines,
    ];
    if (count > MAX_LINES) lines.push(`and ${count - MAX_LINES} more`);
    throw new AggregateError(this.#errors, lines.join("\n  "));
  }

  /** Notes a problem's line, and returns the message of its own error. */
  #note(name: unknown, reason: string): string {
    const described = describe(name);
    if (this.#lines.length < MAX_LINES) {
      this.#lines.push(`${described}: ${reason}`);
    }
    return `Cannot load ${described} into FencedMap: ${reason}`;
  }
}
