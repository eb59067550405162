/**
 * Turns a schema's issues into reasons that have the schema's own words, and nothing
 * of the value. To tell the two apart, it asks the schema about dummy values.
 *
 * @module
 */

import { oneLine } from "../base/describe.ts";
import { isObject } from "../base/values.ts";
import { hasField, isRecord } from "../content/plain_data.ts";
import { dummyOf, leavesIn, nextTo, textsOf } from "./dummy.ts";
import { defaultHas, partAt, type Path, startsWith } from "./path.ts";
import { HIDDEN, redact, Texts } from "./redact.ts";
import { HIDDEN_STEP, type Reason } from "./refusal.ts";

export interface Issue {
  readonly path: Path;
  readonly message: string;
}

/** Gives a schema's issues with any value, and never throws. */
export type Ask = (value: unknown) => Issue[];

/** A longer path is cut short in a message, so its later steps are not looked into. */
const MAX_STEPS = 12;

/** A value that has nothing but one path, with something unfit at its end. */
function skeletonOf(path: Path): unknown {
  return path.reduceRight<unknown>(
    (inner, step) => typeof step === "number" ? [inner] : { [step]: inner },
    Symbol(),
  );
}

/** Whether a path ends in a field that the schema names, and not in a record's key. */
function isNamedBySchema(ask: Ask, fullPath: Path): boolean {
  const path = fullPath.map((step) => typeof step === "number" ? 0 : step);
  const name = String(path.at(-1));
  const otherName = name.slice(0, -1) + nextTo(name.slice(-1), 1);
  const otherPath = [...path.slice(0, -1), otherName];
  const objectsAt = (given: Path, place: Path) =>
    ask(skeletonOf(given)).some((issue) => startsWith(issue.path, place));
  const isRequired = objectsAt(otherPath, path);
  return isRequired ||
    (objectsAt(path, path) && !objectsAt(otherPath, otherPath));
}

/** Whether the last step of a path comes from the program, and not from the value. */
function mayShow(
  path: Path,
  value: unknown,
  model: unknown,
  ask: Ask,
): boolean {
  const step = path.at(-1)!;
  const owner = partAt(value, path.slice(0, -1));
  if (typeof step === "number") return !(owner instanceof Map);
  const isMissing = isRecord(owner) && !hasField(owner, step);
  return isMissing || defaultHas(model, path) || isNamedBySchema(ask, path);
}

/** The part that a path leads to, or the last one on its way. */
function partAbout(value: unknown, path: Path): unknown {
  let part = value;
  for (const step of path) {
    if (!isObject(part) || !hasField(part, step)) break;
    part = Reflect.get(part, step);
  }
  return part;
}

/** A malformed line, such as `password: x` in an INI file, becomes a name. */
function valuesInNames(part: unknown): string[] {
  if (!isRecord(part)) return [];
  return Object.keys(part).flatMap((name) =>
    /[:=](.*)/s.exec(name)?.[1]?.trim() ?? []
  );
}

/** What a schema says of a dummy in the sentence that it used for an issue. */
function twinOf({ path, message }: Issue, others: Issue[]): string | undefined {
  // A dummy has the length of the value, give or take a digit.
  const withoutNumbers = (text: string) => text.replace(/\d+/g, "0");
  const twins = others.filter((other) =>
    other.path.length === path.length && startsWith(other.path, path) &&
    (other.message.length === message.length ||
      withoutNumbers(other.message) === withoutNumbers(message))
  ).map((other) => other.message);
  return twins.includes(message) ? message : twins[0];
}

/** @param model The default of the setting, whose fields are no secret. */
export function toReasons(
  issues: Issue[],
  value: unknown,
  model: unknown,
  ask: Ask,
): Reason[] {
  const parts = issues.map(({ path }) => partAbout(value, path));
  const leaves = leavesIn(parts);
  const ofDummies = [
    ...ask(dummyOf(value, leaves, 1)),
    ...ask(dummyOf(value, leaves, -1)),
  ];
  const textsByPart = new Map(
    Array.from(new Set(parts), (part) => [
      part,
      new Texts([...leavesIn([part])].flatMap(textsOf)),
    ]),
  );
  return issues.map((issue, i) => {
    const { path, message } = issue;
    const part = parts[i];
    const isShown = path.map((_, last) =>
      last < MAX_STEPS && mayShow(path.slice(0, last + 1), value, model, ask)
    );
    const steps = path.map(String);
    const names = new Texts([
      ...steps.filter((_, at) => !isShown[at]),
      ...valuesInNames(part),
    ]);
    const twin = twinOf(issue, ofDummies);
    let text = redact(message, textsByPart.get(part)!, names, twin);
    // A message that quotes the value does not get to say it as a bare word either.
    if (twin !== message && typeof part === "string") {
      text = text.replaceAll(` ${part} `, ` ${HIDDEN} `);
    }
    const shownPath = steps.map((step, at) => isShown[at] ? step : HIDDEN_STEP);
    return { path, shownPath, text: oneLine(text) };
  });
}
