/**
 * What a fence knows about one key.
 *
 * @module
 */

import { deepCopy } from "../content/deep_copy.ts";
import { describe } from "../base/describe.ts";
import {
  type Check,
  describeReasons,
  isSchema,
  Refusal,
  toCheck,
} from "./validator.ts";

/** What an error says has failed, such as `set key "port" in FencedMap`. */
export function actionOn(verb: string, key: unknown): string {
  return `${verb} key ${describe(key)} in FencedMap`;
}

/** A key's default, its lock and the values that it allows. */
export class Rule<K, V> {
  /** The key as stored. */
  readonly key: K;
  /** The fence's own copy, which is never handed out. */
  default: V;
  /** Whether there is anything to check: a lock or a validator. */
  isStrict = false;
  isLocked = false;
  hasSchema = false;
  /** The allowed values, if a validator is a list of them. */
  allowed: unknown[] | undefined;
  /** The validators, each of which is given the result of the one before. */
  readonly #checks: Check[] = [];

  constructor(key: K, defaultValue: V) {
    this.key = key;
    this.default = deepCopy(defaultValue);
  }

  lock(): void {
    this.isStrict = true;
    this.isLocked = true;
  }

  addValidator(validator: unknown): void {
    this.#checks.push(toCheck(actionOn("validate", this.key), validator));
    this.isStrict = true;
    if (isSchema(validator)) this.hasSchema = true;
    if (Array.isArray(validator)) this.allowed = [...validator];
  }

  /** Returns the value to store, or why there is none. */
  judge(value: unknown): V | Refusal {
    const isUnset = value === undefined && this.default === undefined;
    if (isUnset) return value as V;
    for (const check of this.#checks) {
      value = check(value);
      if (value instanceof Refusal) break;
    }
    return value as V | Refusal;
  }

  /** Returns the value to store for a write, or throws. */
  admit(value: V): V {
    this.checkUnlocked("set");
    const result = this.judge(value);
    if (!(result instanceof Refusal)) return result;
    throw this.#error(RangeError, "set", describeReasons(result.reasons));
  }

  checkUnlocked(verb: string): void {
    if (this.isLocked) throw this.#error(TypeError, verb, "key is locked");
  }

  #error(Type: ErrorConstructor, verb: string, reason: string): Error {
    const error = new Type(`Cannot ${actionOn(verb, this.key)}: ${reason}`);
    return Object.assign(error, { key: this.key });
  }
}
