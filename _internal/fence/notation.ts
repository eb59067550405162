/**
 * The values of the option `parse`, and the one form in which `load` uses them.
 *
 * @module
 */

import { failArgument } from "../base/errors.ts";

export interface Notation {
  /** Whether it is for each item of a list. */
  readonly isList: boolean;
  /** The user's function, unless that is one of the five that name a kind. */
  readonly parse: ((text: string) => unknown) | undefined;
  /** For one of those five, a default of its kind. */
  readonly model: unknown;
}

/** @param action What errors say has failed, such as `parse key "port"`. */
export function toNotation(action: string, parser: unknown): Notation {
  const isList = Array.isArray(parser) && parser.length === 1;
  const parse = isList ? parser[0] : parser;
  if (typeof parse !== "function") {
    const expected = "a function, or an array of one function";
    failArgument(action, "this parser", expected, parser);
  }
  const model = new Map<unknown, unknown>([
    [Number, 0],
    [BigInt, BigInt(0)],
    [Boolean, false],
    [Date, new Date(0)],
    [String, ""],
  ]).get(parse);
  return { isList, parse: model === undefined ? parse : undefined, model };
}
