// What docs/limits.md says about state libraries, and that its advice works.

import { enableMapSet, produce } from "immer";
import { autorun, observable, observableRef, runInAction } from "mobx";
import { expect, test } from "vitest";
import { computed, isReactive, reactive, shallowRef, triggerRef } from "vue";
import {
  caseFold,
  DefaultMap,
  FencedMap,
  MultiMap,
  TransformMap,
  TransformSet,
} from "@keyfold/maps";

enableMapSet();

const options = { transform: caseFold };
const MAPS = [
  () => new TransformMap(caseFold, { Key: 1 }),
  () => new DefaultMap(() => 0, { Key: 1 }, options),
  () => new FencedMap({ Key: 1 }, options),
];
const multimap = () => new MultiMap({ Key: 1 }, options);
const set = () => new TransformSet(caseFold, ["Key"]);

test.each(MAPS)("Vue's reactive half works on a real Map", (make) => {
  const map = reactive(make());
  const value = computed(() => map.get("KEY"));
  expect(value.value).toBe(1);
  map.set("key", 2);
  expect([value.value, map.get("KEY"), map.get("missing")]).toEqual([
    1,
    2,
    undefined,
  ]);
  expect(() => map.getKey("key")).toThrow(TypeError);
});

test("Vue's reactive breaks a set's own methods, and leaves a multimap alone", () => {
  expect(() => reactive(set()).getKey("key")).toThrow(TypeError);
  expect(isReactive(reactive({ map: multimap() }).map)).toBe(false);
});

test.each([...MAPS, multimap])("Vue's shallowRef works", (make) => {
  const map = shallowRef(make());
  const value = computed(() => map.value.getOrThrow("KEY"));
  expect(value.value).toBe(1);
  map.value.set("key", 2);
  triggerRef(map);
  expect(value.value).toBe(2);
});

test("MobX refuses a real Map, copies a set and leaves a multimap alone", () => {
  for (const make of MAPS) {
    expect(() => observable({ map: make() })).toThrow("inherit from Map");
  }
  expect(observable({ set: set() }).set.has("KEY")).toBe(false);
  const map = multimap();
  expect(observable({ map }).map).toBe(map);
});

test.each([...MAPS, multimap])("A MobX reference to a clone works", (make) => {
  const state = observable({ map: make() }, { map: observableRef });
  const seen = [];
  const stop = autorun(() => seen.push(state.map.get("KEY")));
  runInAction(() => state.map = state.map.clone().set("key", 2));
  stop();
  expect(seen).toEqual([1, 2]);
});

test.each(MAPS)(
  "Immer drafts a real Map as a plain one, and freezes it",
  (make) => {
    const edited = produce(
      { map: make() },
      (draft) => void draft.map.set("KEY", 2),
    );
    expect(edited.map).toEqual(new Map([["Key", 1], ["KEY", 2]]));
    const untouched = produce({ map: make(), n: 0 }, (draft) => void draft.n++);
    expect(() => untouched.map.set("Key", 2)).toThrow("frozen");
  },
);

test("Immer drafts a set as a plain one, and lets a recipe change the old multimap", () => {
  expect(produce(set(), (draft) => void draft.add("new")).constructor).toBe(
    Set,
  );
  const state = { map: multimap() };
  produce(state, (draft) => void draft.map.set("KEY", 2));
  expect(state.map.get("key")).toBe(2);
});

test.each([...MAPS, multimap])(
  "Assigning a clone in an Immer recipe works",
  (make) => {
    const state = { map: make() };
    const next = produce(state, (draft) => {
      draft.map = state.map.clone().set("KEY", 2);
    });
    expect([state.map.get("key"), next.map.get("key")]).toEqual([1, 2]);
  },
);
