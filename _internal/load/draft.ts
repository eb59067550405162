/**
 * The value that one `load` is putting together for a key, or for a field of one.
 *
 * @module
 */

import {
  convert,
  convertOuter,
  isBlank,
  Mismatch,
  TOO_DEEP,
} from "./convert.ts";
import { deepCopy } from "../content/deep_copy.ts";
import { describe } from "../base/describe.ts";
import type { KeyStrategy } from "../base/matcher.ts";
import { fieldFinder, lookUpName, splitPath } from "./names.ts";
import {
  type Fields,
  hasField,
  kindOf,
  MAX_DEPTH,
} from "../content/plain_data.ts";
import { isSameData } from "../content/same_data.ts";

/** What the drafts of one key share. */
export interface Context {
  readonly strategy: KeyStrategy<unknown>;
  /** Whether a schema or a list of allowed values decides what fits. */
  readonly isLenient: boolean;
  reportMismatch(name: unknown, mismatch: Mismatch): void;
  reportUnknown(name: unknown, step: string, known: string[]): void;
  reportNoFields(name: unknown, owner: string): void;
}

function isRecord(value: unknown): value is Fields {
  return kindOf(value) === "record";
}

function fieldOf(record: unknown, name: string): unknown {
  return isRecord(record) && hasField(record, name) ? record[name] : undefined;
}

/** What a value is after a trip through JSON, or `undefined` if it cannot make one. */
function savedForm(value: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify([value]))[0];
  } catch {
    return undefined;
  }
}

/** It takes what the source gives, in order, and then makes the new value. */
export class Draft {
  /** The last name that gave this draft anything, as the source spelled it. */
  name: unknown;
  /** The rules of the key that this is part of, and where problems go. */
  readonly #context: Context;
  /** The default, whose kind decides how a value is converted. */
  readonly #default: unknown;
  /** The value before the load. */
  readonly #current: unknown;
  /** How many records this is inside. */
  readonly #depth: number;
  /** The names of the default's fields. A section has some. */
  readonly #known: string[];
  /** Finds one of those from any spelling. It is made when it is first needed. */
  #findField: ((name: unknown) => string | undefined) | undefined;
  /** The current value and the default, each with its saved form, once needed. */
  #savedForms: { value: unknown; saved: unknown }[] | undefined;
  /** The last value that was given whole. */
  #whole: { value: unknown } | undefined;
  /** The array that a repeated name adds to. It is this draft's own. */
  #items: unknown[] = [];
  /** The fields that were given since. */
  readonly #fields = new Map<string, Draft>();

  constructor(
    context: Context,
    defaultValue: unknown,
    current: unknown,
    depth = 0,
  ) {
    this.#context = context;
    this.#default = defaultValue;
    this.#current = current;
    this.#depth = depth;
    this.#known = isRecord(defaultValue) ? Object.keys(defaultValue) : [];
  }

  /** Whether the source has given a value, and not only nothing or problems. */
  get isGiven(): boolean {
    if (this.#whole) return true;
    for (const field of this.#fields.values()) if (field.isGiven) return true;
    return false;
  }

  /** Whether a name may go on past this draft, to a field. */
  get takesFields(): boolean {
    return isRecord(this.#default);
  }

  /** The draft of a field that the source has given. */
  givenField(name: PropertyKey): Draft | undefined {
    const field = this.#fields.get(name as string);
    return field?.isGiven ? field : undefined;
  }

  /** Takes a value as it is, in the place of all before it. */
  replace(name: unknown, value: unknown): void {
    this.name = name;
    this.#whole = { value };
    this.#fields.clear();
  }

  /** Takes the value that the source has under a name. */
  take(name: unknown, given: unknown): void {
    if (given === undefined || isBlank(this.#default, given)) return;
    if (this.#known.length > 0) {
      const record = convertOuter(this.#default, given);
      if (isRecord(record)) return this.#takeSection(name, record);
    }
    const value = this.#convert(given);
    if (value instanceof Mismatch) {
      this.#context.reportMismatch(name, value);
    } else if (kindOf(this.#default) === "array" && Array.isArray(value)) {
      this.#addItems(name, value);
    } else {
      this.replace(name, value);
    }
  }

  /** Takes a value for the field that a path leads to. */
  takeAt(name: unknown, path: string, given: unknown): void {
    if (this.#depth >= MAX_DEPTH) {
      return this.#context.reportMismatch(name, TOO_DEEP);
    }
    this.name = name;
    const exact = this.#knownField(path);
    if (exact !== undefined) return this.#field(exact).take(name, given);
    const [step, rest] = splitPath(path);
    const known = this.#knownField(step);
    if (known !== undefined) {
      const field = this.#field(known);
      if (!field.takesFields) return this.#context.reportNoFields(name, known);
      return field.takeAt(name, rest!, given);
    }
    if (!this.#takesAnyField()) {
      return this.#context.reportUnknown(name, step, this.#known);
    }
    const other = this.#field(step.trim());
    if (rest === undefined) other.replace(name, given);
    else other.takeAt(name, rest, given);
  }

  /** The new value. A record is always a new one. */
  result(): unknown {
    const entries: [string, unknown][] = [];
    for (const [name, field] of this.#fields) {
      if (field.isGiven) entries.push([name, field.result()]);
    }
    if (entries.length === 0) return this.#whole?.value;
    // Neither of these assigns, so a field named `__proto__` is only a field.
    return { ...this.#base(), ...Object.fromEntries(entries) };
  }

  /** What the given fields go over. */
  #base(): Fields {
    if (isRecord(this.#whole?.value)) return this.#whole.value;
    if (this.#known.length === 0) return {};
    if (isRecord(this.#current)) return this.#current;
    return deepCopy(this.#default as Fields);
  }

  #takeSection(name: unknown, record: Fields): void {
    this.name = name;
    const prefix = typeof name === "string" ? name : describe(name);
    for (const [path, given] of Object.entries(record)) {
      if (given === undefined) continue;
      // A name that a schema may know is not taken apart: it could be a host or a file.
      const isOther = this.#context.isLenient &&
        this.#knownField(path) === undefined &&
        this.#knownField(splitPath(path)[0]) === undefined;
      if (isOther) this.#field(path).replace(`${prefix}.${path}`, given);
      else this.takeAt(`${prefix}.${path}`, path, given);
    }
  }

  #addItems(name: unknown, items: unknown[]): void {
    if (this.#items !== this.#whole?.value) this.#items = [];
    for (const item of items) this.#items.push(item);
    this.replace(name, this.#items);
  }

  #convert(given: unknown): unknown {
    const isOptional = this.#default === undefined || this.#default === null;
    if (given === null && isOptional) return this.#default;
    // JSON loses `Infinity`, a `URL` and more, but a value's own saved form is known.
    this.#savedForms ??= [this.#current, deepCopy(this.#default)]
      .filter((value) => typeof value !== "string")
      .map((value) => ({ value, saved: savedForm(value) }));
    const match = this.#savedForms.find(({ saved }) =>
      isSameData(saved, given)
    );
    return match
      ? match.value
      : convert(this.#default, given, this.#context.isLenient);
  }

  #takesAnyField(): boolean {
    return this.#known.length === 0 || this.#context.isLenient;
  }

  #knownField(name: string): string | undefined {
    if (this.#known.length === 0) return undefined;
    this.#findField ??= fieldFinder(this.#known, this.#context.strategy);
    return lookUpName(this.#findField, name);
  }

  #field(name: string): Draft {
    let field = this.#fields.get(name);
    if (field === undefined) {
      field = new Draft(
        this.#context,
        fieldOf(this.#default, name),
        fieldOf(this.#current, name),
        this.#depth + 1,
      );
      this.#fields.set(name, field);
    }
    return field;
  }
}
