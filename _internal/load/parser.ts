/**
 * Calling a user's function of the option `parse`.
 *
 * @module
 */

import { fail } from "../base/errors.ts";
import { isSameData } from "../content/same_data.ts";
import { dismissIfPromise } from "../fence/validator.ts";
import { Mismatch } from "./convert.ts";
import { outerJsonOf } from "./saved_form.ts";
import { isSameKind } from "./shape.ts";

type Parse = (text: string) => unknown;

/** It has nothing of what the function said, which may quote the text. */
export const UNPARSED: Mismatch = /* @__PURE__ */ new Mismatch(
  'text that its function in "parse" can read',
);

function attempt(parse: Parse, text: string): unknown {
  if (text === "") return UNPARSED;
  try {
    const value = parse(text);
    const hasFailed = value === undefined || dismissIfPromise(value) ||
      Number.isNaN(value instanceof Date ? value.getTime() : value);
    return hasFailed ? UNPARSED : value;
  } catch {
    return UNPARSED;
  }
}

/**
 * Returns what a function makes of text, or a {@linkcode Mismatch}.
 *
 * @param action What errors say has failed, such as `parse key "port"`.
 * @throws {TypeError} If the result would be another once it is saved and loaded.
 */
export function callParser(
  action: string,
  parse: Parse,
  given: string,
): unknown {
  const text = given.trim();
  const value = attempt(parse, text);
  const saved = outerJsonOf(value);
  if (typeof saved !== "string" || saved === text) return value;
  const again = attempt(parse, saved.trim());
  const isStable = isSameData(value, again) ||
    (isSameKind(value, again) && outerJsonOf(again) === saved);
  if (isStable) return value;
  fail(
    action,
    "the function's result is saved as text that it parses to something else; " +
      "make it take its own result",
  );
}
