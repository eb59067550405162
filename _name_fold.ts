/**
 * The rules of `nameFold`.
 *
 * @module
 */

import { withoutVariants } from "./_compatibility.ts";
import { isAscii, withoutCase } from "./_fold.ts";
import { compose } from "./_normalize.ts";
import { NOTHING, type SeparatedFold } from "./_separators.ts";

/** Makes every separator but the underscore a space. */
function foldCharacters(text: string): string {
  const letters = isAscii(text)
    ? text.toLowerCase()
    : compose(withoutVariants(withoutCase(text)));
  return letters.replace(/[\p{White_Space}\p{Dash}.]/gu, " ");
}

/** A run of separators, with the digit before it and the one after, if any. */
const SEPARATORS = /(\p{Nd}?)([ _]+)(?=(\p{Nd}?))/gu;

export function foldName(text: string): string {
  const joined = foldCharacters(text).replace(
    SEPARATORS,
    (_, before: string, run: string, after: string, offset: number) => {
      if (before) return after ? `${before}_` : before;
      return offset === 0 ? run.replaceAll(" ", "") : "";
    },
  );
  // A separator may have stood between a letter and its mark.
  return isAscii(joined) ? joined : compose(joined);
}

const SPACE = 0x20;
const UNDERSCORE = 0x5f;
const ZERO = 0x30;
const NINE = 0x39;
const LAST_ASCII = 0x7f;

function isDigit(unit: number): boolean {
  if (unit <= LAST_ASCII) return unit >= ZERO && unit <= NINE;
  return /\p{Nd}/u.test(String.fromCharCode(unit));
}

export const NAME_FOLD: SeparatedFold = {
  foldCharacters,
  // A spacing accent is a space and a mark, and without the space, the mark joins.
  isContextual: (character) => / \p{M}/u.test(character.normalize("NFKD")),
  isSeparator: (unit) => unit === SPACE || unit === UNDERSCORE,
  leading: UNDERSCORE,
  between: (before, after) =>
    isDigit(before) && isDigit(after) ? UNDERSCORE : NOTHING,
};
