/**
 * The three kinds of validator, and the one form in which a fence uses them.
 *
 * @module
 */

import { describe, describeFew, oneLine } from "../base/describe.ts";
import { fail, failArgument } from "../base/errors.ts";
import { type Fields, kindOf } from "../content/plain_data.ts";
import { redact, textsIn } from "./redact.ts";
import { isSameData } from "../content/same_data.ts";
import { isObject } from "../base/values.ts";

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

interface Issue {
  message: string;
  path?: readonly (PropertyKey | { key: PropertyKey })[] | undefined;
}

/** One reason for a refusal, and the fields that lead to the part it is about. */
export interface Reason {
  path: PropertyKey[];
  text: string;
}

/** Stands in the place of a value that is not allowed. It has no part of it. */
export class Refusal {
  readonly reasons: Reason[];

  constructor(reasons: Reason[]) {
    this.reasons = reasons;
  }
}

/** Returns the value to store, or a {@linkcode Refusal}. */
export type Check = (value: unknown) => unknown;

/** The most allowed values, and the most issues of a schema, that a refusal gives. */
const MAX_SHOWN = 20;

export function describeReasons(reasons: Reason[]): string {
  return reasons.map(({ path, text }) =>
    path.length === 0
      ? text
      : `at ${describe(path.map(String).join("."))}: ${text}`
  ).join("; ");
}

function describeAllowed(value: unknown): string {
  const kind = kindOf(value);
  if (kind !== "record" && kind !== "date") return describe(value);
  try {
    return oneLine(JSON.stringify(value));
  } catch {
    return describe(value);
  }
}

function checkByList(allowed: unknown[]): Check {
  return (value) => {
    if (allowed.includes(value)) return value;
    if (allowed.some((each) => isSameData(each, value))) return value;
    const few = describeFew(allowed, describeAllowed, MAX_SHOWN);
    const text = few ? `value must be one of ${few}` : "no value is allowed";
    return new Refusal([{ path: [], text }]);
  };
}

function refuseIfPromise(action: string, result: unknown): void {
  if (!isObject(result) || typeof Reflect.get(result, "then") !== "function") {
    return;
  }
  // Nobody will wait for it, and an unhandled rejection would end the process.
  Promise.resolve(result).catch(() => {});
  fail(
    action,
    "the validator returned a promise, which a write cannot wait for; " +
      "make it synchronous, or check the value before writing it",
  );
}

/** Whether an object reports success or failure, and so is truthy for both. */
function isReport({ success, issues, error }: Fields): boolean {
  return typeof success === "boolean" || Array.isArray(issues) ||
    error instanceof Error;
}

function checkByPredicate(
  action: string,
  test: (value: unknown) => unknown,
): Check {
  return (value) => {
    const result = test(value);
    // A predicate may return the value itself, whatever fields that has.
    if (isObject(result) && result !== value) {
      refuseIfPromise(action, result);
      if (isReport(result as Fields)) {
        fail(
          action,
          "the validator returned a result object, which is always truthy; " +
            "pass the schema itself, or return a boolean such as result.success",
        );
      }
    }
    if (result) return value;
    return new Refusal([{
      path: [],
      text: "value is not allowed by its validator",
    }]);
  };
}

function checkBySchema(action: string, schema: StandardSchema<unknown>): Check {
  return (value) => {
    const result = schema["~standard"].validate(value);
    refuseIfPromise(action, result);
    const { issues } = result as { issues?: readonly Issue[] };
    if (!issues) return (result as { value: unknown }).value;
    const texts = textsIn(value);
    // Spread first, because a library's own kind of array may not bear slicing.
    return new Refusal(
      [...issues].slice(0, MAX_SHOWN).map(({ message, path = [] }) => ({
        path: Array.from(
          path,
          (step) => typeof step === "object" ? step.key : step,
        ),
        text: oneLine(redact(message, texts)),
      })),
    );
  };
}

export function isSchema(value: unknown): value is StandardSchema<unknown> {
  const schema = value as Partial<StandardSchema<unknown>> | undefined;
  return typeof schema?.["~standard"]?.validate === "function";
}

/** @param action What errors say has failed, such as `validate key "port"`. */
export function toCheck(action: string, validator: unknown): Check {
  // A schema may be a function too, so it comes first.
  if (isSchema(validator)) return checkBySchema(action, validator);
  if (Array.isArray(validator)) return checkByList([...validator]);
  if (typeof validator === "function") {
    return checkByPredicate(action, validator as (value: unknown) => unknown);
  }
  const expected = "an array, a function or a Standard Schema";
  failArgument(action, "this validator", expected, validator);
}
