/**
 * Step 2 of `load`: turns an entry of the source into assignments, or problems.
 *
 * @module
 */

import { describe, describeFew } from "../base/describe.ts";
import { isRecord, isTooDeep, MAX_DEPTH } from "../content/plain_data.ts";
import { mustBeOneOf, suggestion } from "../fence/closest.ts";
import { foldAsciiCase } from "../text/fold.ts";
import { TOO_DEEP } from "./convert.ts";
import {
  findSettings,
  findStops,
  JOIN,
  joinsWith,
  type Stop,
} from "./paths.ts";
import type { Problems } from "./problems.ts";
import type { Section, Setting } from "./settings.ts";

/** Where a value goes. */
interface Target {
  readonly setting: Setting;
  /** The fields past the setting, which its default lacks. Most often there are none. */
  readonly fields: readonly string[];
}

export interface Assignment extends Target {
  /** The name as the source spelled it, with those of the records around it. */
  readonly name: unknown;
  /** The value as it was given. */
  readonly given: unknown;
  /** Whether it was given as a field of a record, and not under a name of its own. */
  readonly isFromRecord: boolean;
}

/** What a name that has no separator may have meant for one. */
const USUAL_SEPARATORS = ["_", "-", ":", "/"];

/** Whether a name may go on past a setting, to a field that the default lacks. */
function takesAnyField(
  { default: model, fields, isLenient }: Setting,
): boolean {
  return isRecord(model) && (isLenient || fields === undefined);
}

export class Namer {
  /** The keys of the fence. */
  readonly #keys: Section;
  /** What every name that is read starts with. */
  readonly #prefix: string;
  /** The option of that name. */
  readonly #separator: string | undefined;
  /** Finds all that joins the steps of a path. */
  readonly #joins: RegExp;
  /** Where problems go. */
  readonly #problems: Problems;

  constructor(
    keys: Section,
    prefix: string,
    separator: string | undefined,
    problems: Problems,
  ) {
    this.#keys = keys;
    this.#prefix = prefix;
    this.#separator = separator;
    this.#joins = joinsWith(separator);
    this.#problems = problems;
  }

  *assignmentsOf(name: unknown, given: unknown): Generator<Assignment> {
    const paths = this.#withoutPrefix(name);
    if (given === undefined || paths.length === 0) return;
    const path = paths.find((each, i) =>
      i === paths.length - 1 || this.#targetsOf(undefined, each).length > 0
    );
    const target = this.#choose(undefined, path, name);
    if (target === undefined) return;
    if (isTooDeep(given)) return this.#reportTooDeep(target, name);
    yield* this.#open({ ...target, name, given, isFromRecord: false });
  }

  /** What a name may be without the prefix, in the order to try. */
  #withoutPrefix(name: unknown): unknown[] {
    const prefix = this.#prefix;
    if (prefix === "") return [name];
    if (typeof name !== "string") return [];
    // Trimming also takes off a byte order mark.
    const trimmed = name.trimStart();
    const start = trimmed.slice(0, prefix.length);
    if (foldAsciiCase(start) !== foldAsciiCase(prefix)) return [];
    const rest = trimmed.slice(prefix.length);
    // A prefix that ends in a letter or digit leaves what joins it to the name.
    const joins = /[\p{L}\p{N}]$/u.test(prefix)
      ? [...USUAL_SEPARATORS, ".", "__", this.#separator ?? "_"]
      : [];
    const shorter = joins.filter((join) => rest.startsWith(join))
      .map((join) => rest.slice(join.length));
    return [rest, ...shorter];
  }

  /** Takes a record that is given for a section apart. */
  *#open(assignment: Assignment): Generator<Assignment> {
    const { setting, fields, name: outer } = assignment;
    const record = fields.length === 0 && setting.fields &&
      setting.reader.asSection(assignment.given);
    if (!record) return yield assignment;
    const start = typeof outer === "string" ? outer : describe(outer);
    for (const [path, given] of Object.entries(record)) {
      if (given === undefined) continue;
      const name = `${start}.${path}`;
      const target = this.#choose(setting, path, name);
      if (!target) continue;
      yield* this.#open({ ...target, name, given, isFromRecord: true });
    }
  }

  /** @param owner The section that the path starts in, or none for the fence. */
  #targetsOf(owner: Setting | undefined, path: unknown): Target[] {
    const section = owner?.fields ?? this.#keys;
    const settings = findSettings(section, path, this.#joins);
    if (settings.length > 0) {
      return settings.map((setting) => ({ setting, fields: [] }));
    }
    const stops = this.#stopsOf(section, path).filter((stop) => stop.isAtJoin);
    // A name that a schema may know is not taken apart: it could be a host or a file.
    if (stops.length === 0 && owner?.isLenient) {
      return [{ setting: owner, fields: [path as string] }];
    }
    return stops.filter(({ setting }) => takesAnyField(setting)).map((
      { setting, rest },
    ) => ({
      setting,
      fields: rest.split(JOIN, MAX_DEPTH + 1).map((step) => step.trim()),
    }));
  }

  #stopsOf(section: Section, path: unknown): Stop[] {
    return typeof path === "string"
      ? findStops(section, path, this.#joins)
      : [];
  }

  /** The one target of a path. If there is none, it reports why. */
  #choose(
    owner: Setting | undefined,
    path: unknown,
    name: unknown,
  ): Target | undefined {
    const targets = this.#targetsOf(owner, path);
    const [target] = targets;
    if (target === undefined) {
      this.#reportUnknown(owner, path, name);
    } else if (targets.length > 1 && this.#separator !== undefined) {
      const names = describeFew(targets.map(({ setting }) => setting.fullName));
      const reason = `name fits several settings, ${names}; ` +
        'spell a key exactly, or join the steps of a path with "__"';
      this.#problems.add(TypeError, target.setting, name, reason);
    } else if (target.setting.path.length + target.fields.length > MAX_DEPTH) {
      this.#reportTooDeep(target, name);
    } else {
      return target;
    }
    return undefined;
  }

  #reportTooDeep({ setting }: Target, name: unknown): void {
    this.#problems.add(TypeError, setting, name, TOO_DEEP.reason);
  }

  #reportUnknown(
    owner: Setting | undefined,
    path: unknown,
    name: unknown,
  ): void {
    this.#problems.addUnknown(name, (wantsHint) => {
      const start = owner?.fields ?? this.#keys;
      const stop = this.#stopsOf(start, path)
        .find(({ setting, isAtJoin }) => isAtJoin || isRecord(setting.default));
      const setting = stop?.setting ?? owner;
      if (stop && !isRecord(stop.setting.default)) {
        const reason = `${describe(stop.setting.name)} has no fields`;
        return { setting: setting!.path.length > 0 ? setting : owner, reason };
      }
      const { names = [] } = (stop ? stop.setting.fields : start) ?? {};
      const reasons = names.length > 0 || !stop ? [mustBeOneOf(names)] : [];
      if (stop && takesAnyField(stop.setting)) {
        reasons.push(
          'only "__" or "." leads to a field that the default lacks',
        );
      }
      const rest = stop?.rest ?? path;
      const step = typeof rest === "string" ? rest.split(JOIN, 1)[0] : rest;
      const hint = wantsHint
        ? this.#separatorHint(start, path) || suggestion(step, names)
        : "";
      return { setting, reason: reasons.join("; ") + hint };
    });
  }

  #separatorHint(section: Section, path: unknown): string {
    if (this.#separator !== undefined) return "";
    for (const separator of USUAL_SEPARATORS) {
      const [setting] = findSettings(section, path, joinsWith(separator));
      if (setting === undefined) continue;
      const name = describe(setting.fullName);
      return `; with the option separator: "${separator}", it would be ${name}`;
    }
    return "";
  }
}
