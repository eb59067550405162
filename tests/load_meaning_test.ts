// What a source gives is stored as it was meant, or reported.

import process from "node:process";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { FencedMap, KeyError } from "@keyfold/maps";
import {
  fence,
  linesOf,
  loaded,
  problemOf,
  refused,
  schemaOf,
  viaJson,
} from "./_load.ts";
import { boom, MAPS, range } from "./_support.ts";

const linesFor = (...args) => linesOf(refused(...args));

it("Every map reads the runtime's own environment", () => {
  const env = globalThis.Deno?.env ?? process.env;
  process.env.KEYFOLD_TEST_PORT = "8080";
  const config = fence({ port: 80 }).load(env, { prefix: "KEYFOLD_TEST_" });
  assertEquals(config.get("port"), 8080);
  for (const create of Object.values(MAPS)) {
    assertEquals(create(env).get("KEYFOLD_TEST_PORT"), "8080");
  }
  delete process.env.KEYFOLD_TEST_PORT;
});

it("FencedMap.load() takes off what joins a prefix to a name", () => {
  const options = { prefix: "APP", unknown: "ignore" };
  const make = () =>
    fence({ port: 80, id: 0, _id: 0, db: { pool: 5 }, env: {} });
  for (
    const name of ["APP_PORT", "APP__PORT", "app.port", "APP:PORT", "APPPORT"]
  ) {
    assertEquals(make().load({ [name]: "1" }, options).changes(), [[
      "port",
      1,
    ]]);
  }
  assertEquals(
    make().load({
      APP_ID: "1",
      APP_DB__POOL: "2",
      APP_ENV__X: "3",
      APPLE_PORT: "4",
    }, options).changes(),
    [["_id", 1], ["db", { pool: 2 }], ["env", { X: "3" }]],
  );
  assert(
    linesFor(make(), { APP_PROT: 1 }, { prefix: "APP" })[0].endsWith('"port"?'),
  );
  // This may well mean a key `_port`.
  refused(make(), { APP__PORT: 1 }, { prefix: "APP_" });
});

for (
  const [library, object] of Object.entries({
    zod: z.object({ host: z.string(), ssl: z.boolean().optional() }),
    valibot: v.object({ host: v.string(), ssl: v.optional(v.boolean()) }),
    ArkType: type({ host: "string", "ssl?": "boolean", "+": "delete" }),
  })
) {
  it(`FencedMap.load() reports a field that a ${library} schema drops`, () => {
    const map = fence({ db: { host: "h" } }, { validate: { db: object } });
    const sources = [{ db: { hots: "p", ssl: true } }, { "db.hots": "p" }, [[
      "db.hots",
      "p",
    ]], new Map([["db", '{"hots":1}']])];
    for (const source of sources) {
      const error = refused(map, source);
      assert(
        /^"db.hots": key must be one of "host".*"host"\?$/.test(linesOf(error)),
        error.message,
      );
      assert(
        error.errors[0] instanceof KeyError && error.errors[0].key === "db",
      );
    }
    map.load({ db: { hots: "p", host: "a" } }, { unknown: "ignore" });
    assertEquals(map.get("db"), { host: "a" });
    map.load([["db", { host: "b", retired: 1 }]]);
    assertEquals(map.get("db"), { host: "b" });
  });
}

it("FencedMap.load() reports a dropped field at any depth", () => {
  const item = z.object({ url: z.string().optional() });
  const map = fence({ list: [], byName: {}, maybe: undefined, keys: [] }, {
    validate: {
      list: z.array(item),
      byName: z.record(z.string(), item),
      maybe: item,
      keys: z.array(item),
    },
    secret: ["keys"],
  });
  const source = {
    list: [{ url: "a", no: undefined }, { url: "b", ulr: 1 }],
    byName: { s3cret: { x: 1 } },
    maybe: { x: 1 },
    keys: [{ s3cret: 1 }],
  };
  assertEquals(linesFor(map, source), [
    '"list.1.ulr": key must be one of "url"; did you mean "url"?',
    '"byName.*.x": the schema has no such field',
    '"maybe.x": the schema has no such field',
    '"keys.0.*": the schema has no such field',
  ]);
  assertEquals(map.load(Object.entries(source)).get("maybe"), {});
});

it("FencedMap.load() lets a schema rename fields", () => {
  class Tagged {
    constructor(tag) {
      this.tag = tag;
    }
  }
  const opaque = new (class {})();
  const db = z.looseObject({}).transform((db) => ({
    host: db.hostname ?? db.host,
    url: new URL(db.href ?? db.url),
    tagged: new Tagged(db.tag ?? db.tagged.tag),
    opaque,
    size: db.width ? db.width * db.height.valueOf() : db.size,
  }));
  const map = fence({ db: { host: "h", url: "a:b", tag: 0, size: 0 } }, {
    validate: { db },
  });
  const given = { hostname: "p", href: "c:d", tag: 1, width: 2, height: 3 };
  const junk = Object.fromEntries(range(300).map((i) => [`junk${i}`, i]));
  assertEquals(refused(map, { db: { ...junk, ...given } }).errors.length, 300);
  const { host, url, tagged, size } = map.load({ db: given }).get("db");
  assertEquals([host, url.href, tagged.tag, size], ["p", "c:d", 1, 6]);

  const lower = schemaOf((value) => ({
    value: Object.fromEntries(
      Object.entries(value).map(([name, field]) => [name.toLowerCase(), field]),
    ),
  }));
  const shouted = Object.fromEntries(range(2000).map((i) => [`X${i}`, i]));
  assertEquals(loaded({}, shouted, lower).x1999, 1999);
});

it("FencedMap.load() skips blank text that a schema would coerce", () => {
  const toDate = v.pipe(v.any(), v.transform((text) => new Date(+text)));
  for (
    const schema of [
      z.coerce.number(),
      z.coerce.bigint(),
      z.coerce.boolean(),
      toDate,
    ]
  ) {
    const map = fence({ a: undefined }, { validate: { a: schema } }).load({
      a: "30",
    });
    const before = map.get("a");
    assertEquals(map.load({ a: "" }).load({ a: " " }).get("a"), before);
    assertEquals(map.load([["a", "30"], ["a", ""]]).get("a"), before);
  }
  const wait = z.coerce.number().optional();
  const map = fence({ db: { wait: undefined, host: "h" } }, {
    validate: { db: z.object({ wait, idle: wait, host: z.string() }) },
  }).load({ db: { wait: "1", idle: "2" } });
  assertEquals(
    map.load({ db__wait: "", db__idle: "", db__host: "" }).get("db"),
    { wait: 1, idle: 2, host: "" },
  );
  for (const cleared of [undefined, []]) {
    const a = z.any().transform((value) => value === "" ? cleared : value);
    const map = fence({ a: undefined }, { validate: { a } }).set("a", [1]);
    assertEquals(map.load({ a: "" }).get("a"), cleared);
  }
});

it("FencedMap.load() requires what would be stored", () => {
  const token = z.string().transform((text) => text || undefined);
  const map = fence({ token: undefined }, { validate: { token } });
  assertEquals(linesFor(map, { token: "" }, { required: ["token"] }), [
    '"token": a value is required',
  ]);
});

it("FencedMap.load() prefers an exact key, then a path, then a key by the strategy", () => {
  const user = { user: { name: "" }, username: "" };
  const changed = (defaults, name) =>
    fence(defaults).load({ [name]: "x" }).changes({ deep: true });
  assertEquals(changed(user, "USER__NAME"), [["user", { name: "x" }]]);
  assertEquals(changed(user, "USER_NAME"), [["username", "x"]]);
  assertEquals(changed({ a: user }, "a.user.name"), [["a", {
    user: { name: "x" },
  }]]);
  assertEquals(changed({ user: { name: "" }, "user.name": "" }, " user.name"), [
    ["user.name", "x"],
  ]);
  assertEquals(changed({ user: {}, username: "" }, "USER__NAME"), [[
    "username",
    "x",
  ]]);
});

it("FencedMap.load() finds a path into a section whose key has a dot", () => {
  const map = new FencedMap({ a: 0, "a.b": { "c.d": { e: 0 } }, "a.x": {} });
  map.load({ "a.b.c.d.e": "1", "a.x__y": "2" });
  assertEquals([...map.values()], [0, { "c.d": { e: 1 } }, { y: "2" }]);
  assertEquals(map.load({ "a.b": { "c.d__e": "3" } }).get("a.b"), {
    "c.d": { e: 3 },
  });
});

it("FencedMap.load() keeps an item or field of a kind that the default has there", () => {
  const day = new Date(864e5);
  const lists = [
    [[1, "a"], [2, "007", " 1 "]],
    [[{ v: 18 }, { v: "01234" }], [{ v: "01234" }]],
    [[{ v: 10 }, { v: null }], [{ v: null }, { v: 1 }]],
    [[[1], ["a"]], [["007"]]],
    [[true, "a"], ["yes"]],
    [[new Date(0), "a"], [day, "2026-03-02"]],
    [["a", new Date(0)], [day, "b"]],
    [[{ a: 1 }, { at: new Date(0) }], [{ at: day }]],
    [[1, undefined], [undefined]],
    [["a"], [day.toJSON()]],
  ];
  for (const [model, list] of lists) {
    const saved = viaJson(fence({ a: model }).set("a", list).changes());
    assertEquals(fence({ a: model }).load(saved).get("a"), list);
  }
  for (const [model, list] of lists.slice(0, 6)) {
    assertEquals(loaded(model, JSON.stringify(list)), list);
  }
  assertEquals(loaded(["a", day], [day.toJSON()]), [day.toJSON()]);
  assertEquals(loaded([1, "a"], "007,b"), [7, "b"]);
});

it("FencedMap.load() matches the fields of items by the strategy", () => {
  const tag = Symbol("tag");
  const items = (source) =>
    fence({ s: [{ maxConn: 1 }] }).load(source).get("s");
  assertEquals(items({ s: [{ max_conn: "2", [tag]: 1 }] }), [{
    maxConn: 2,
    [tag]: 1,
  }]);
  assertEquals(items({ s: [{ max_conn: "2", maxConn: "3" }] }), [{
    max_conn: "2",
    maxConn: 3,
  }]);
  assertEquals(items([["s", [{ max_conn: "2" }]]]), [{ max_conn: "2" }]);
});

it("FencedMap.load() takes a list under another spelling for no repeat", () => {
  const list = (source) =>
    fence({ noProxy: ["x"] }).load(source).get("noProxy");
  assertEquals(
    list({ NO_PROXY: "a,b", no_proxy: "a,b", noProxy: ["a", "b"] }),
    ["a", "b"],
  );
  assertEquals(list({ NO_PROXY: "a,b", no_proxy: "a" }), ["a", "b", "a"]);
  assertEquals(
    list(new URLSearchParams("noProxy=a&noProxy=a&no-proxy=a&no-proxy=a")),
    ["a", "a"],
  );
});

it("FencedMap.load() refuses a schema that would change a field that was not given", () => {
  const ttl = z.number().transform((seconds) => seconds * 1000);
  const db = z.object({ host: z.string(), ttl });
  for (const validate of [{ db }, { "db.ttl": ttl }, { db: db.nullable() }]) {
    const map = fence({ db: { host: "h", ttl: 1 } }, { validate });
    assertThrows(
      () => map.load({ "db.host": "p" }),
      TypeError,
      "changes its own output",
    );
    assertEquals(map.get("db"), { host: "h", ttl: 1000 });
    assertEquals(map.load({ "db.ttl": "2" }).get("db").ttl, 2000);
    assertEquals(map.set("db", { host: "p", ttl: 3 }).get("db").ttl, 3000);
  }
  // A field that follows from another, a new instance, and a value that needs mending.
  const derived = z.looseObject({ host: z.string().min(1) }).transform((
    { host },
  ) => ({
    host,
    size: host.length,
    url: new URL(`http://${host}`),
  }));
  const map = fence({ db: { host: "h" } }, { validate: { db: derived } });
  assertEquals(map.load({ "db.host": "abc" }).get("db").size, 3);
  map.get("db").host = "";
  assertEquals(map.load({ "db.host": "ab" }).get("db").size, 2);
});

it("FencedMap.load() refuses a number that would become another", () => {
  for (
    const text of [
      "9007199254740993.0",
      "9.007199254740993e15",
      "-9007199254740993",
      "1e-999",
    ]
  ) {
    assert(problemOf(0, text).includes("too long"));
    assert(problemOf(0, text, z.coerce.number()).includes("too long"));
    assert(problemOf([0], `[${text}]`).includes("too long"));
    assert(problemOf([], `["\\\\", ${text}]`, z.any()).includes("too long"));
    assert(problemOf({ n: 0 }, `{"n":${text}}`).includes("too long"));
    assertEquals(loaded([], `["\\"${text}"]`), [`"${text}`]);
    assertEquals(loaded(0, text, z.any()), text);
  }
  assert(problemOf([0], "[1e999]").includes("too long"));
  for (
    const n of [
      2 ** 53,
      2 ** 64,
      1.2345678901234568e20,
      1e23,
      Number.MAX_VALUE,
      5e-324,
      0.1 + 0.2,
    ]
  ) {
    assertEquals([loaded(0, `${n}`), loaded([0], `[${n}]`)], [n, [n]]);
  }
  assertEquals([loaded(0, `${2n ** 64n}.0`), loaded(1, "0.0e5")], [2 ** 64, 0]);
});

it("FencedMap.load() refuses a date that engines would guess at", () => {
  for (
    const text of [
      "-000000-01-01",
      "-000000-01-01T00:00Z",
      "2026-01-01T10:00+25:00",
      "2026-01-01T10:61",
    ]
  ) {
    assert(problemOf(new Date(0), text).includes("ISO 8601"));
  }
});

it("FencedMap.load() takes an empty key for blank text, unless a schema allows null", () => {
  const defaults = {
    db: { tls: { on: false }, hosts: ["a"] },
    tags: ["a"],
    env: {},
  };
  const db = z.object({ tls: z.looseObject({}), hosts: z.array(z.string()) });
  for (const validate of [{}, { db, tags: z.array(z.string()) }]) {
    const map = fence(defaults, { validate }).load({
      "db.tls.on": "1",
      env: { a: 1 },
    });
    map.load({ db: null, env: null }).load({
      db: { tls: null, hosts: null },
      tags: null,
    });
    assertEquals([...map.values()], [{ tls: { on: true }, hosts: [] }, [], {
      a: 1,
    }]);
    assertEquals(refused(map, [["db", null], ["tags", null]]).errors.length, 2);
  }
  assertEquals(loaded([1], null, z.array(z.number()).nullable()), null);
  assertEquals(
    problemOf("x", null),
    '"a": expected a string, but the value is empty',
  );
  assert(problemOf(1, null, z.number()).endsWith("(the value is empty)"));
});

it("FencedMap.load() takes IPv6 addresses and single items for a list", () => {
  for (
    const first of [
      "[::1]:80",
      "[fe80::1%eth0]",
      "[1:2:3:4:5:6:7:8]:1",
      "[::ffff:1.2.3.4]",
    ]
  ) {
    assertEquals(loaded(["x"], `${first},127.0.0.1:80`), [
      first,
      "127.0.0.1:80",
    ]);
  }
  for (const text of ["[80:80]", "[a],b", "[1,2"]) {
    assert(problemOf(["x"], text).includes("JSON"));
  }
  assertEquals([loaded([1], 5), loaded([], 5), loaded([true], false)], [[5], [
    5,
  ], [false]]);
  assertEquals(loaded([1], 5, z.array(z.number())), [5]);
  assertEquals(loaded([1], 5, z.any()), 5);
  for (const given of [true, { 0: "a" }, new Set([1])]) {
    assert(problemOf([], given).includes("an array"));
  }

  const form = new FormData();
  for (const name of ["a", "b"]) form.append("files", new File([], name));
  for (const files of [() => true, z.array(z.any()), z.any()]) {
    const map = fence({ files: [] }, { validate: { files } }).load(form);
    assertEquals(map.get("files").map(({ name }) => name), ["a", "b"]);
  }
});

it("FencedMap.load() blames the name that gave the refused part", () => {
  const map = fence({ db: { pool: 5, idle: 1 }, tags: ["a"] }, {
    validate: {
      db: ({ pool }) => pool < 9,
      tags: z.array(z.string().max(1, "long")).max(3, "many"),
    },
  });
  const names = (source) =>
    linesFor(map, source, { unknown: "ignore" }).map((line) =>
      line.split(":")[0]
    );
  assertEquals(names({ db: { pool: 9, junk: 1, idle: "" } }), ['"db.pool"']);
  assertEquals(names({ Tags: "aa", tags: "bb", TAGS: "c" }), [
    '"Tags"',
    '"tags"',
  ]);
  assertEquals(names({ tags: "a,b,c,d", TAGS: "" }), ['"tags"']);
  const past = schemaOf((list) =>
    list.length > 1
      ? { issues: [{ path: [5], message: "no" }] }
      : { value: list }
  );
  assertEquals(
    linesFor(fence({ a: [] }, { validate: { a: past } }), { a: "x", A: "y" }),
    ['"A": at "5": no'],
  );
});

it("FencedMap.load() cuts an unknown name where a value may start", () => {
  const fields = { host: z.string() };
  const validate = {
    a: z.object(fields),
    b: z.strictObject(fields),
    c: z.object(fields).catchall(z.number()),
  };
  const db = { host: "h" };
  const map = fence({ password: "", db, a: db, b: db, c: db }, { validate });
  for (const line of ["password: hunter2", "password=hunter2"]) {
    const section = { [line]: true };
    const error = refused(map, {
      [line]: true,
      db: section,
      a: section,
      b: section,
      c: section,
    });
    assertEquals(error.errors.map(({ key }) => key), [
      "password",
      "db",
      "a",
      "b",
      "c",
    ]);
    assert(!error.errors.join().includes("hunter2"), error.message);
  }
});

it("FencedMap says the cure", () => {
  for (const given of [5, false, new Date(0)]) {
    assert(problemOf("x", given).endsWith("in quotes"));
  }
  for (const model of [new URL("a:b"), new Set(), /x/]) {
    assert(problemOf(model, "y").endsWith('option "parse"'));
  }
  assertThrows(
    () => loaded(1, 2, z.number().refine(boom)),
    TypeError,
    "or threw",
  );
});

it("FencedMap.load() knows a saved form exactly", () => {
  const current = [{ n: NaN, f: boom, zero: -0 }, undefined];
  const load = (given, value = current) =>
    fence({ a: undefined }).set("a", value).load({ a: given }).get("a");
  assert(load(viaJson(current)) === current);
  const others = [
    [{ n: null, zero: -0 }, null],
    [{ n: null, z: 0 }, null],
    [[], null],
    [null],
    {},
  ];
  for (const other of others) assert(load(other) === other);
  assertEquals(
    fence({ a: Infinity }).set("a", 1).load({ a: null }).get("a"),
    Infinity,
  );
  assertEquals(load("x", { toJSON: boom }), "x");
});

// In more than linear time, each of these would take minutes or never end.

it("FencedMap.load() goes over a value with shared parts", () => {
  const anchors = () => range(40).reduce((inner) => [inner, inner], ["x"]);
  const map = fence({ a: undefined, b: [], c: {} }, {
    validate: { c: z.looseObject({}) },
  });
  for (const last of [1, 1, 2]) {
    map.load({
      a: [anchors(), last],
      b: anchors(),
      B: anchors(),
      c: { x: anchors() },
    });
  }
  assertEquals([map.get("a")[1], map.get("b").length, map.changes().length], [
    2,
    2,
    3,
  ]);
});

it("FencedMap.load() keeps the first thousand errors, and counts the rest", () => {
  const source = range(20_000).map((i) => [i % 2 ? `x${i}` : "port", "x"]);
  const error = refused(fence({ port: 1 }), source);
  assertEquals([error.errors.length, linesOf(error).at(-1)], [
    1000,
    "and 19980 more",
  ]);
});

it("FencedMap.load() takes names with many dots", () => {
  const source = range(50).map((i) => [`a.${i}${".x".repeat(990)}`, 1]);
  assertEquals(Object.keys(fence({ a: {} }).load(source).get("a")).length, 50);
  assertEquals(refused(fence({ a: { b: 1 } }), source).errors.length, 50);
  const cyclic = { n: 0 };
  cyclic.x = cyclic;
  assertThrows(
    () => fence({ a: cyclic }).load({ [`a${".x".repeat(2000)}`]: 1 }),
    AggregateError,
    "1000 levels",
  );
});

it("FencedMap.changes() pairs off members that differ only deep down, or are cyclic", () => {
  const nested = (i) =>
    range(20).reduce((inner) => ({ inner }), [i % 50, i / 50 | 0]);
  const cyclic = (i) => {
    const member = {
      inner: { id: i, map: new Map([[1, Uint8Array.of(1)]]), at: new Date(0) },
    };
    return member.inner.outer = member;
  };
  for (const make of [nested, cyclic]) {
    const map = fence({ a: new Set(range(2000).map(make)) });
    assertEquals(
      map.set("a", new Set(range(2000).reverse().map(make))).changes(),
      [],
    );
    assertEquals(
      map.set("a", new Set(range(2000).map((i) => make(i + 1)))).changes()
        .length,
      1,
    );
  }
});

it("FencedMap.load() reports a name that is not text as it is", () => {
  assertEquals(refused(fence({ a: 1 }), [[7, 1]]).errors[0].key, 7);
});
