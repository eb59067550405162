/**
 * Keeps a refused value, which may be a secret, out of a schema's message.
 *
 * @module
 */

import { partsOf } from "../content/plain_data.ts";

const HIDDEN = "…";

/**
 * How libraries end a message with what they were given. They may have changed it
 * first, so it is found by its place and not by its text. A type's name stays.
 */
const QUOTED_AT_END = /(\breceived |\(was )(?=[-\d"'`[{]).*?(\)?)$/is;

/** So long a start of a text is no accident. A shorter text must stand alone. */
const TELLING_LENGTH = 6;

/** Every string and number in a value, in the forms that a message may give it. */
export function textsIn(value: unknown): Set<string> {
  const texts = new Set<string>();
  const parts = new Set([value]);
  // The loop also visits the parts that it adds.
  for (const part of parts) {
    if (typeof part === "string") {
      const text = part.trim();
      texts.add(text).add(text.toLowerCase()).add(text.toUpperCase())
        .add(JSON.stringify(text).slice(1, -1));
    } else if (typeof part === "number" || typeof part === "bigint") {
      // One digit is no secret, and is more likely to be the schema's own limit.
      if (`${part}`.length > 1) texts.add(`${part}`);
    } else {
      for (const inner of partsOf(part)) parts.add(inner);
    }
  }
  texts.delete("");
  return texts;
}

function isInWord(character: string | undefined): boolean {
  return character !== undefined && /[\p{L}\p{N}]/u.test(character);
}

/** Hides each place where a message has a text, or its start if it was cut short. */
function hide(message: string, text: string): string {
  const head = text.slice(0, TELLING_LENGTH);
  let result = "";
  let done = 0;
  let at = message.indexOf(head);
  while (at >= 0) {
    let end = at + head.length;
    while (end < message.length && message[end] === text[end - at]) end++;
    const standsAlone = !isInWord(message[at - 1]) && !isInWord(message[end]);
    if (head.length === TELLING_LENGTH || standsAlone) {
      result += message.slice(done, at) + HIDDEN;
      done = end;
    }
    at = message.indexOf(head, end);
  }
  return result + message.slice(done);
}

export function redact(message: string, texts: Set<string>): string {
  let result = message.replace(QUOTED_AT_END, `$1${HIDDEN}$2`);
  for (const text of texts) result = hide(result, text);
  return result;
}
