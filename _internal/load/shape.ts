/**
 * What a default shows of the values at one place: in the setting itself, in its
 * items, or in a field of those.
 *
 * @module
 */

import type { KeyStrategy } from "../base/matcher.ts";
import { fieldOf, hasField, isRecord, kindOf } from "../content/plain_data.ts";
import { fieldFinder } from "./spelling.ts";

export function kindName(value: unknown): string {
  return kindOf(value) ?? typeof value;
}

export function showsNoKind(model: unknown): boolean {
  return model === undefined || model === null;
}

export function isSameKind(model: unknown, value: unknown): boolean {
  if (model === null) return value === null;
  const kind = kindName(model);
  // A parser of TOML may give dates of a class of its own.
  if (kind === "date" && value instanceof Date) return true;
  if (kind !== "object") return kind === kindName(value);
  return Object.prototype.isPrototypeOf.call(
    Object.getPrototypeOf(model),
    value as object,
  );
}

function isArray(value: unknown): value is unknown[] {
  return kindOf(value) === "array";
}

export class Shape {
  /** What the default has here by way of first items. Values are converted to its kind. */
  readonly model: unknown;
  /** Whether the first items of an array, on the way here, differ in kind from the rest. */
  readonly isLoose: boolean;
  /** All that the default has here, by way of any item. */
  readonly #models: unknown[];
  /** One of those for each kind. */
  readonly #kinds: unknown[] = [];
  /** How the names of fields match. */
  readonly #strategy: KeyStrategy<unknown>;
  /** The shape of the items, once it has been asked for. */
  #items: Shape | undefined;
  /** The shape of each field that has been asked for. */
  readonly #fields = new Map<string, Shape>();
  /** Finds a field from any spelling, once one has been looked for. */
  #findField: ((name: string) => string | undefined) | undefined;

  constructor(
    model: unknown,
    strategy: KeyStrategy<unknown>,
    models: unknown[] = [model],
    isLoose = false,
  ) {
    this.model = model;
    this.isLoose = isLoose;
    this.#models = models;
    this.#strategy = strategy;
    for (const each of models) if (!this.has(each)) this.#kinds.push(each);
  }

  /** Whether the default has nothing here, as in the items of `[]`. */
  get isEmpty(): boolean {
    return this.#models.length === 0;
  }

  /** Whether the default has a value of this kind here. */
  has(value: unknown): boolean {
    return this.#kinds.some((model) => isSameKind(model, value));
  }

  get items(): Shape {
    if (this.#items) return this.#items;
    const items = isArray(this.model) ? this.model : [];
    const [first] = items;
    // The first item of a tuple says little about the others.
    const isMixed = items.some((item) => kindName(item) !== kindName(first));
    const all = this.#models.filter(isArray).flat();
    const isLoose = this.isLoose || isMixed;
    return this.#items = new Shape(first, this.#strategy, all, isLoose);
  }

  /** The field of the default that a name spells. */
  findField(name: string): string | undefined {
    this.#findField ??= fieldFinder(
      this.#models.filter(isRecord).flatMap(Object.keys),
      this.#strategy,
    );
    return this.#findField(name);
  }

  /** @param name A result of `findField`. */
  field(name: string): Shape {
    if (!this.#fields.has(name)) {
      const all = this.#models.filter(isRecord)
        .filter((record) => hasField(record, name))
        .map((record) => record[name]);
      const model = fieldOf(this.model, name);
      this.#fields.set(
        name,
        new Shape(model, this.#strategy, all, this.isLoose),
      );
    }
    return this.#fields.get(name)!;
  }
}
