/**
 * Step 3 of `load`: reads what is given for one setting.
 *
 * @module
 */

import type { KeyStrategy } from "../base/matcher.ts";
import { isIterable, isObject } from "../base/values.ts";
import { deepCopy } from "../content/deep_copy.ts";
import { type Fields, isRecord, kindOf } from "../content/plain_data.ts";
import { isSameData } from "../content/same_data.ts";
import type { Notation } from "../fence/notation.ts";
import { actionOn, type Rule } from "../fence/rule.ts";
import {
  convert,
  convertOuter,
  isParsed,
  mapItems,
  Mismatch,
} from "./convert.ts";
import { callParser, UNPARSED } from "./parser.ts";
import { isSavedFormOf } from "./saved_form.ts";
import { Shape, showsNoKind } from "./shape.ts";

/** What a given value means. */
export interface Meaning {
  /** Whether it sets the setting, adds items to those of this load, or says nothing. */
  readonly effect: "set" | "add" | "none";
  readonly value?: unknown;
  /** What it means instead, if a schema does not take it as it is. */
  readonly otherwise?: Meaning | undefined;
}

const NOTHING: Meaning = { effect: "none" };
const NO_ITEMS: Meaning = { effect: "add", value: [] };

/** Empty text is how the environment and forms say nothing. */
export function isBlank(given: unknown): boolean {
  return typeof given === "string" && given.trim() === "";
}

export class Reader {
  /** The default, and the kinds of its parts. */
  readonly #shape: Shape;
  /** The setting's options, if it has any. */
  readonly #rule: Rule | undefined;
  /** Whether a validator decides what fits. */
  readonly #isLenient: boolean;
  /** Whether the default or the option `parse` makes it a list. */
  readonly #isList: boolean;

  constructor(
    model: unknown,
    rule: Rule | undefined,
    isLenient: boolean,
    strategy: KeyStrategy<unknown>,
  ) {
    this.#shape = new Shape(model, strategy);
    this.#rule = rule;
    this.#isLenient = isLenient;
    this.#isList = kindOf(model) === "array" || Boolean(rule?.notation?.isList);
  }

  /** For a section, the fields that a value gives, unless it is to be read whole. */
  asSection(given: unknown): Fields | undefined {
    const isForParser = this.#rule?.notation && typeof given === "string";
    if (isForParser || this.#asAllowed(given)) return undefined;
    const record = convertOuter(this.#shape.model, given);
    return isRecord(record) ? record : undefined;
  }

  /** @param isSaved Whether the source has the form in which settings are saved. */
  read(given: unknown, current: unknown, isSaved: boolean): Meaning | Mismatch {
    const known = this.#asAllowed(given) ?? this.#asBlank(given) ??
      this.#asSavedForm(given, current);
    if (known) return known;
    const otherwise = given === null
      ? this.#asEmptyKey(isSaved)
      : this.#asOneItem(given, isSaved);
    if (otherwise && !this.#isLenient) return otherwise;
    if (otherwise) return { effect: "set", value: given, otherwise };
    const value = this.#convert(given, isSaved);
    return value instanceof Mismatch ? value : this.#meaningOf(value);
  }

  #meaningOf(value: unknown): Meaning {
    const effect = this.#isList && Array.isArray(value) ? "add" : "set";
    return { effect, value };
  }

  /** The allowed value that was given, or that text spells. */
  #asAllowed(given: unknown): Meaning | undefined {
    const { allowed, notation } = this.#rule ?? {};
    if (!allowed || notation) return undefined;
    if (allowed.some((each) => isSameData(each, given))) {
      return { effect: "set", value: given };
    }
    if (typeof given !== "string") return undefined;
    const text = given.trim();
    const i = allowed.findIndex((each) =>
      !isObject(each) && String(each) === text
    );
    return i < 0 ? undefined : { effect: "set", value: allowed[i] };
  }

  #asBlank(given: unknown): Meaning | undefined {
    if (!isBlank(given)) return undefined;
    if (this.#isList) return NO_ITEMS;
    const keepsText = !this.#rule?.notation && !isParsed(this.#shape.model);
    return keepsText ? undefined : NOTHING;
  }

  /** The current value or the default, if what is given is its JSON. */
  #asSavedForm(given: unknown, current: unknown): Meaning | undefined {
    const { model } = this.#shape;
    if (given === null && showsNoKind(model)) return this.#meaningOf(model);
    const isGiven = (value: unknown) =>
      typeof value !== "string" && isSavedFormOf(value, given);
    if (isGiven(current)) return this.#meaningOf(current);
    return isGiven(model) ? this.#meaningOf(deepCopy(model)) : undefined;
  }

  /** YAML gives `null` for a key with nothing under it. Saved, it is a value. */
  #asEmptyKey(isSaved: boolean): Meaning | undefined {
    if (isSaved) return undefined;
    if (this.#isList) return NO_ITEMS;
    return isRecord(this.#shape.model) ? NOTHING : undefined;
  }

  /** A form or a parser of arguments gives a name that is not repeated no array. */
  #asOneItem(given: unknown, isSaved: boolean): Meaning | undefined {
    const isSingle = typeof given !== "string" && !isIterable(given) &&
      !isRecord(given);
    if (!this.#isList || !isSingle) return undefined;
    const { items } = this.#shape;
    // `true` is what a flag with no value gives.
    const mayFit = this.#rule?.notation?.isList || items.has(given) ||
      (items.isEmpty && typeof given !== "boolean");
    const value = mayFit ? this.#convert([given], isSaved) : undefined;
    return Array.isArray(value) ? { effect: "add", value } : undefined;
  }

  #convert(given: unknown, isSaved: boolean): unknown {
    const shape = this.#shape;
    const isLenient = this.#isLenient;
    const notation = this.#rule?.notation;
    if (!notation || (given === null && isLenient)) {
      return convert(shape, given, { isLenient, isSaved });
    }
    if (!notation.isList) return this.#parse(notation, shape, given, isSaved);
    const items = convertOuter([], given);
    if (items instanceof Mismatch) return items;
    return mapItems(
      items as unknown[],
      (item) => this.#parse(notation, shape.items, item, isSaved),
    );
  }

  /** Reads a value, or one item of a list, as the option `parse` says. */
  #parse(
    { parse, model }: Notation,
    shape: Shape,
    given: unknown,
    isSaved: boolean,
  ): unknown {
    if (parse === undefined) return convertOuter(model, given);
    if (typeof given === "string") {
      return callParser(actionOn("parse", this.#rule!.name), parse, given);
    }
    if (!showsNoKind(shape.model)) {
      return convert(shape, given, { isLenient: false, isSaved });
    }
    return typeof given === "number" || given === null ? given : UNPARSED;
  }
}
