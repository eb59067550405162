/**
 * Step 1 of `load`: the settings of a fence, as a tree. No input changes it. A
 * section's fields are made when a name first leads there, as a default may be cyclic.
 *
 * @module
 */

import type { KeyStrategy } from "../base/matcher.ts";
import { type Fields, isSection, MAX_DEPTH } from "../content/plain_data.ts";
import type { Rule } from "../fence/rule.ts";
import { Reader } from "./reader.ts";
import { fieldFinder, lookUpName } from "./spelling.ts";

/** The keys of a fence, or the fields of a section. */
export interface Section {
  readonly names: readonly unknown[];
  /** The length of the longest name that is text. */
  readonly longest: number;
  /** Finds a setting by its name, in any spelling. */
  find(name: unknown): Setting | undefined;
}

/** A key, or a field of a section at any depth. */
export class Setting {
  /** The key as stored, or the name of the field. */
  readonly name: unknown;
  /** The rule of the key that this is, or is a part of. */
  readonly keyRule: Rule;
  /** The fields that lead here from the key. */
  readonly path: readonly string[];
  readonly default: unknown;
  /** Whether a schema or a list of allowed values, here or above, decides what fits. */
  readonly isLenient: boolean;
  /** Whether it is secret, or is in a section that is. */
  readonly isSecret: boolean;
  readonly reader: Reader;
  /** Its own rule. A field has one only if an option names it. */
  readonly #rule: Rule | undefined;
  /** How the names of fields match. */
  readonly #strategy: KeyStrategy<unknown>;
  /** The fields, once they have been asked for. */
  #fields: Section | undefined;

  constructor(
    name: unknown,
    rule: Rule | undefined,
    strategy: KeyStrategy<unknown>,
    section?: Setting,
  ) {
    this.name = name;
    this.keyRule = section?.keyRule ?? rule!;
    this.path = section ? [...section.path, name as string] : [];
    this.default = section
      ? (section.default as Fields)[name as string]
      : rule!.default;
    this.isLenient = Boolean(
      section?.isLenient || rule?.hasSchema || rule?.allowed,
    );
    this.isSecret = Boolean(section?.isSecret || rule?.isSecret);
    this.reader = new Reader(this.default, rule, this.isLenient, strategy);
    this.#rule = rule;
    this.#strategy = strategy;
  }

  /** The fields, if this is a section. */
  get fields(): Section | undefined {
    if (this.#fields) return this.#fields;
    if (!isSection(this.default) || this.path.length === MAX_DEPTH) {
      return undefined;
    }
    const names = Object.keys(this.default);
    const findName = fieldFinder(names, this.#strategy);
    const settings = new Map<unknown, Setting>(names.map((name) => [
      name,
      new Setting(name, this.#rule?.fields?.get(name), this.#strategy, this),
    ]));
    return this.#fields = toSection(
      names,
      (name) => settings.get(findName(name)),
    );
  }

  /** The key, or for a field, its path with dots. */
  get fullName(): unknown {
    const { key } = this.keyRule;
    return this.path.length === 0 ? key : [String(key), ...this.path].join(".");
  }
}

function toSection(
  names: unknown[],
  find: (name: unknown) => Setting | undefined,
): Section {
  const longest = names.reduce<number>(
    (most, name) => Math.max(most, typeof name === "string" ? name.length : 0),
    0,
  );
  return { names, longest, find };
}

/** Returns a function that describes the settings when it is first called. */
export function lazySettings<K>(
  rules: ReadonlyMap<K, Rule<K>>,
  strategy: KeyStrategy<K>,
): () => Section {
  let keys: Section | undefined;
  return () => keys ??= describeKeys(rules, strategy as KeyStrategy<unknown>);
}

function describeKeys(
  rules: ReadonlyMap<unknown, Rule>,
  strategy: KeyStrategy<unknown>,
): Section {
  const settings = new Map<Rule | undefined, Setting>();
  for (const rule of rules.values()) {
    settings.set(rule, new Setting(rule.key, rule, strategy));
  }
  return toSection(
    [...rules.keys()],
    (name) => settings.get(lookUpName((key) => rules.get(key), name)),
  );
}
