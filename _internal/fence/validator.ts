/**
 * The three kinds of validator, and the one form in which a fence uses them.
 *
 * @module
 */

import { describe, describeFew, oneLine } from "../base/describe.ts";
import { fail, failArgument } from "../base/errors.ts";
import { isObject } from "../base/values.ts";
import { type Fields, kindOf } from "../content/plain_data.ts";
import { isSameData } from "../content/same_data.ts";
import { type Issue, toReasons } from "./issues.ts";
import { Refusal, refuse } from "./refusal.ts";

/**
 * A schema that follows [Standard Schema](https://standardschema.dev), as those of
 * zod, valibot and ArkType do. This is the part of it that a fence uses.
 *
 * @typeParam V The type of its output.
 */
export interface StandardSchema<V> {
  /** The members that every schema library shares. */
  readonly "~standard": {
    readonly validate: (value: unknown) =>
      | { readonly value: V; readonly issues?: undefined }
      | { readonly issues: readonly { readonly message: string }[] }
      | Promise<unknown>;
  };
}

interface SchemaResult {
  value?: unknown;
  issues?: readonly {
    message: string;
    path?: readonly (PropertyKey | { key: PropertyKey })[] | undefined;
  }[];
}

/** What a validator is for. */
export interface Subject {
  /** What errors say has failed, such as `validate key "port"`. */
  readonly action: string;
  readonly default: unknown;
  /** Whether a refusal must have nothing that the validator said or threw. */
  readonly isSecret: boolean;
}

/** Returns the value to store, or a {@linkcode Refusal}. */
export type Check = (value: unknown) => unknown;

/** The most allowed values, and the most issues of a schema, that a refusal gives. */
const MAX_SHOWN = 20;

const NOT_ALLOWED = "value is not allowed by its validator";

function describeAllowed(value: unknown): string {
  const kind = kindOf(value);
  if (kind !== "record" && kind !== "date") return describe(value);
  try {
    return oneLine(JSON.stringify(value));
  } catch {
    return describe(value);
  }
}

function checkByList({ isSecret }: Subject, allowed: unknown[]): Check {
  return (value) => {
    if (allowed.includes(value)) return value;
    if (allowed.some((each) => isSameData(each, value))) return value;
    if (isSecret) return refuse(NOT_ALLOWED);
    const few = describeFew(allowed, describeAllowed, MAX_SHOWN);
    return refuse(few ? `value must be one of ${few}` : "no value is allowed");
  };
}

/** Returns whether a result is a promise, which nobody will wait for. */
export function dismissIfPromise(result: unknown): boolean {
  if (!isObject(result) || typeof Reflect.get(result, "then") !== "function") {
    return false;
  }
  // An unhandled rejection would end the process.
  Promise.resolve(result).catch(() => {});
  return true;
}

/** @param deed What the validator may have done. */
function failPromise(action: string, deed: string): never {
  fail(
    action,
    `the validator ${deed}; a write cannot wait, so ` +
      "make it synchronous, or check the value before writing it",
  );
}

/** Makes a function give `fallback` where it would throw. */
function orElse<T>(
  run: (value: unknown) => T,
  fallback: T,
): (value: unknown) => T {
  return (value) => {
    try {
      return run(value);
    } catch {
      return fallback;
    }
  };
}

/** Whether an object reports success or failure, and so is truthy for both. */
function isReport({ success, issues, error }: Fields): boolean {
  return typeof success === "boolean" || Array.isArray(issues) ||
    error instanceof Error;
}

function checkByPredicate(
  { action, isSecret }: Subject,
  predicate: (value: unknown) => unknown,
): Check {
  const test = isSecret ? orElse(predicate, false) : predicate;
  return (value) => {
    const result = test(value);
    // A predicate may return the value itself, whatever fields that has.
    if (isObject(result) && result !== value) {
      if (dismissIfPromise(result)) failPromise(action, "returned a promise");
      if (isReport(result as Fields)) {
        fail(
          action,
          "the validator returned a result object, which is always truthy; " +
            "pass the schema itself, or return a boolean such as result.success",
        );
      }
    }
    return result ? value : refuse(NOT_ALLOWED);
  };
}

function issuesOf({ issues = [] }: SchemaResult): Issue[] {
  // Spread first, because a library's own kind of array may not bear slicing.
  return [...issues].slice(0, MAX_SHOWN).map(({ message, path = [] }) => ({
    message,
    path: Array.from(
      path,
      (step) => typeof step === "object" ? step.key : step,
    ),
  }));
}

function checkBySchema(
  subject: Subject,
  schema: StandardSchema<unknown>,
): Check {
  const run = (value: unknown) =>
    schema["~standard"].validate(value) as SchemaResult;
  const validate = subject.isSecret
    ? orElse(run, { issues: [{ message: "" }] })
    : run;
  const ask = orElse((dummy) => {
    const result = run(dummy);
    return dismissIfPromise(result) ? [] : issuesOf(result);
  }, []);
  return (value) => {
    const result = validate(value);
    // This is also how zod reports a check that throws.
    if (dismissIfPromise(result)) {
      failPromise(subject.action, "returned a promise or threw");
    }
    if (!result.issues) return result.value;
    const issues = issuesOf(result);
    if (issues.length === 0) return refuse(NOT_ALLOWED);
    return new Refusal(
      subject.isSecret
        ? issues.map(({ path }) => ({ path, shownPath: [], text: NOT_ALLOWED }))
        : toReasons(issues, value, subject.default, ask),
    );
  };
}

export function isSchema(value: unknown): value is StandardSchema<unknown> {
  const schema = value as Partial<StandardSchema<unknown>> | undefined;
  return typeof schema?.["~standard"]?.validate === "function";
}

export function toCheck(validator: unknown, subject: Subject): Check {
  // A schema may be a function too, so it comes first.
  if (isSchema(validator)) return checkBySchema(subject, validator);
  if (Array.isArray(validator)) return checkByList(subject, [...validator]);
  if (typeof validator === "function") {
    return checkByPredicate(subject, validator as (value: unknown) => unknown);
  }
  const expected = "an array, a function or a Standard Schema";
  failArgument(subject.action, "this validator", expected, validator);
}
