/**
 * Converts a value from outside to the shape of a default.
 *
 * @module
 */

import { classOf, describe } from "../base/describe.ts";
import { isObject } from "../base/values.ts";
import {
  type Fields,
  isTooDeep,
  kindOf,
  MAX_DEPTH,
  symbolFieldsOf,
} from "../content/plain_data.ts";
import {
  hasInexactNumber,
  isCommaList,
  parseBigInt,
  parseBoolean,
  parseDate,
  parseJson,
  parseList,
  parseNumber,
} from "./parse.ts";
import { isSameKind, kindName, type Shape, showsNoKind } from "./shape.ts";

/** Stands in the place of a value that could not be converted. */
export class Mismatch {
  /** A phrase such as `a decimal number`. */
  readonly expected: string;

  constructor(expected: string) {
    this.expected = expected;
  }

  get reason(): string {
    return `expected ${this.expected}`;
  }
}

// No validator gets to allow these two.
export const TOO_DEEP: Mismatch = /* @__PURE__ */ new Mismatch(
  `at most ${MAX_DEPTH} levels of nesting`,
);
export const TOO_LONG: Mismatch = /* @__PURE__ */ new Mismatch(
  "no number that is too long to hold",
);

/** How one value is converted. */
export interface Manner {
  /** Whether to leave what does not fit for a validator to judge. */
  readonly isLenient: boolean;
  /** Whether it may have been saved, so that its names are the ones to keep. */
  readonly isSaved: boolean;
}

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

/** Whether text for a default is trimmed and parsed, and not taken as it is. */
export function isParsed(model: unknown): boolean {
  return kindName(model) in FORMATS;
}

/** Whether a value is of a kind that a file writes without quotes. */
export function isUnquoted(value: unknown): boolean {
  return ["number", "bigint", "boolean"].includes(typeof value) ||
    value instanceof Date;
}

function expectedFor(model: unknown, given: unknown): string {
  const kind = typeof model === "object"
    ? `an instance of ${classOf(model!)}`
    : `a ${typeof model}`;
  const expected = FORMATS[kindName(model)]?.expected ?? kind;
  if (given === null) return `${expected}, but the value is empty`;
  if (typeof model === "string" && isUnquoted(given)) {
    return `${expected}; put the value in quotes`;
  }
  return typeof given === "string" && !isParsed(model)
    ? `${expected}; to make one from text, use the option "parse"`
    : expected;
}

/** Parses text, and checks the kind. It does not look at items or fields. */
export function convertOuter(model: unknown, given: unknown): unknown {
  if (showsNoKind(model)) return given;
  const format = FORMATS[kindName(model)];
  const text = format && typeof given === "string" ? given.trim() : undefined;
  const value = text === undefined ? given : format!.parse(text);
  if (!isSameKind(model, value)) return new Mismatch(expectedFor(model, given));
  if (text === undefined || !isObject(value)) return value;
  const isJson = kindOf(model) === "record" ||
    (kindOf(model) === "array" && !isCommaList(text));
  if (isJson && hasInexactNumber(text)) return TOO_LONG;
  return isTooDeep(value) ? TOO_DEEP : value;
}

/** Converts to the kind of the shape's model. Gives a value or a {@linkcode Mismatch}. */
export function convert(shape: Shape, given: unknown, manner: Manner): unknown {
  const { model } = shape;
  const value = convertOuter(model, given);
  if (value instanceof Mismatch) {
    const isFinal = value === TOO_DEEP || value === TOO_LONG;
    if (isFinal || !(manner.isLenient || shape.isLoose)) return value;
    return typeof given === "string" && isParsed(model) ? given.trim() : given;
  }
  if (showsNoKind(model)) return value;
  const hasOnlyText = typeof given === "string" && kindOf(model) === "array" &&
    isCommaList(given.trim());
  return hasOnlyText
    ? mapItems(value as unknown[], (item) => convert(shape.items, item, manner))
    : convertParts(shape, value, manner);
}

/** Converts an item or a field, whose source has given it a kind. */
function convertPart(shape: Shape, given: unknown, manner: Manner): unknown {
  const date = typeof given === "string" ? parseDate(given) : undefined;
  if (date && date.toJSON() === given && shape.has(date)) {
    // Where text is at home too, only what was saved must have been a date.
    const mayBeText = shape.has(given) && kindOf(shape.model) !== "date";
    if (!mayBeText || manner.isSaved) return date;
  }
  if (shape.has(given)) return convertParts(shape, given, manner);
  // JSON has no `undefined`.
  if (given === null && shape.has(undefined)) return undefined;
  return convert(shape, given, manner);
}

function convertParts(shape: Shape, value: unknown, manner: Manner): unknown {
  switch (kindOf(value)) {
    case "array":
      return mapItems(
        value as unknown[],
        (item) => convertPart(shape.items, item, manner),
      );
    case "record":
      return convertFields(shape, value as Fields, manner);
    default:
      return value;
  }
}

/** Returns the converted items, or the {@linkcode Mismatch} of the first that fails. */
export function mapItems(
  items: unknown[],
  convertItem: (item: unknown) => unknown,
): unknown {
  const result: unknown[] = [];
  for (const item of items) {
    const value = convertItem(item);
    if (value instanceof Mismatch) {
      return new Mismatch(`item ${result.length + 1} to be ${value.expected}`);
    }
    result.push(value);
  }
  return result;
}

/** A record in an array is no section: it inherits no field, and may have others. */
function convertFields(shape: Shape, record: Fields, manner: Manner): unknown {
  const names = Object.keys(record);
  const fields = names.map((name) => shape.findField(name));
  const spellings = new Map<unknown, number>();
  for (const field of fields) {
    spellings.set(field, (spellings.get(field) ?? 0) + 1);
  }
  const entries: [PropertyKey, unknown][] = [];
  for (const [i, name] of names.entries()) {
    const field = fields[i];
    const given = record[name];
    // Of two spellings of one field, neither may take the place of the other.
    const isField = field === name ||
      (field !== undefined && spellings.get(field) === 1 && !manner.isSaved);
    const value = isField && given !== undefined
      ? convertPart(shape.field(field), given, manner)
      : given;
    if (value instanceof Mismatch) {
      return new Mismatch(
        `a record whose field ${describe(field)} is ${value.expected}`,
      );
    }
    entries.push([isField ? field : name, value]);
  }
  for (const name of symbolFieldsOf(record)) {
    entries.push([name, record[name]]);
  }
  return Object.fromEntries(entries);
}
