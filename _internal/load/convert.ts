/**
 * Converts a value from outside to the kind of a default.
 *
 * @module
 */

import { classOf, describe } from "../base/describe.ts";
import {
  parseBigInt,
  parseBoolean,
  parseDate,
  parseJson,
  parseList,
  parseNumber,
} from "./parse.ts";
import {
  type Fields,
  hasField,
  isTooDeep,
  kindOf,
  MAX_DEPTH,
} from "../content/plain_data.ts";
import { isObject } from "../base/values.ts";

/** Stands in the place of a value that could not be converted. */
export class Mismatch {
  /** A phrase such as `a decimal number`. */
  readonly expected: string;

  constructor(expected: string) {
    this.expected = expected;
  }
}

export const TOO_DEEP: Mismatch = /* @__PURE__ */ new Mismatch(
  `at most ${MAX_DEPTH} levels of nesting`,
);

interface Format {
  parse(text: string): unknown;
  expected: string;
}

/** The kinds of default that text is converted to. */
const FORMATS: Record<string, Format> = {
  number: {
    parse: parseNumber,
    expected:
      "a decimal number, with no unit or comma and not too long to hold",
  },
  bigint: {
    parse: parseBigInt,
    expected: "a bigint, or a whole decimal number as text",
  },
  boolean: {
    parse: parseBoolean,
    expected:
      "a boolean: true or false, yes or no, on or off, or the text 1 or 0",
  },
  date: {
    parse: parseDate,
    expected:
      "an ISO 8601 date (YYYY-MM-DD, with or without a time) on a day that exists",
  },
  array: {
    parse: parseList,
    expected: "an array: JSON, or items between commas",
  },
  record: { parse: parseJson, expected: "a record: a JSON object" },
};

function kindName(value: unknown): string {
  return kindOf(value) ?? typeof value;
}

/** Whether text for a default is trimmed and parsed, and not taken as it is. */
function isParsed(model: unknown): boolean {
  return kindName(model) in FORMATS;
}

/** Empty text is how the environment and forms say nothing, except of a list. */
export function isBlank(model: unknown, given: unknown): boolean {
  return typeof given === "string" && given.trim() === "" && isParsed(model) &&
    kindOf(model) !== "array";
}

function isSameKind(model: unknown, value: unknown): boolean {
  const kind = kindName(model);
  // A parser of TOML may give dates of a class of its own.
  if (kind === "date" && value instanceof Date) return true;
  if (kind !== "object") return kind === kindName(value);
  return Object.prototype.isPrototypeOf.call(
    Object.getPrototypeOf(model),
    value as object,
  );
}

function expectedFor(model: unknown): string {
  const format = FORMATS[kindName(model)];
  if (format) return format.expected;
  if (typeof model === "object") return `an instance of ${classOf(model!)}`;
  return `a ${typeof model}`;
}

/** Parses text, and checks the kind. It does not look at items or fields. */
export function convertOuter(model: unknown, given: unknown): unknown {
  if (model === undefined || model === null) return given;
  const format = FORMATS[kindName(model)];
  const value = format && typeof given === "string"
    ? format.parse(given.trim())
    : given;
  if (!isSameKind(model, value)) return new Mismatch(expectedFor(model));
  return value !== given && isObject(value) && isTooDeep(value)
    ? TOO_DEEP
    : value;
}

/**
 * Returns the value, or a {@linkcode Mismatch}.
 *
 * @param model The default, or the part of it that the value stands for.
 * @param isLenient Whether to leave what does not fit for a validator to judge.
 */
export function convert(
  model: unknown,
  given: unknown,
  isLenient: boolean,
): unknown {
  // JSON has no `undefined`.
  if (model === undefined && given === null) return undefined;
  const value = convertOuter(model, given);
  if (value instanceof Mismatch) {
    if (!isLenient || value === TOO_DEEP) return value;
    return typeof given === "string" && isParsed(model) ? given.trim() : given;
  }
  const kind = kindOf(model);
  if (kind === "array") {
    return convertItems(model as unknown[], value as unknown[], isLenient);
  }
  if (kind === "record") {
    return convertFields(model as Fields, value as Fields, isLenient);
  }
  return value;
}

function convertItems(
  models: unknown[],
  items: unknown[],
  isLenient: boolean,
): unknown {
  const [first] = models;
  // The first item of a tuple says little about the others.
  const isMixed = models.some((model) => kindName(model) !== kindName(first));
  const result: unknown[] = [];
  for (const item of items) {
    const value = first === undefined
      ? item
      : convert(first, item, isLenient || isMixed);
    if (value instanceof Mismatch) {
      return new Mismatch(`item ${result.length + 1} to be ${value.expected}`);
    }
    result.push(value);
  }
  return result;
}

/** A record in an array is no section: it inherits no field, and may have others. */
function convertFields(
  model: Fields,
  record: Fields,
  isLenient: boolean,
): unknown {
  // After a spread, even `__proto__` is safe to assign.
  const result = { ...record };
  for (const [name, given] of Object.entries(record)) {
    if (!hasField(model, name) || given === undefined) continue;
    const value = convert(model[name], given, isLenient);
    if (value instanceof Mismatch) {
      return new Mismatch(
        `a record whose field ${describe(name)} is ${value.expected}`,
      );
    }
    result[name] = value;
  }
  return result;
}
