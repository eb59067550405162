import { execFileSync } from "node:child_process";
import process from "node:process";
import { parseArgs } from "node:util";
import fc from "fast-check";
import { z } from "zod";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { it } from "@std/testing/bdd";
import { FencedMap, KeyError, nameFold } from "@keyfold/maps";
import { linesOf, loaded, problemOf, refused } from "./_load.ts";
import { Boom, boom, property, range } from "./_support.ts";

const DEFAULTS = {
  port: 80,
  debug: false,
  tags: ["web"],
  token: undefined,
  db: { host: "localhost", pool: 5, tls: { on: false } },
};
const make = (options) =>
  new FencedMap(DEFAULTS, { transform: nameFold, ...options });

it("FencedMap.load() converts text by the kind of the default", () => {
  const day = new Date(0);
  const cases = [
    [0, {
      "8080": 8080,
      " -1.5\r": -1.5,
      "\uFEFF+.5": 0.5,
      "1e3": 1000,
      "007": 7,
    }],
    [0n, { "9007199254740993": 9007199254740993n, "-1 ": -1n }],
    [false, { " Yes ": true, TRUE: true, on: true, "1": true }],
    [true, { "no\r": false, False: false, OFF: false, "0": false }],
    ["x", { " a\r": " a\r", "": "", "1": "1" }],
    [undefined, { " 1": " 1", "": "" }],
    [null, { "[1]": "[1]" }],
    [["x"], { "a, b,\r": ["a", "b"], '[" a,b"]': [" a,b"], " ": [] }],
    [[0], { "1,5": [1, 5], '[1, "2"]': [1, 2] }],
    [[], { "1,2": ["1", "2"], "[1,null]": [1, null] }],
    [[[0]], { "[[1],[]]": [[1], []] }],
    [[{ at: day, n: 0 }], {
      '[{"at":"1970-01-02","x":1}]': [{ at: new Date(864e5), x: 1 }],
    }],
    [["a", 1], { '["b",2]': ["b", 2] }],
    [{}, { ' {"a":"1"}': { a: "1" } }],
    [day, {
      "2024-02-29": new Date("2024-02-29T00:00Z"),
      "2026-03-02T10:30Z": new Date("2026-03-02T10:30Z"),
      "2026-03-02t10:30:01,23456z": new Date("2026-03-02T10:30:01.234Z"),
      "2026-03-02 10:30:01+0130": new Date("2026-03-02T09:00:01Z"),
      "2026-03-02T10:30-01": new Date("2026-03-02T11:30Z"),
      "2026-03-02T10:30": new Date(2026, 2, 2, 10, 30),
      "-000004-02-29": new Date("-000004-02-29T00:00Z"),
    }],
  ];
  for (const [model, texts] of cases) {
    for (const [text, value] of Object.entries(texts)) {
      assertEquals(loaded(model, text), value);
    }
  }
});

it("FencedMap.load() refuses text that it would have to guess at, by name", () => {
  const cases = [
    [0, "a decimal number", [
      "1,5",
      "80px",
      "1 000",
      "1_000",
      "0x10",
      "Infinity",
      "NaN",
      "1e999",
      "9007199254740993",
      "８０",
      `${"1".repeat(1e5)}x`,
    ]],
    [0n, "a bigint", ["1.5", "1n"]],
    [false, "a boolean", ["ja", "2", "enabled"]],
    [new Date(0), "an ISO 8601 date", [
      "02/03/2026",
      "2026-02-30",
      "2100-02-29",
      "2026-13-01",
      "2026-3-2",
      "2026-03-02T25:00",
      "2026-03-02T10",
      "1767225600",
    ]],
    [["x"], "an array", ["[a, b]"]],
    [[0], "item 2 to be a decimal number", ["1,x"]],
    [[{ n: 0 }], 'item 1 to be a record whose field "n" is a decimal', [
      '[{"n":"x"}]',
    ]],
    [{ n: 0 }, "a record", ["n=1", "[1]"]],
  ];
  for (const [model, expected, texts] of cases) {
    for (const text of texts) {
      const problem = problemOf(model, text);
      assert(problem.startsWith(`"a": expected ${expected}`), problem);
      assert(!problem.includes(text), problem);
    }
  }
});

it("FencedMap.load() takes values of the default's kind, and no others", () => {
  const url = new URL("https://example.com");
  const local = new (class extends Date {})(5);
  for (
    const [model, given] of [
      [0, 5],
      [new Date(0), local],
      [url, new URL("https://example.org")],
      [boom, String],
      [undefined, url],
      [null, 5],
    ]
  ) {
    assertStrictEquals(loaded(model, given), given);
  }
  for (
    const [model, given] of [
      [0, true],
      [0, null],
      [0, [1]],
      [false, 1],
      [["x"], 5],
      [["x"], [5]],
      [{ n: 0 }, []],
      [new Set(), [1]],
    ]
  ) {
    assert(problemOf(model, given, () => true).startsWith('"a": expected'));
  }
  assertEquals(
    problemOf("x", 5),
    '"a": expected a string; put the value in quotes',
  );
  assertEquals(
    problemOf(url, "https://example.org"),
    '"a": expected an instance of URL; to make one from text, use the option "parse"',
  );
});

it("FencedMap.load() skips what says nothing, and unsets with null", () => {
  const map = make().update({ port: 1, debug: true, token: "t" });
  map.load({
    port: " ",
    debug: "",
    db: "",
    tags: undefined,
    other: undefined,
    token: null,
  });
  map.load({ db: { pool: "", other: undefined }, db__tls: {} });
  assertEquals(map.changes(), [["port", 1], ["debug", true]]);
  assertStrictEquals(
    new FencedMap({ a: null }).set("a", NaN).load({ a: null }).get("a"),
    null,
  );
  assertEquals(
    loaded([{ at: undefined, n: 0 }], [{ at: null, n: undefined }]),
    [{ at: undefined, n: undefined }],
  );
});

it("FencedMap.load() lets allowed values or a schema decide what fits", () => {
  const allowed = [10, "10.0", "none", false, null, Infinity, { w: 1 }];
  const cases = [
    ["10", 10],
    ["10.0", "10.0"],
    ["1e1", 10],
    [" none\r", "none"],
    ["false", false],
    [false, false],
    ["null", null],
    ["Infinity", Infinity],
    [{ w: 1 }, { w: 1 }],
  ];
  for (const [given, value] of cases) {
    assertEquals(loaded(10, given, allowed), value);
  }
  for (const given of ["11", "x", true]) {
    assert(problemOf(10, given, allowed).includes("must be one of 10,"));
  }
  assertEquals(loaded("info", " debug\r", ["info", "debug"]), "debug");
  assertEquals(loaded(undefined, "2", [1, 2]), 2);
  const schema = z.union([z.number(), z.literal("auto"), z.null()]);
  assertEquals(["2", " auto ", null].map((given) => loaded(1, given, schema)), [
    2,
    "auto",
    null,
  ]);
  const map = new FencedMap({ a: { n: 1, m: 1 } }, {
    validate: { a: z.looseObject({}).nullable() },
  });
  assertEquals(map.load({ a: null }).get("a"), null);
  assertEquals(map.load({ a: { n: "2", "x.y": 3 } }).get("a"), {
    n: 2,
    m: 1,
    "x.y": 3,
  });
});

it("FencedMap.load() adds a repeated name to an array, and otherwise takes the last", () => {
  const map = make().load(new URLSearchParams("tags=a&port=1&TAGS=b,c&port=2"));
  assertEquals(map.changes(), [["port", 2], ["tags", ["a", "b", "c"]]]);
  const form = new FormData();
  form.append("tags", "z");
  assertEquals(map.load(form).get("tags"), ["z"]);
  const { values } = parseArgs({
    args: ["--debug", "--db.pool=7", "--tags=p", "--tags=q"],
    options: {
      debug: { type: "boolean" },
      "db.pool": { type: "string" },
      tags: { type: "string", multiple: true },
    },
  });
  map.load(values);
  assertEquals([map.get("debug"), map.get("db").pool, map.get("tags")], [
    true,
    7,
    ["p", "q"],
  ]);
});

it("FencedMap.load() merges a section over its current value, into a new record", () => {
  const map = make().load({ db: { HOST: "db" } });
  const before = map.get("db");
  map.load({ "\uFEFFDB__POOL ": "9", "db.tls.on": "yes" }).load({
    db: '{"tls__on":"1"}',
  });
  assertEquals(map.get("db"), { host: "db", pool: 9, tls: { on: true } });
  assertEquals([before, map.getDefault("db")], [
    { ...DEFAULTS.db, host: "db" },
    DEFAULTS.db,
  ]);
  assertEquals(map.clone().load({ db: { POOL: 1 } }).get("db").pool, 1);
});

it("FencedMap.load() replaces an empty record whole", () => {
  const map = new FencedMap({ labels: {} }).load({
    labels: { a: 1, "b.c": 2 },
  });
  assertEquals(map.get("labels"), { a: 1, "b.c": 2 });
  assertEquals(map.load({ labels__x: "1", "labels.y.z": "2" }).get("labels"), {
    x: "1",
    y: { z: "2" },
  });
  const given = { a: 1 };
  assertEquals([
    map.load([["labels", given], ["labels.b", 2]]).get("labels"),
    given,
  ], [{ a: 1, b: 2 }, { a: 1 }]);
});

it("FencedMap.load() prefers a key to a path, and an exact field to a match", () => {
  const map = new FencedMap({ "a.b": 0, a: { b: 0, x_y: 0, xY: 0 } }, {
    transform: nameFold,
  });
  map.load({ "a.b": "1", a: { xY: "2" } });
  assertEquals([...map.values()], [1, { b: 0, x_y: 0, xY: 2 }]);
  assertEquals(refused(map, { a: { XY: 1 } }).errors.length, 1);
});

it("FencedMap.load() takes keys that are not text, and strategies that refuse names", () => {
  const map = new FencedMap([[1, { n: 0 }]], { transform: BigInt });
  map.load([[1n, { n: "5" }], ["PATH", "/"], [{}, 1]], { unknown: "ignore" });
  map.load([[1, { n: 6 }]], { prefix: "X_" });
  assertEquals(map.get(1), { n: 5 });
});

it("FencedMap.load() reports every problem at once, as the source spelled it", () => {
  const map = make({
    validate: { port: (port) => port > 0 },
    locked: ["tags"],
  });
  const source = {
    app_PORT: "-1",
    APP_DEBUG: "s3cret",
    APP_PROT: "s3cret",
    APP_DB: { pol: "s3cret", pool: "1", host__x: "s3cret" },
    APP_PORT__X: "1",
    APP_TAGS: "s3cret",
    HOME: "/",
  };
  const error = refused(map, source, { prefix: "APP_", required: ["TOKEN"] });
  assertEquals(
    error.message.split("\n")[0],
    "Cannot load FencedMap: 8 problems",
  );
  assertEquals(
    linesOf(error).map((line) => line.replace(/one of [^;]*|boolean.*/, "…")),
    [
      '"APP_DEBUG": expected a …',
      '"APP_PROT": key must be …; did you mean "port"?',
      '"APP_DB.pol": key must be …; did you mean "pool"?',
      '"APP_DB.host__x": "host" has no fields',
      '"APP_PORT__X": "port" has no fields',
      '"app_PORT": value is not allowed by its validator',
      '"APP_TAGS": key is locked',
      '"token": a value is required',
    ],
  );
  assertEquals(error.errors.map(({ name, key }) => `${name} ${key}`), [
    "TypeError debug",
    "KeyError APP_PROT",
    "KeyError db",
    "KeyError db",
    "KeyError APP_PORT__X",
    "RangeError port",
    "TypeError tags",
    "TypeError token",
  ]);
  assert(!error.errors.join().includes("s3cret"));
});

it("FencedMap.load() has a line for each of the first twenty problems", () => {
  const error = refused(make(), range(500).map((i) => [`x${i}`, 1]));
  assertEquals([
    error.errors.length,
    linesOf(error).length,
    linesOf(error).at(-1),
  ], [500, 21, "and 480 more"]);
});

it("FencedMap.load() can ignore unknown names at any depth, and require keys", () => {
  const map = make().load({
    x: 1,
    db: { y: 1, tls: { z: 1, on: true } },
    port__x: 1,
    db__host__x: 1,
  }, { unknown: "ignore" });
  assertEquals(map.changes(), [["db", { ...DEFAULTS.db, tls: { on: true } }]]);
  const required = ["token"];
  map.load({ token: "t" }, { required }).load(null, { required });
  assertEquals(linesOf(refused(map, { token: null }, { required })), [
    '"token": a value is required',
  ]);
  const strict = make({ validate: { token: ["t"] } });
  assertEquals(refused(strict, { token: "x" }, { required }).errors.length, 1);
});

it("FencedMap.load() checks its arguments", () => {
  const cases = [
    [{ prefix: 1 }, TypeError, '"prefix"'],
    [{ unknown: "warn" }, TypeError, '"refuse", "ignore"'],
    [{ required: "port" }, TypeError, '"required"'],
    [{ required: ["prot"] }, KeyError, 'require key "prot"'],
    [{ prefx: "A" }, TypeError, 'option "prefx"'],
  ];
  for (const [options, ...expected] of cases) {
    assertThrows(() => make().load({}, options), ...expected);
  }
  assertThrows(
    () => make().load("port=1"),
    TypeError,
    "FencedMap.load() with these entries",
  );
});

it("FencedMap.load() lets a locked key have the value that it has", () => {
  const map = make({ locked: true }).load({
    port: "80",
    tags: "web",
    db__pool: "5",
    token: null,
  });
  assertEquals(map.changes(), []);
  const trimmed = new FencedMap({ a: "x" }, {
    locked: true,
    validate: { a: z.string().trim() },
  });
  assertEquals(trimmed.load({ a: " x " }).get("a"), "x");
});

it("FencedMap.load() writes through set, all or nothing", () => {
  const seen = [];
  class Watched extends FencedMap {
    set(key, value) {
      if (value === 13) boom();
      seen.push([key, value]);
      return super.set(key, value);
    }
  }
  const map = new Watched({ a: 0, b: 0 });
  assertStrictEquals(map.load({ b: "1" }), map);
  refused(map, { a: "2", b: "x" });
  assertEquals(seen.slice(2), [["b", 1]]);
  assertThrows(() => map.load({ a: "2", b: "13" }), Boom);
  assertEquals([...map.values()], [0, 1]);
});

it("FencedMap.load() reaches no prototype", () => {
  const map = new FencedMap({ open: {}, db: { a: 1 }, loose: { a: 1 } }, {
    validate: { loose: { "~standard": { validate: (value) => ({ value }) } } },
  });
  const attack = JSON.parse(
    '{ "__proto__": { "polluted": 1 }, "constructor": { "prototype": { "polluted": 1 } } }',
  );
  const paths = ["open", "db", "loose"].flatMap((
    key,
  ) => [[key, attack], [`${key}.constructor.prototype.polluted`, 1], [
    `${key}.__proto__.polluted`,
    1,
  ]]);
  map.load([...Object.entries(attack), ...paths], { unknown: "ignore" });
  assertEquals([{}.polluted, map.get("db")], [undefined, { a: 1 }]);
  for (const value of map.values()) {
    assertStrictEquals(Object.getPrototypeOf(value), Object.prototype);
  }
});

it("FencedMap.load() refuses nesting past 1,000 levels", () => {
  const nest = (depth) => range(depth).reduce((a) => ({ a }), new Date(0));
  const cyclic = [];
  cyclic.push(new Map([[1, cyclic]]));
  const map = new FencedMap({ a: {}, b: undefined, c: [] }, {
    validate: { c: z.any() },
  });
  map.load({ a: nest(1000) }).load({ [`a${".x".repeat(1000)}`]: 1 });
  map.clear();
  const sources = [{ a: nest(1001) }, { b: cyclic }, {
    c: "[".repeat(1001) + "]".repeat(1001),
  }, { [`a${".x".repeat(1e5)}`]: 1 }];
  for (const source of sources) {
    assert(refused(map, source).message.endsWith("1000 levels of nesting"));
  }
});

it("FencedMap.load() takes its own JSON, with what JSON cannot hold", () => {
  const defaults = {
    limit: Infinity,
    home: new URL("https://example.com"),
    seen: new Set([1]),
    log: boom,
    db: { wait: NaN, user: undefined },
    big: [{ n: 1n }],
  };
  const { big: _, ...savable } = defaults;
  for (const locked of [true, false]) {
    const map = new FencedMap(savable, { locked });
    assertEquals(map.load(JSON.parse(JSON.stringify(map))).changes(), []);
  }
  assertEquals(new FencedMap(defaults).load({ big: [{ n: "2" }] }).get("big"), [
    { n: 2n },
  ]);
});

it("FencedMap.load() takes its own JSON, whatever it holds", () => {
  const name = fc.constantFrom("a", "b", "c.d", "e__f", " g", "__proto__");
  const leaves = [
    fc.string(),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
    fc.boolean(),
    fc.date({ noInvalidDate: true }),
  ];
  const twoOf = (value) => fc.tuple(value, value);
  const json = fc.jsonValue({ maxDepth: 2 }).map((value) =>
    JSON.parse(JSON.stringify(value))
  );
  const unzip = (fields) =>
    [0, 1].map((i) =>
      Object.fromEntries(fields.map(([name, both]) => [name, both[i]]))
    );
  const fieldsOf = (setting) =>
    fc.uniqueArray(fc.tuple(name, setting), {
      minLength: 1,
      maxLength: 4,
      selector: ([name]) => name,
    });
  // Each setting is a default, and a value of the same kind.
  const { setting } = fc.letrec((tie) => ({
    setting: fc.oneof(
      { maxDepth: 3 },
      ...leaves.map(twoOf),
      ...leaves.map((leaf) =>
        fc.tuple(
          fc.array(leaf, { minLength: 1, maxLength: 2 }),
          fc.array(leaf, { maxLength: 2 }),
        )
      ),
      json.map((value) => [undefined, value ?? undefined]),
      json.map((value) => [null, value]),
      json.map((value) => [{}, { value }]),
      fieldsOf(tie("setting")).map(unzip),
    ),
  }));
  property(500, fieldsOf(setting), fc.nat(4), (fields, lockedCount) => {
    const [defaults, values] = unzip(fields);
    const keys = fields.map(([key]) => key);
    const locked = keys.slice(0, lockedCount);
    const validate = keys.map((key) => [key, (value) => value !== undefined]);
    const create = () => new FencedMap(defaults, { locked, validate });
    const map = create().update(
      Object.entries(values).filter(([key]) => !locked.includes(key)),
    );
    const expected = [...map];
    for (const saved of [map, map.changes()]) {
      for (const target of [create(), map]) {
        assertEquals(
          [...target.load(JSON.parse(JSON.stringify(saved)))],
          expected,
        );
      }
    }
  });
});

it("FencedMap.load() reads the real environment of a child process", () => {
  const program = `
    import process from "node:process";
    import { FencedMap, nameFold } from ${
    JSON.stringify(import.meta.resolve("@keyfold/maps"))
  };
    const config = new FencedMap(${
    JSON.stringify(DEFAULTS)
  }, { transform: nameFold });
    console.log(JSON.stringify(config.load(process.env, { prefix: "SHOP_" }).changes()));`;
  const env = {
    ...process.env,
    SHOP_PORT: "8080",
    SHOP_DEBUG: "false",
    shop_db__pool: "9\r",
    SHOP_TAGS: "a,b",
  };
  const args = globalThis.Deno
    ? ["eval", "--no-config", program]
    : ["--input-type=module", "-e", program];
  const printed = globalThis.Deno
    ? new TextDecoder().decode(
      new Deno.Command(Deno.execPath(), { args, env }).outputSync().stdout,
    )
    : execFileSync(process.execPath, args, { env, encoding: "utf8" });
  assertEquals(JSON.parse(printed), [["port", 8080], ["tags", ["a", "b"]], [
    "db",
    { ...DEFAULTS.db, pool: 9 },
  ]]);
});
