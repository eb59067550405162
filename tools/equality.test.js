import { expect, test } from "vitest";
import { EQUALITY_CASES } from "../tests/_equality_cases.ts";

test.each(EQUALITY_CASES)("Vitest is right about %s", (_, isEqual, make) => {
  for (const matcher of ["toEqual", "toStrictEqual"]) {
    const [a, b] = make();
    (isEqual ? expect(a) : expect(a).not)[matcher](b);
  }
});
