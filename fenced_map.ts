/**
 * A `Map` with a fixed set of keys.
 *
 * @module
 */

import { describe, describeFew } from "./_describe.ts";
import {
  checkOptions,
  type Entries,
  fail,
  failType,
  forEachEntry,
} from "./_input.ts";
import { copy, KeyedMap } from "./_keyed_map.ts";
import { identity, type KeyStrategy } from "./_matcher.ts";
import { deepCopy } from "./_plain_data.ts";
import { KeyError } from "./key_error.ts";

/**
 * The keys of a {@linkcode FencedMap}.
 *
 * @typeParam D The type of its defaults: a record or an iterable of pairs.
 */
export type FenceKey<D> = D extends Iterable<readonly [infer K, unknown]> ? K
  : `${Exclude<keyof D, symbol>}`;

/**
 * The value of a key in a {@linkcode FencedMap}.
 *
 * @typeParam D The type of its defaults: a record or an iterable of pairs.
 * @typeParam K The key. By default, any of them.
 */
export type FenceValue<D, K = FenceKey<D>> = D extends
  Iterable<readonly [unknown, infer V]> ? V
  : K extends keyof D ? D[K]
  : K extends `${infer N extends number & keyof D}` ? D[N]
  : never;

/**
 * What {@linkcode FencedMap.prototype.update} takes: some of the map's keys, each
 * with a value of its own type.
 *
 * @typeParam D The type of its defaults: a record or an iterable of pairs.
 */
export type FenceEntries<D> = D extends Iterable<unknown>
  ? Entries<FenceKey<D>, FenceValue<D>>
  :
    | { readonly [K in FenceKey<D> & string]?: FenceValue<D, K> }
    | Iterable<
      {
        [K in FenceKey<D> & string]: readonly [K, FenceValue<D, K>];
      }[FenceKey<D> & string]
    >
    | ReadonlyMap<FenceKey<D>, FenceValue<D>>
    | null
    | undefined;

/**
 * The values that a key of a {@linkcode FencedMap} allows: a list, compared by
 * SameValueZero, or a predicate.
 *
 * @typeParam V The type of the key's values.
 */
export type Validator<V> =
  | readonly V[]
  | ((value: Exclude<V, undefined>) => boolean);

/**
 * Options for {@linkcode FencedMap}.
 *
 * @typeParam D The type of its defaults: a record or an iterable of pairs.
 */
export interface FencedMapOptions<D> {
  /** How keys match. By default, as in `Map`. */
  transform?: KeyStrategy<FenceKey<D>> | undefined;
  /**
   * The values that each key allows. A key whose default is `undefined` is
   * optional, and allows `undefined` too.
   */
  validate?:
    | Iterable<readonly [FenceKey<D>, Validator<FenceValue<D>>]>
    | { readonly [K in FenceKey<D> & string]?: Validator<FenceValue<D, K>> }
    | null
    | undefined;
  /** The keys that cannot be written, deleted or popped, or `true` for all. */
  locked?: readonly FenceKey<D>[] | boolean | undefined;
}

/**
 * `undefined`, if the type of the defaults admits keys outside the fence.
 *
 * @internal
 */
type Outside<D> = D extends Iterable<unknown> ? undefined
  : string extends keyof D ? undefined
  : never;

/** What the fence knows about one key. Clones share it. */
interface Rule<K, V> {
  key: K;
  /** The default. */
  value: V;
  validate: Validator<V>[];
  locked?: boolean;
}

/**
 * A real `Map` whose keys are those of its defaults, for good. Writing any other
 * key throws, and deleting a key restores its default.
 *
 * | Operation              | Average cost           |
 * | ---------------------- | ---------------------- |
 * | `get`, `has`, `set`    | O(1), plus validation  |
 * | `delete`, `pop`        | O(size of the default) |
 * | `update`               | O(entries written)     |
 * | `clear`                | O(size of all defaults) |
 * | `clone`, `equals`      | O(size)                |
 *
 * @typeParam D The type of the defaults: a record or an iterable of pairs.
 *
 * @example
 * ```ts
 * import { FencedMap, KeyError } from "@keyfold/maps";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const config = new FencedMap({ host: "localhost", port: 80 });
 * config.set("port", 8080);
 * // @ts-expect-error The typo does not compile, either.
 * assertThrows(() => config.set("prot", 1), KeyError);
 *
 * config.delete("port");
 * assertEquals(config.get("port"), 80);
 * ```
 */
export class FencedMap<
  D extends Iterable<readonly [unknown, unknown]> | object,
> extends KeyedMap<FenceKey<D>, FenceValue<D>> {
  /** The rule whose default is on its way through `set`. */
  #restoring: unknown;
  /** Whether a write involves options, or may have to be taken back. */
  #guarded: boolean;
  /** By stored key. */
  #rules = new Map<unknown, Rule<FenceKey<D>, FenceValue<D>>>();

  /**
   * Creates a map. Defaults that are plain data are copied deeply, now and at
   * each reset; other objects are shared.
   *
   * @param defaults The only keys, in their spelling and order, with defaults.
   * @param options How keys match, which values they allow, and which are locked.
   * @throws {TypeError} If two keys match, or an argument has the wrong form.
   * @throws {KeyError} If `validate` or `locked` names a key outside the fence.
   * @throws {RangeError} If `validate` refuses a default.
   */
  constructor(
    // The second member makes pairs from `map()` infer as tuples.
    defaults: D | Iterable<readonly [never, never]> | null | undefined,
    options?: NoInfer<FencedMapOptions<D>>,
  ) {
    const { transform = identity, validate, locked = false } = checkOptions(
      options,
      ["transform", "validate", "locked"],
    );
    if (!(typeof locked === "boolean" || Array.isArray(locked))) {
      failType("an array or a boolean", locked, "locked");
    }
    super(transform);
    this.#guarded = !!options;
    forEachEntry(
      defaults as Iterable<[FenceKey<D>, FenceValue<D>]>,
      (key, value) => {
        if (super.has(key)) {
          fail(
            action("add", key),
            `key matches ${describe(super.getKey(key))}`,
          );
        }
        super.set(key, undefined as never);
        key = super.getKey(key)!;
        this.#rules.set(key, { validate: [], key, value: deepCopy(value) });
      },
    );
    forEachEntry(validate as Entries<never, unknown>, (key, test) => {
      if (!(typeof test === "function" || Array.isArray(test))) {
        failType("an array or a function", test, "validate");
      }
      this.#rule(key, "validate").validate.push(
        Array.isArray(test) ? [...test] : test as never,
      );
    });
    for (const rule of this.#rules.values()) {
      this.set(rule.key, deepCopy(rule.value));
    }
    for (
      const key of Array.isArray(locked) ? locked : locked ? this.keys() : []
    ) {
      this.#rule(key as FenceKey<D>, "lock").locked = true;
    }
  }

  /**
   * Overwrites the value of a key. Resets call this method too.
   *
   * @typeParam K The key's type.
   * @param key The key, in any spelling.
   * @param value The value.
   * @returns This map.
   * @throws {KeyError} If the key is outside the fence.
   * @throws {TypeError} If the key is locked.
   * @throws {RangeError} If `validate` refuses the value.
   */
  override set<K extends FenceKey<D>>(key: K, value: FenceValue<D, K>): this;
  override set(key: FenceKey<D>, value: FenceValue<D>): this {
    if (this.#guarded) {
      const rule = this.#rule(key, "set");
      if (rule !== this.#restoring) {
        if (rule.locked) fail(action("set", rule.key), "key is locked");
        if (value !== undefined || rule.value !== undefined) {
          for (const test of rule.validate) {
            if (
              !(Array.isArray(test)
                ? test.includes(value)
                : (test as (value: unknown) => boolean)(value))
            ) {
              fail(action("set", rule.key), "value is not allowed", RangeError);
            }
          }
        }
      }
      return super.set(key, value);
    }
    // Writing first and looking at the size saves a second lookup.
    const size = this.size;
    Map.prototype.set.call(this, key, value);
    if (this.size > size) {
      Map.prototype.delete.call(this, key);
      this.#rule(key, "set");
    }
    return this;
  }

  /**
   * Sets every entry, in order. If one is refused, the map is left as it was.
   *
   * @param entries The entries to set.
   * @returns This map.
   */
  override update(entries: FenceEntries<D>): this;
  /** Uncallable. It lets the stricter signature above override the inherited one. */
  override update(entries: never): this;
  override update(entries: unknown): this {
    const guarded = this.#guarded;
    this.#guarded = true;
    try {
      return super.update(entries as null);
    } finally {
      this.#guarded = guarded;
    }
  }

  /**
   * Restores the default of a key.
   *
   * @param key The key, in any spelling.
   * @returns Whether the key is inside the fence.
   * @throws {TypeError} If the key is locked.
   */
  override delete(key: FenceKey<D>): boolean {
    if (!super.has(key)) return false;
    const rule = this.#rule(key, "delete");
    if (rule.locked) fail(action("delete", key), "key is locked");
    this.#restore(rule);
    return true;
  }

  /** Restores every default, or none if one fails. */
  override clear(): void {
    const saved = copy<FenceKey<D>, FenceValue<D>>(this);
    try {
      for (const rule of this.#rules.values()) this.#restore(rule);
    } catch (error) {
      copy(saved, this as typeof saved);
      throw error;
    }
  }

  /**
   * Copies the map. The current values themselves are shared.
   *
   * @returns A new `FencedMap` with the same values, defaults and options.
   */
  clone(): FencedMap<D> {
    const clone = copy<FenceKey<D>, FenceValue<D>, FencedMap<D>>(
      this,
      new FencedMap<D>(null),
    );
    clone.#rules = this.#rules;
    clone.#guarded = this.#guarded;
    return clone;
  }

  #restore(rule: Rule<FenceKey<D>, FenceValue<D>>): void {
    this.#restoring = rule;
    try {
      this.set(rule.key, deepCopy(rule.value));
    } finally {
      this.#restoring = undefined;
    }
  }

  #rule(key: FenceKey<D>, verb: string): Rule<FenceKey<D>, FenceValue<D>> {
    if (super.has(key)) return this.#rules.get(super.getKey(key))!;
    throw new KeyError(
      key,
      `Cannot ${action(verb, key)}: key must be one of ${
        describeFew(this.keys()) || "none"
      }`,
    );
  }
}

/**
 * The methods that differ from the inherited ones only in type.
 *
 * @typeParam D The type of the defaults: a record or an iterable of pairs.
 */
export interface FencedMap<D> {
  /**
   * Returns the value of a key.
   *
   * @typeParam K The key's type.
   * @param key The key, in any spelling.
   * @returns The value, or `undefined` for a key outside the fence.
   */
  get<K extends FenceKey<D>>(
    key: K,
  ): FenceValue<D, K> | Outside<D>;
  /**
   * Returns the value of any key.
   *
   * @param key The key, in any spelling.
   * @returns The value, or `undefined` for a key outside the fence.
   */
  get(key: FenceKey<D>): FenceValue<D> | undefined;

  /**
   * Returns whether a key is inside the fence.
   *
   * @param key The key, in any spelling.
   * @returns `true` if the map has the key.
   */
  has(key: FenceKey<D>): boolean;
  /**
   * Returns whether a run-time value is inside the fence, and narrows it.
   *
   * @param key The value, such as the name of a command-line flag.
   * @returns `true` if the map has the key.
   */
  has(key: unknown): key is FenceKey<D>;

  /** Returns the value of a key, or throws a `KeyError` for one outside. */
  getOrThrow<K extends FenceKey<D>>(key: K): FenceValue<D, K>;

  /** Returns the value of a key, or throws a `KeyError` for one outside. */
  getOrInsert<K extends FenceKey<D>>(
    key: K,
    value: FenceValue<D, K>,
  ): FenceValue<D, K>;

  /** Restores the default of a key, and returns the old value. */
  pop<K extends FenceKey<D>>(
    key: K,
  ): FenceValue<D, K> | Outside<D>;
}

function action(verb: string, key: unknown): string {
  return `${verb} key ${describe(key)} in FencedMap`;
}
