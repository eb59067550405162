/**
 * Property syntax for a map with string keys.
 *
 * @module
 */

import { describe } from "./_describe.ts";
import { fail, failType, isIterable } from "./_input.ts";
import { INSPECT, type Inspect, printOnce } from "./_inspect.ts";
import type { DefaultMap } from "./default_map.ts";
import type { FencedMap, FenceKey, FenceValue } from "./fenced_map.ts";

/**
 * The type that {@linkcode asObject} gives a map.
 *
 * @typeParam M The type of the map.
 */
export type MapObject<M> = M extends FencedMap<infer D>
  ? { [K in FenceKey<D> & string]: FenceValue<D, K> }
  : M extends DefaultMap<infer K extends string, infer V> ? Record<K, V>
  : M extends Iterable<[infer K, infer V]>
    ? M extends { set: unknown } ? { [P in K & string]?: V }
    : { readonly [P in K & string]?: V }
  : never;

/** What the proxy asks of a map. A view lacks `set` and `delete`. */
interface Source extends Map<unknown, unknown> {
  groups?(): Iterable<[unknown, unknown]>;
  modify?: unknown;
}

/**
 * Gives a map native syntax: `o.port`, `o.port = 1`, `delete o.port`,
 * `"port" in o`, `Object.keys`, spread and `JSON.stringify`. Each goes through
 * the map's own rules. A multimap shows the first value of each key.
 *
 * Printing, awaiting or serializing the object creates no entry. So over a
 * `DefaultMap`, `then` and `toJSON` are `undefined` until they are set.
 *
 * @typeParam M The type of the map.
 * @param map A `Map`, `MultiMap` or `MultiMapView`. Keys other than strings do
 * not show.
 * @returns A live proxy. Freezing it, sealing it, or defining a property that a
 * map could not hold throws a `TypeError`.
 *
 * @example
 * ```ts
 * import { asObject, FencedMap } from "@keyfold/maps";
 * import { assertEquals } from "@std/assert";
 *
 * const config = asObject(new FencedMap({ host: "localhost", port: 80 }));
 * config.port += 8000;
 *
 * assertEquals({ ...config }, { host: "localhost", port: 8080 });
 * ```
 */
export function asObject<
  M extends Iterable<[unknown, unknown]> & { get(key: never): unknown },
>(map: M): MapObject<M>;
export function asObject(map: Source): object {
  if (!(isIterable(map) && map.get)) failType("a map", map);

  const has = (key: unknown) => typeof key === "string" && map.has(key);

  // Read by `await` and `JSON.stringify`, which must not call a factory.
  const isHidden = (key: unknown) =>
    (key === "then" || key === "toJSON") && !has(key);

  const write = (
    verb: "set" | "delete",
    key: unknown,
    value?: unknown,
  ): true => {
    if (!map[verb]) fail(`${verb} key ${describe(key)}`, "map is read-only");
    if (typeof key !== "string") failType("a string", key, "key");
    // `counts.then += 1` would otherwise store NaN without a word.
    if (value !== value && map.modify && isHidden(key)) {
      fail(`set key ${describe(key)}`, "key has no default");
    }
    map[verb](key, value);
    return true;
  };

  const refuse = (): never =>
    fail("redefine object", "a map has only plain values");

  // Consoles skip the traps and look at the target. It holds nothing that is
  // not configurable, so the proxy invariants leave the traps free.
  const proxy: object = new Proxy({
    [INSPECT]: (depth: number, options: object, inspect: Inspect) =>
      printOnce(proxy, () => inspect({ ...proxy }, { ...options, depth })),
  }, {
    set: (_, key, value) => write("set", key, value),
    // Any attribute that is false is one that a map cannot honor.
    defineProperty: (_, key, descriptor) =>
      "value" in descriptor &&
        !Object.values({ ...descriptor, value: 0 }).includes(false)
        ? write("set", key, descriptor.value)
        : refuse(),
    get: (_, key) =>
      typeof key === "string" && !isHidden(key)
        ? map.get(key)
        // Without this, String(o) would read the keys toString and valueOf.
        : key === Symbol.toPrimitive
        ? ({}).toString
        : undefined,
    deleteProperty: (_, key) => write("delete", key),
    // An array's item has the attributes of an ordinary property.
    getOwnPropertyDescriptor: (_, key) =>
      has(key) ? Object.getOwnPropertyDescriptor([map.get(key)], 0) : undefined,
    preventExtensions: refuse,
    has: (_, key) => has(key),
    setPrototypeOf: refuse,
    ownKeys: () =>
      [...map.groups?.() ?? map].map(([key]) => key).filter(
        has,
      ) as string[],
  });
  return proxy;
}
