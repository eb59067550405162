/**
 * The step that `searchFold` and `nameFold` share.
 *
 * @module
 */

import { withoutCase } from "./_fold.ts";

/** Every compatibility form and default-ignorable character has this property. */
const CHANGES = /\p{Changes_When_NFKC_Casefolded}/gu;
const IGNORABLE = /\p{Default_Ignorable_Code_Point}/u;

/**
 * Takes compatibility forms and default-ignorable characters out of text that
 * `withoutCase` has made, and gives text of the same kind.
 */
export function withoutVariants(text: string): string {
  // One at a time, because normalizing it whole could meet a long run of marks.
  const plain = text.replace(
    CHANGES,
    (character) => IGNORABLE.test(character) ? "" : character.normalize("NFKD"),
  );
  // A compatibility form may stand for capitals, as ㎒ does.
  return plain === text ? text : withoutCase(plain);
}
