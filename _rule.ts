/**
 * What a fence knows about one key.
 *
 * @module
 */

import { describe } from "./_describe.ts";
import { fail, failArgument } from "./_errors.ts";
import { deepCopy } from "./_deep_copy.ts";
import { isSameData } from "./_same_data.ts";

/** What an error says has failed, such as `set key "port" in FencedMap`. */
export function actionOn(verb: string, key: unknown): string {
  return `${verb} key ${describe(key)} in FencedMap`;
}

/** A key's default, its lock and the values that it allows. */
export class Rule<K, V> {
  /** The key as stored. */
  readonly key: K;
  /** Whether there is anything to check: a lock or a validator. */
  isStrict = false;
  #isLocked = false;
  readonly #default: V;
  readonly #tests: ((value: V) => unknown)[] = [];

  constructor(key: K, defaultValue: V) {
    this.key = key;
    this.#default = defaultValue;
  }

  copyDefault(): V {
    return deepCopy(this.#default);
  }

  lock(): void {
    this.isStrict = true;
    this.#isLocked = true;
  }

  addValidator(validator: unknown): void {
    this.isStrict = true;
    if (Array.isArray(validator)) {
      const allowed = [...validator];
      this.#tests.push((value) =>
        allowed.some((each) => isSameData(each, value))
      );
    } else if (typeof validator === "function") {
      this.#tests.push(validator as (value: V) => unknown);
    } else {
      const action = actionOn("validate", this.key);
      failArgument(
        action,
        "this validator",
        "an array or a function",
        validator,
      );
    }
  }

  checkUnlocked(verb: string): void {
    if (this.#isLocked) fail(actionOn(verb, this.key), "key is locked");
  }

  checkValue(value: V): void {
    if (value === undefined && this.#default === undefined) return;
    for (let i = 0; i < this.#tests.length; i++) {
      const test = this.#tests[i]!;
      if (test(value)) continue;
      throw new RangeError(
        `Cannot ${actionOn("set", this.key)}: value is not allowed`,
      );
    }
  }
}
