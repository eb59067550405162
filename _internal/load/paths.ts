/**
 * Follows a name through the tree of settings. A key may itself have a dot, so a
 * name is matched against the known paths, and not split blindly.
 *
 * @module
 */

import { KeyError } from "../../key_error.ts";
import { describe } from "../base/describe.ts";
import { isRecord } from "../content/plain_data.ts";
import { mustBeOneOf, suggestion } from "../fence/closest.ts";
import { actionOn } from "../fence/rule.ts";
import type { Section, Setting } from "./settings.ts";

/** What always joins the steps of a path. */
export const JOIN = /__|\./;

/** A name whose start has led to a setting. */
export interface Stop {
  readonly setting: Setting;
  /** What is left of the name. */
  readonly rest: string;
  /** Whether a {@linkcode JOIN} is before the rest, and not the user's separator. */
  readonly isAtJoin: boolean;
}

/** The pattern of all that joins steps, given the option `separator`. */
export function joinsWith(separator: string | undefined): RegExp {
  if (separator === undefined) return new RegExp(JOIN, "g");
  const literal = separator.replace(/[^\w]/g, "\\$&");
  // The longer comes first, because one may start with the other.
  const both = separator.length > 1
    ? [literal, JOIN.source]
    : [JOIN.source, literal];
  return new RegExp(both.join("|"), "g");
}

/** Each setting of a section that a start of a name spells, the shortest first. */
function firstSteps(section: Section, name: string, joins: RegExp): Stop[] {
  const stops: Stop[] = [];
  let tried = 0;
  for (const { 0: join, index } of name.matchAll(joins)) {
    const setting = section.find(name.slice(0, index));
    const isNew = setting && !stops.some((stop) => stop.setting === setting);
    if (isNew && (tried === 0 || isRecord(setting.default))) {
      const rest = name.slice(index + join.length);
      stops.push({ setting, rest, isAtJoin: join === "." || join === "__" });
    }
    // No spelling has more joins than characters. This keeps a long name quick.
    if (++tried > section.longest) break;
  }
  return stops;
}

interface Fit {
  readonly setting: Setting;
  /** How many {@linkcode JOIN}s of the name it takes for steps. */
  readonly steps: number;
}

function fitsIn(section: Section, name: unknown, joins: RegExp): Fit[] {
  const whole = section.find(name);
  const asOneStep = whole ? [{ setting: whole, steps: 0 }] : [];
  const isExact = typeof name !== "string" || whole?.name === name ||
    whole?.name === name.trim();
  if (isExact) return asOneStep;
  const asPaths = firstSteps(section, name, joins).flatMap((stop) => {
    const { fields } = stop.setting;
    return (fields ? fitsIn(fields, stop.rest, joins) : []).map((fit) => ({
      setting: fit.setting,
      steps: fit.steps + Number(stop.isAtJoin),
    }));
  });
  return [...asPaths, ...asOneStep];
}

/**
 * The settings that a name fits best: a key spelled exactly so, then a path, then a
 * key by the strategy. The user's separator may as well be part of a key, so there
 * it makes no fit better than another.
 */
export function findSettings(
  section: Section,
  name: unknown,
  joins: RegExp,
): Setting[] {
  const fits = fitsIn(section, name, joins);
  const most = Math.max(...fits.map(({ steps }) => steps));
  return fits.filter(({ steps }) => steps === most).map((fit) => fit.setting);
}

/** For a name that fits no setting, the furthest places that it leads to. */
export function findStops(
  section: Section,
  name: string,
  joins: RegExp,
): Stop[] {
  return firstSteps(section, name, joins).flatMap((stop) => {
    const { fields } = stop.setting;
    const further = fields ? findStops(fields, stop.rest, joins) : [];
    return further.some(({ isAtJoin }) => isAtJoin)
      ? further
      : [...further, stop];
  });
}

/** The setting that an option names. */
export function settingNamed(
  keys: Section,
  name: unknown,
  verb: string,
): Setting {
  const joins = joinsWith(undefined);
  const [setting] = findSettings(keys, name, joins);
  if (setting) return setting;
  const [stop] = typeof name === "string" ? findStops(keys, name, joins) : [];
  const { names } = stop?.setting.fields ?? keys;
  const reason = stop && !stop.setting.fields
    ? `the default of ${describe(stop.setting.name)} has no fields`
    : mustBeOneOf(names) + suggestion(stop?.rest ?? name, names);
  throw new KeyError(name, `Cannot ${actionOn(verb, name)}: ${reason}`);
}
