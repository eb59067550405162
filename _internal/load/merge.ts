/**
 * The first half of step 4 of `load`: lays what was read over the current value of a key.
 *
 * @module
 */

import { DataHasher } from "../content/data_hash.ts";
import { deepCopy } from "../content/deep_copy.ts";
import {
  fieldOf,
  type Fields,
  isRecord,
  isSection,
} from "../content/plain_data.ts";
import { isSameData } from "../content/same_data.ts";
import type { Path } from "../fence/path.ts";
import type { Assignment } from "./names.ts";
import type { Meaning } from "./reader.ts";

/** An assignment, with what its value means. */
export type Reading = Assignment & Meaning;

/** What one load gives for a key, or for a field of one. */
export interface Layer {
  /** The last reading that gave anything here, or to a field. */
  last: Reading;
  /** The last value that was given whole, or each that added items. */
  whole: Reading[];
  /** The fields that were given since. */
  readonly fields: Map<PropertyKey, Layer>;
}

/** Leads from the key to where a reading goes. */
export function pathOf({ setting, fields }: Assignment): Path {
  return [...setting.path, ...fields];
}

function itemsOf(reading: Reading): unknown[] {
  return reading.value as unknown[];
}

/** Sorts the readings of one key, of which there is at least one, by where they go. */
export function toLayer(readings: Reading[]): Layer {
  const start = (last: Reading): Layer => ({
    last,
    whole: [],
    fields: new Map(),
  });
  const root = start(readings[0]!);
  for (const reading of readings) {
    const way = [root];
    for (const step of pathOf(reading)) {
      const { fields } = way.at(-1)!;
      if (!fields.has(step)) fields.set(step, start(reading));
      way.push(fields.get(step)!);
    }
    const layer = way.at(-1)!;
    if (reading.effect === "add" && layer.whole[0]?.effect === "add") {
      if (itemsOf(reading).length === 0) continue;
      layer.whole.push(reading);
    } else {
      layer.whole = [reading];
      layer.fields.clear();
    }
    for (const each of way) each.last = reading;
  }
  return root;
}

/**
 * Leaves out each list that has been given under another spelling, as shells give
 * `NO_PROXY` and `no_proxy`. Only the same name can repeat a value.
 */
function withoutEchoes(lists: Reading[]): Reading[] {
  if (lists.length === 1) return lists;
  const hasher = new DataHasher();
  const firsts = new Map<number, Reading[]>();
  return lists.filter((list) => {
    const hash = hasher.hashOf(list.value);
    const alike = firsts.get(hash) ?? [];
    const first = alike.find(({ value }) => isSameData(value, list.value));
    if (first === undefined) firsts.set(hash, [...alike, list]);
    return first === undefined || isSameData(first.name, list.name);
  });
}

/** The new value. A section is always a new record. */
export function layOver(
  layer: Layer,
  current: unknown,
  model: unknown,
): unknown {
  const [first] = layer.whole;
  const whole = first?.effect === "add"
    ? withoutEchoes(layer.whole).flatMap((list) => [...itemsOf(list)])
    : first?.value;
  if (layer.fields.size === 0) return whole;
  const entries = Array.from(layer.fields, ([name, field]) => [
    name,
    layOver(field, fieldOf(current, name), fieldOf(model, name)),
  ]);
  // Neither of these assigns, so a field named `__proto__` is only a field.
  return { ...baseOf(whole, current, model), ...Object.fromEntries(entries) };
}

/** What given fields go over. */
function baseOf(whole: unknown, current: unknown, model: unknown): Fields {
  if (isRecord(whole)) return whole;
  if (!isSection(model)) return {};
  return isRecord(current) ? current : deepCopy(model);
}

/** The reading that gave a part of the value. */
export interface Origin {
  readonly reading: Reading;
  /** How many steps of the part's path its name stands for. */
  readonly steps: number;
  /** If this load did not give the part, the reading is only the last one near it. */
  readonly isGiven: boolean;
}

/** Returns a function from the path of a part to its origin. */
export function originsIn(root: Layer): (path: Path) => Origin {
  const listByItem = new Map<Layer, Reading[]>();

  function readingOf(layer: Layer, next: PropertyKey | undefined): Reading {
    if (typeof next !== "number" || layer.whole.length < 2) return layer.last;
    if (!listByItem.has(layer)) {
      const lists = withoutEchoes(layer.whole);
      listByItem.set(
        layer,
        lists.flatMap((list) => Array.from(itemsOf(list), () => list)),
      );
    }
    return listByItem.get(layer)![next] ?? layer.last;
  }

  return (path) => {
    let layer = root;
    let steps = 0;
    while (layer.fields.has(path[steps]!)) {
      layer = layer.fields.get(path[steps++]!)!;
    }
    const isGiven = steps === path.length || layer.whole.length > 0;
    return { reading: readingOf(layer, path[steps]), steps, isGiven };
  };
}
