import fc from "fast-check";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { caseFold, MultiMap, TransformSet } from "@keyfold/maps";
import { property, STRATEGIES } from "./_support.ts";

const FORMS = [
  (keys) => keys,
  (keys) => keys.values(),
  (keys) => new Set(keys),
  (keys) => new Map(keys.map((key) => [key, 0])),
  (keys) => new MultiMap(keys.map((key) => [key, 0])),
  (keys) => {
    const iterator = keys.values();
    return {
      size: keys.length,
      has: () => false,
      keys: () => ({ next: () => iterator.next() }),
    };
  },
];

for (
  const [name, { transform = (key) => key, key }] of Object.entries(STRATEGIES)
) {
  it(`TransformSet with ${name} does set operations by its own strategy`, () => {
    const items = fc.array(fc.tuple(fc.nat(5), fc.nat(2)), { maxLength: 8 });
    property(
      100,
      items,
      items,
      fc.constantFrom(...FORMS),
      (left, right, form) => {
        const spell = (items) => items.map((item) => key(...item));
        const within = (items) => ([id]) =>
          items.some((item) => item[0] === id);
        const outside = (items) => (item) => !within(items)(item);
        const distinct = (items) =>
          items.filter((item, i) => outside(items.slice(0, i))(item));
        const [a, b] = [distinct(left), distinct(right)];
        const set = new TransformSet(transform, spell(left));
        const run = (method) => set[method](form(spell(right)));
        const sets = {
          union: [...a, ...b.filter(outside(a))],
          intersection: a.filter(within(b)),
          difference: a.filter(outside(b)),
          symmetricDifference: [
            ...a.filter(outside(b)),
            ...b.filter(outside(a)),
          ],
        };
        for (const [method, expected] of Object.entries(sets)) {
          const result = run(method);
          assert(result instanceof TransformSet && result !== set);
          assertEquals([...result], spell(expected));
          assert(expected.every(([id]) => result.has(key(id, 1))));
        }
        assertEquals(run("isSubsetOf"), a.every(within(b)));
        assertEquals(run("isSupersetOf"), b.every(within(a)));
        assertEquals(run("isDisjointFrom"), a.every(outside(b)));
        assertEquals(set.toJSON(), spell(a));
      },
    );
  });
}

it("TransformSet holds odd keys like any other", () => {
  const set = new TransformSet((key) => key, [
    undefined,
    NaN,
    -0,
    "__proto__",
    undefined,
    NaN,
    0,
  ]);
  assertEquals([...set], [undefined, NaN, 0, "__proto__"]);
  assert(
    set.isSubsetOf(set) && set.delete(undefined) && !set.delete(undefined),
  );
});

it("TransformSet refuses what is not a finite collection of keys", () => {
  const set = new TransformSet(caseFold, ["a"]);
  for (const bad of ["ab", 1, {}, { size: 1 }]) {
    assertThrows(() => set.union(bad), TypeError, "iterable");
    assertThrows(() => new TransformSet(caseFold, bad), TypeError, "iterable");
  }
  assertThrows(() => set.isSubsetOf(null), TypeError, "received null");
  assertThrows(
    () => set.isSubsetOf({ size: Infinity, has() {}, keys() {} }),
    TypeError,
    "finite",
  );
  assertThrows(() => new TransformSet(["a"]), TypeError, "key strategy");
});
