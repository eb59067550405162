/**
 * Property syntax for a map with string keys.
 *
 * @module
 */

import { describe } from "./_describe.ts";
import { check, fail, isIterable } from "./_input.ts";
import { INSPECT, type InspectArguments, printOnce } from "./_inspect.ts";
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

/** What `await` and `JSON.stringify` read from any object. */
const PROBED = ["then", "toJSON"];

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
>(map: M): MapObject<M> {
  const source = map as unknown as Map<unknown, unknown> & {
    groups?(): Iterable<[unknown, unknown]>;
  };
  check(isIterable(map) && map.get, "a map", map);

  const has = (key: unknown) => typeof key === "string" && source.has(key);
  const isHidden = (key: string) => PROBED.includes(key) && !has(key);

  function checkWrite(verb: "set" | "delete", key: unknown): void {
    if (!source[verb]) {
      fail(`${verb} key ${describe(key)}`, "map is read-only");
    }
  }

  function set(_: unknown, key: string | symbol, value: unknown): true {
    checkWrite("set", key);
    if (typeof key !== "string") {
      fail(`set key ${describe(key)}`, "key must be a string");
    }
    // `counts.then += 1` would otherwise store NaN without a word.
    if (value !== value && "modify" in source && isHidden(key)) {
      fail(
        `set key ${describe(key)} to NaN`,
        "it has no default; use modify()",
      );
    }
    source.set(key, value);
    return true;
  }

  function fixed(): never {
    fail("freeze, seal or reparent the object", "it is a view of a map");
  }

  // Consoles skip the traps and look at the target. It holds nothing that is
  // not configurable, so the proxy invariants leave the traps free.
  const target = {
    [INSPECT]: (...[depth, options, inspect]: InspectArguments) =>
      printOnce(proxy, () => inspect({ ...proxy }, { ...options, depth })),
  };

  const proxy: object = new Proxy(target, {
    get(_, key) {
      if (typeof key === "string") {
        return isHidden(key) ? undefined : source.get(key);
      }
      // Without this, String(o) would read the keys toString and valueOf.
      return key === Symbol.toPrimitive ? () => "[object Object]" : undefined;
    },
    set,
    has: (_, key) => has(key),
    deleteProperty(_, key) {
      checkWrite("delete", key);
      if (typeof key === "string") source.delete(key);
      return true;
    },
    ownKeys: () =>
      Array.from(source.groups?.() ?? source, ([key]) => key)
        .filter((key) => typeof key === "string"),
    getOwnPropertyDescriptor: (_, key) =>
      has(key)
        ? {
          value: source.get(key),
          writable: "set" in source,
          enumerable: true,
          configurable: true,
        }
        : undefined,
    defineProperty(_, key, descriptor) {
      const { configurable, enumerable, writable, value } = descriptor;
      if (
        !("value" in descriptor) ||
        [configurable, enumerable, writable].includes(false)
      ) {
        fail(`define key ${describe(key)}`, "a map holds only plain values");
      }
      return set(_, key, value);
    },
    preventExtensions: fixed,
    setPrototypeOf: fixed,
  });
  return proxy as MapObject<M>;
}
