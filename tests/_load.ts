import { assertEquals, assertThrows } from "@std/assert";
import { FencedMap, nameFold } from "@keyfold/maps";

export const fence = (defaults, options) =>
  new FencedMap(defaults, { transform: nameFold, ...options });

export const viaJson = (value) => JSON.parse(JSON.stringify(value));

export const schemaOf = (validate) => ({ "~standard": { validate } });

/** What a key with this default holds after loading a value. */
export const loaded = (model, given, validator) =>
  new FencedMap({ a: model }, { validate: validator && { a: validator } }).load(
    { a: given },
  ).get("a");

/** Checks that a load is refused and changes nothing, and returns the error. */
export function refused(map, source, options) {
  const before = [...map.clone()];
  const error = assertThrows(() => map.load(source, options), AggregateError);
  assertEquals([...map], before);
  return error;
}

export const linesOf = (error) => error.message.split("\n  ").slice(1);
export const problemOf = (model, given, validator) =>
  linesOf(
    refused(
      new FencedMap({ a: model }, { validate: validator && { a: validator } }),
      { a: given },
    ),
  ).join();
