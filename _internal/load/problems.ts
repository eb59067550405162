/**
 * Gathers all that is wrong with one `load`, and reports it at once.
 *
 * @module
 */

import { KeyError } from "../../key_error.ts";
import { describe } from "../base/describe.ts";
import { overlap } from "../fence/path.ts";
import type { Setting } from "./settings.ts";

/** The most problems that have a line in the message, and that have an error. */
const MAX_LINES = 20;
const MAX_ERRORS = 1000;

/** Why a name is unknown, and the last setting that it led to, if any. */
interface Explanation {
  readonly setting: Setting | undefined;
  readonly reason: string;
}

/** A malformed line, such as `password: x` in an INI file, becomes a name. */
export function withoutValue(name: unknown): unknown {
  return typeof name === "string" ? name.split(/[:=]/, 1)[0] : name;
}

export class Problems {
  /** Whether a name that matches no setting is no problem. */
  readonly ignoresUnknown: boolean;
  /** How many problems there are. */
  #count = 0;
  /** An error for each of the first problems. */
  readonly #errors: Error[] = [];
  /** A line for each of the very first. */
  readonly #lines: string[] = [];
  /** The settings that were given something wrong. */
  readonly #troubled = new Set<Setting>();

  constructor(ignoresUnknown: boolean) {
    this.ignoresUnknown = ignoresUnknown;
  }

  /** @param name The name or path as the source spelled it. */
  add(
    Type: ErrorConstructor,
    setting: Setting,
    name: unknown,
    reason: string,
  ): void {
    this.#troubled.add(setting);
    if (++this.#count > MAX_ERRORS) return;
    const message = this.#note(name, reason);
    const { key } = setting.keyRule;
    this.#errors.push(Object.assign(new Type(message), { key }));
  }

  /** @param explain Is told whether a hint, which reads every known name, will show. */
  addUnknown(
    name: unknown,
    explain: (wantsHint: boolean) => Explanation,
  ): void {
    if (this.ignoresUnknown || ++this.#count > MAX_ERRORS) return;
    const { setting, reason } = explain(this.#count <= MAX_LINES);
    const shown = withoutValue(name);
    const cut = Object.is(shown, name)
      ? ""
      : 'name goes on after ":" or "=", so its line may be malformed; ';
    const key = setting ? setting.keyRule.key : shown;
    this.#errors.push(new KeyError(key, this.#note(shown, cut + reason)));
  }

  /** Whether a setting, its section or a field of it was given something wrong. */
  concerns({ keyRule, path }: Setting): boolean {
    return [...this.#troubled].some((other) =>
      other.keyRule === keyRule && overlap(other.path, path)
    );
  }

  throwIfAny(): void {
    const count = this.#count;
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
    if (this.#count <= MAX_LINES) this.#lines.push(`${described}: ${reason}`);
    return `Cannot load ${described} into FencedMap: ${reason}`;
  }
}
