/**
 * What a fence knows about one key, or about a field that its options name.
 *
 * @module
 */

import { describe } from "../base/describe.ts";
import { isObject, same } from "../base/values.ts";
import { copyRecord, deepCopy } from "../content/deep_copy.ts";
import { fieldOf } from "../content/plain_data.ts";
import { type Notation, toNotation } from "./notation.ts";
import { describeReasons, type Reason, Refusal } from "./refusal.ts";
import { type Check, isSchema, toCheck } from "./validator.ts";

/** What an error says has failed, such as `set key "port" in FencedMap`. */
export function actionOn(verb: string, key: unknown): string {
  return `${verb} key ${describe(key)} in FencedMap`;
}

/** A setting's default and options. It changes only while its fence is created. */
export class Rule<K = unknown, V = unknown> {
  /** The key as stored, or the name of the field. */
  readonly key: K;
  /** The fence's own copy, which is never handed out. */
  default: V;
  /** Whether there is anything to check: a lock, or a validator here or on a field. */
  isStrict = false;
  isLocked = false;
  /** Whether one of its own validators is a schema. */
  hasSchema = false;
  /** Whether a schema, here or on a field, may change a value. */
  mayChangeValues = false;
  /** Whether the option `secret` names it. */
  isSecret = false;
  /** Whether that option names it, or a field of it. */
  holdsSecret = false;
  /** The allowed values, if a validator is a list of them. */
  allowed: unknown[] | undefined;
  /** How `load` reads it, if the option `parse` says. */
  notation: Notation | undefined;
  /** The rules of the fields that options name, if they name any. */
  fields: Map<string, Rule<string>> | undefined;
  /** The rule of the section, if this is a field's. */
  readonly #section: Rule | undefined;
  /** The validators, each of which is given the result of the one before. */
  readonly #checks: Check[] = [];

  constructor(key: K, defaultValue: V, section?: Rule) {
    this.key = key;
    this.default = deepCopy(defaultValue);
    this.#section = section;
  }

  /** The key, or for a field, its path with dots. */
  get name(): unknown {
    return this.#section
      ? `${String(this.#section.name)}.${this.key}`
      : this.key;
  }

  /** The rule of a field, which is made if there is none. */
  field(name: string): Rule<string> {
    this.fields ??= new Map();
    if (!this.fields.has(name)) {
      this.fields.set(name, new Rule(name, fieldOf(this.default, name), this));
    }
    return this.fields.get(name)!;
  }

  lock(): void {
    this.isStrict = true;
    this.isLocked = true;
  }

  /** It must come before any validator. */
  keepSecret(): void {
    this.isSecret = true;
    for (const rule of this.#withSections()) rule.holdsSecret = true;
  }

  setNotation(parser: unknown): void {
    this.notation = toNotation(actionOn("parse", this.name), parser);
  }

  addValidator(validator: unknown): void {
    const rules = this.#withSections();
    this.#checks.push(toCheck(validator, {
      action: actionOn("validate", this.name),
      default: this.default,
      isSecret: this.holdsSecret || rules.some((rule) => rule.isSecret),
    }));
    if (isSchema(validator)) this.hasSchema = true;
    if (Array.isArray(validator)) this.allowed = [...validator];
    for (const rule of rules) {
      rule.isStrict = true;
      rule.mayChangeValues ||= this.hasSchema;
    }
  }

  /** Returns the value to store, or why there is none. */
  judge(value: unknown): V | Refusal {
    const isUnset = value === undefined && this.default === undefined;
    if (isUnset) return value as V;
    if (this.fields && isObject(value)) value = this.#judgeFields(value);
    for (const check of this.#checks) {
      if (value instanceof Refusal) break;
      value = check(value);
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

  /** Returns the section, or a copy with what the fields' schemas made, or a refusal. */
  #judgeFields(section: object): object {
    let result = section;
    const reasons: Reason[] = [];
    for (const [name, rule] of this.fields!) {
      const given = Reflect.get(section, name);
      const verdict = rule.judge(given);
      if (verdict instanceof Refusal) {
        reasons.push(...verdict.reasons.map(({ path, shownPath, text }) => ({
          path: [name, ...path],
          shownPath: [name, ...shownPath],
          text,
        })));
      } else if (!same(verdict, given)) {
        result = copyRecord(result, { [name]: verdict });
      }
    }
    return reasons.length > 0 ? new Refusal(reasons) : result;
  }

  /** This rule, and that of each section that it is in. */
  #withSections(): Rule[] {
    return [this, ...this.#section ? this.#section.#withSections() : []];
  }

  #error(Type: ErrorConstructor, verb: string, reason: string): Error {
    const error = new Type(`Cannot ${actionOn(verb, this.key)}: ${reason}`);
    return Object.assign(error, { key: this.key });
  }
}
