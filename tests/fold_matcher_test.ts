// A collection compares two keys only if their hashes are equal, so it would hide a
// comparison that says yes too often. This asks the matchers directly.

import fc from "fast-check";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import * as strategies from "../_hash.ts";
import { matcherOf } from "../_internal/base/matcher.ts";
import { property } from "./_support.ts";

const character = fc.constantFrom(..."sSßẞfiﬁ1٣½ _-\0\u00AD\u0301éİ´");
const text = fc.array(character, { maxLength: 4 }).map((parts) =>
  parts.join("")
);

for (
  const name of [
    "asciiCaseFold",
    "caseFold",
    "accentFold",
    "searchFold",
    "nameFold",
  ]
) {
  it(`The matcher of ${name} compares and hashes as the function does`, () => {
    const fold = strategies[name];
    const { equals, hash } = matcherOf(fold);
    property(5000, text, text, text, text, (start, x, y, end) => {
      const a = start + x + end;
      const others = [
        start + y + end,
        start + end,
        fold(start) + x + fold(end),
      ];
      for (const b of others) {
        const isMatch = fold(a) === fold(b);
        assertEquals([equals(a, b), equals(b, a)], [isMatch, isMatch]);
        if (isMatch) assertEquals(hash(a), hash(b));
      }
    });
  });
}
