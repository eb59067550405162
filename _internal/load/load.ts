/**
 * Works out the writes of `FencedMap.load`, or all that is wrong with its input.
 *
 * @module
 */

import { checkOneOf, checkOptions } from "../base/checks.ts";
import { TOO_DEEP } from "./convert.ts";
import { type Context, Draft } from "./draft.ts";
import { type Entries, forEachEntry } from "../base/entries.ts";
import { failArgument } from "../base/errors.ts";
import type { KeyStrategy } from "../base/matcher.ts";
import { lookUpName, splitPath, withoutPrefix } from "./names.ts";
import { isTooDeep } from "../content/plain_data.ts";
import { Problems } from "./problems.ts";
import type { Rule } from "../fence/rule.ts";
import { isSameData } from "../content/same_data.ts";
import { describeReasons, type Reason, Refusal } from "../fence/validator.ts";
import { isObject } from "../base/values.ts";

/**
 * Options for {@linkcode FencedMap.prototype.load}.
 *
 * @typeParam K The type of the fence's keys.
 */
export interface LoadOptions<K> {
  /** Read only the names that start with this, in any ASCII case, and take it off. */
  prefix?: string | undefined;
  /** What to do with names outside the fence, at any depth. By default, `"refuse"`. */
  unknown?: "refuse" | "ignore" | undefined;
  /** The keys that may not be `undefined` afterward. */
  required?: readonly K[] | undefined;
}

/** What loading reads of a fence. */
export interface Fence<K, V> {
  readonly strategy: KeyStrategy<K>;
  readonly rules: ReadonlyMap<K, Rule<K, V>>;
  /** Throws for a key outside the fence. */
  ruleOf(key: K, verb: string): Rule<K, V>;
  valueOf(key: K): V | undefined;
}

const ACTION = "call FencedMap.load()";

/** Returns the pairs to set, or throws. It changes nothing. */
export function planLoad<K, V>(
  source: unknown,
  options: LoadOptions<K> | undefined,
  fence: Fence<K, V>,
): [K, V][] {
  checkOptions(ACTION, options, ["prefix", "unknown", "required"]);
  const { prefix = "", unknown = "refuse", required = [] } = options ?? {};
  if (typeof prefix !== "string") {
    failArgument(ACTION, 'option "prefix"', "a string", prefix);
  }
  checkOneOf(ACTION, "unknown", unknown, ["refuse", "ignore"]);
  if (!Array.isArray(required)) {
    failArgument(ACTION, 'option "required"', "an array", required);
  }
  const requiredRules = new Set(
    required.map((key) => fence.ruleOf(key, "require")),
  );

  const loader = new Loader(fence, unknown === "ignore");
  forEachEntry(ACTION, source as Entries<unknown, unknown>, (name, given) => {
    if (given === undefined) return;
    if (prefix === "") return loader.take(name, name, given);
    const path = withoutPrefix(name, prefix);
    if (path !== undefined) loader.take(name, path, given);
  });
  return loader.finish(requiredRules);
}

/** The allowed value that was given, or that text spells. */
function findAllowed(
  allowed: unknown[],
  given: unknown,
): [unknown] | undefined {
  if (allowed.some((each) => isSameData(each, given))) return [given];
  if (typeof given !== "string") return undefined;
  const text = given.trim();
  const i = allowed.findIndex((each) =>
    !isObject(each) && String(each) === text
  );
  return i < 0 ? undefined : [allowed[i]];
}

class Loader<K, V> {
  /** The fence that is being loaded, which this only reads. */
  readonly #fence: Fence<K, V>;
  /** The fence's keys, to list in errors. */
  readonly #keys: K[];
  /** The draft of each key that the source has named. */
  readonly #drafts = new Map<Rule<K, V>, Draft>();
  /** All that is wrong so far. */
  readonly #problems = new Problems();
  /** Where names outside the fence are reported, unless they are ignored. */
  readonly #unknown: Problems | undefined;
  /** The keys that have a problem already, and need not be called missing too. */
  readonly #troubled = new Set<Rule<K, V>>();

  constructor(fence: Fence<K, V>, ignoresUnknown: boolean) {
    this.#fence = fence;
    this.#keys = [...fence.rules.keys()];
    this.#unknown = ignoresUnknown ? undefined : this.#problems;
  }

  /**
   * @param name The name as the source spelled it.
   * @param path The same without the prefix: a key, or a key and fields.
   */
  take(name: unknown, path: unknown, given: unknown): void {
    const whole = this.#findRule(path);
    const [step, rest] = whole || typeof path !== "string"
      ? [path]
      : splitPath(path);
    const rule = whole ?? this.#findRule(step);
    if (rule === undefined) {
      this.#unknown?.addUnknown(name, name, step, this.#keys);
      return;
    }
    const draft = this.#draftOf(rule);
    if (rest !== undefined && !draft.takesFields) {
      this.#unknown?.addNoFields(name, name, rule.key);
    } else if (isTooDeep(given)) {
      this.#report(TypeError, rule, name, `expected ${TOO_DEEP.expected}`);
    } else if (rest !== undefined) {
      draft.takeAt(name, rest, given);
    } else {
      const allowed = rule.allowed && findAllowed(rule.allowed, given);
      if (allowed) draft.replace(name, allowed[0]);
      else draft.take(name, given);
    }
  }

  finish(required: Set<Rule<K, V>>): [K, V][] {
    const writes = new Map<Rule<K, V>, V>();
    for (const [rule, draft] of this.#drafts) {
      if (!draft.isGiven) continue;
      const value = draft.result() as V;
      if (this.#needsWriting(rule, draft, value)) writes.set(rule, value);
    }
    for (const rule of required) {
      const value = writes.has(rule)
        ? writes.get(rule)
        : this.#fence.valueOf(rule.key);
      if (value === undefined && !this.#troubled.has(rule)) {
        this.#report(TypeError, rule, rule.key, "a value is required");
      }
    }
    this.#problems.throwIfAny();
    return Array.from(writes, ([rule, value]) => [rule.key, value]);
  }

  /** Reports a value that `set` would refuse. A locked key's own needs no write. */
  #needsWriting(rule: Rule<K, V>, draft: Draft, value: V): boolean {
    const current = this.#fence.valueOf(rule.key);
    if (rule.isLocked && isSameData(current, value)) return false;
    const verdict = rule.judge(value);
    if (rule.isLocked) {
      if (!isSameData(current, verdict)) {
        this.#report(TypeError, rule, draft.name, "key is locked");
      }
      return false;
    }
    if (!(verdict instanceof Refusal)) return true;
    for (const [name, reasons] of reasonsByName(draft, verdict)) {
      this.#report(RangeError, rule, name, describeReasons(reasons));
    }
    return false;
  }

  #findRule(name: unknown): Rule<K, V> | undefined {
    return lookUpName((key) => this.#fence.rules.get(key as K), name);
  }

  #draftOf(rule: Rule<K, V>): Draft {
    let draft = this.#drafts.get(rule);
    if (draft === undefined) {
      draft = new Draft(
        this.#contextOf(rule),
        rule.default,
        this.#fence.valueOf(rule.key),
      );
      this.#drafts.set(rule, draft);
    }
    return draft;
  }

  #contextOf(rule: Rule<K, V>): Context {
    return {
      strategy: this.#fence.strategy as KeyStrategy<unknown>,
      isLenient: rule.hasSchema || rule.allowed !== undefined,
      reportMismatch: (name, { expected }) =>
        this.#report(TypeError, rule, name, `expected ${expected}`),
      reportUnknown: (name, step, known) =>
        this.#unknown?.addUnknown(rule.key, name, step, known),
      reportNoFields: (name, owner) =>
        this.#unknown?.addNoFields(rule.key, name, owner),
    };
  }

  #report(
    Type: ErrorConstructor,
    rule: Rule<K, V>,
    name: unknown,
    reason: string,
  ): void {
    this.#troubled.add(rule);
    this.#problems.add(Type, rule.key, name, reason);
  }
}

/** Gives each reason to the name under which the source had the part it is about. */
function reasonsByName(root: Draft, refusal: Refusal): Map<unknown, Reason[]> {
  const byName = new Map<unknown, Reason[]>();
  for (const { path, text } of refusal.reasons) {
    let draft = root;
    let steps = 0;
    for (const step of path) {
      const field = draft.givenField(step);
      if (field === undefined) break;
      draft = field;
      steps++;
    }
    const earlier = byName.get(draft.name) ?? [];
    byName.set(draft.name, [...earlier, { path: path.slice(steps), text }]);
  }
  return byName;
}
