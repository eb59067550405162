// Paths, and the options `parse`, `secret`, `separator` and `deep`.

import { inspect } from "node:util";
import { z } from "zod";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { it } from "@std/testing/bdd";
import { asObject, FencedMap, KeyError } from "@keyfold/maps";
import { fence, linesOf, refused, schemaOf, viaJson } from "./_load.ts";
import { boom, range } from "./_support.ts";

const linesFor = (...args) => linesOf(refused(...args));
const parsing = (parser, model, options) =>
  fence({ a: model }, { parse: { a: parser }, ...options });
const parsed = (parser, given, model) =>
  parsing(parser, model).load({ a: given }).get("a");
const seconds = (text) =>
  /^\d+s$/.test(text) ? parseInt(text) * 1000 : undefined;

it("An option that names no setting is a KeyError", () => {
  const defaults = { port: 1, db: { host: "" }, env: {} };
  const uses = [
    (name) => fence(defaults, { validate: { [name]: [1] } }),
    (name) => fence(defaults, { parse: { [name]: Number } }),
    (name) => fence(defaults, { secret: [name] }),
    (name) => fence(defaults).load({}, { required: [name] }),
  ];
  const reasons = {
    "db.hots": 'did you mean "host"?',
    prot: '"port"?',
    "port.x": "no fields",
    "env.x": "no fields",
  };
  for (const use of uses) {
    for (const [name, reason] of Object.entries(reasons)) {
      assertEquals(assertThrows(() => use(name), KeyError, reason).key, name);
    }
  }
  assertThrows(() => fence(defaults, { secret: [5] }), KeyError);
});

it("The new options are checked", () => {
  for (const a of [1, [], [Number, Number], [[Number]]]) {
    assertThrows(() => parsing(a, 1), TypeError, 'parse key "a"');
  }
  assertThrows(() => fence({ a: 1 }, { secret: "a" }), TypeError, '"secret"');
  for (const separator of ["", 1]) {
    assertThrows(
      () => fence({}).load({}, { separator }),
      TypeError,
      '"separator"',
    );
  }
  assertThrows(() => fence({}).changes({ deep: 1 }), TypeError, '"deep"');
  assertThrows(() => fence({}).changes({ depth: 1 }), TypeError, '"depth"');
});

it("A field's validator runs on every write of its section, before the section's own", () => {
  const seen = [];
  const map = fence(
    { db: { host: " h ", tls: { mode: 0 }, user: undefined } },
    {
      validate: {
        db: (db) => seen.push(db?.host),
        "DB.HOST": z.string().trim().min(1, "empty"),
        "db.tls.mode": [0, "strict"],
        "db.user": (user) => user.length > 1,
      },
    },
  );
  assertEquals([seen, map.getDefault("db").host], [["h"], "h"]);
  const given = Object.freeze({ host: " p ", tls: { mode: 0 } });
  assertEquals(map.set("db", given).get("db"), { ...given, host: "p" });
  const error = assertThrows(
    () => map.update({ db: { host: "", tls: { mode: 1 } } }),
    RangeError,
  );
  assert(
    error.message.endsWith(
      'at "host": empty; at "tls.mode": value must be one of 0, "strict"',
    ),
  );
  assertEquals(map.load({ db__tls__mode: "strict" }).get("db").tls, {
    mode: "strict",
  });
  assertEquals(linesFor(map, { DB__HOST: " ", DB__USER: "x" }), [
    '"DB__HOST": empty',
    '"DB__USER": value is not allowed by its validator',
  ]);
  assertEquals(map.set("db", null).get("db"), null);
  assertEquals(map.load({ "db.user": "me" }).get("db").host, "h");
});

it("FencedMap.load() requires paths", () => {
  const map = fence({ db: { pool: 1, user: undefined } }, {
    parse: { "db.user": String },
  });
  const options = { required: ["DB__USER"] };
  assertEquals(
    linesFor(map, { "db.user": "", "db.pool": "x" }, options).at(-1),
    '"db.user": a value is required',
  );
  assertEquals(linesFor(map, { "db.user": 5 }, options).length, 1);
  map.load({ "db.user": "me" }, options).load({}, options);
});

it("The option parse reads five kinds strictly, and lists of them", () => {
  const cases = [
    [Number, " 1.5 ", 1.5, "0x10"],
    [BigInt, "12", 12n, "0x10"],
    [Boolean, "false", false, "nope"],
    [Date, "1970-01-02", new Date(864e5), "1/2/1970"],
    [String, "007", "007", 7],
  ];
  for (const [kind, text, value, bad] of cases) {
    assertEquals([parsed(kind, text), parsed(kind, value)], [value, value]);
    for (const given of [`${text},${text}`, [text, value]]) {
      assertEquals(parsed([kind], given), [value, value]);
    }
    refused(parsing(kind, undefined, { validate: { a: z.any() } }), { a: bad });
    refused(parsing([kind]), { a: [bad] });
  }
  assertEquals([parsed([Number], 5), parsed(String, " a ")], [[5], " a "]);
  assertEquals(
    parsing([Number]).load(new URLSearchParams("a=1&a=2")).get("a"),
    [1, 2],
  );
  assertEquals(
    parsing([Number]).set("a", [1]).load({ a: null }).get("a"),
    undefined,
  );
  refused(parsing([Number]), { a: "[1" });
  refused(parsing([Number]), { a: true });
  assertEquals(
    parsing(Number, 1, { validate: { a: [1, 2, null] } }).load({ a: null }).get(
      "a",
    ),
    null,
  );
});

it("The option parse skips blank text, and runs in load alone, once, before the validators", () => {
  const calls = [];
  const map = parsing((text) => calls.push(text) && seconds(text), 1, {
    validate: { a: z.number() },
  });
  map.set("a", 2).load({ a: " 30s\r" }).load({ a: " " });
  assertEquals([map.get("a"), calls], [30_000, ["30s"]]);
  assertEquals([
    parsed(String, "", "x"),
    parsed([seconds], ""),
    parsed([seconds], "1s, 2s"),
  ], ["x", [], [1000, 2000]]);
  refused(parsing([Number.parseInt]), { a: [" "] });
});

it("A function of parse that fails is a problem, and nothing of it is quoted", () => {
  const failures = [
    (text) => new URL(text),
    parseInt,
    (text) => new Date(text + "x"),
    seconds,
    (text) => Promise.reject(text),
  ];
  for (const parser of failures) {
    const error = refused(parsing(parser), { a: "hunter" });
    assertEquals(linesOf(error), [
      '"a": expected text that its function in "parse" can read',
    ]);
    assert(!inspect(error).includes("hunter"));
  }
});

it("A function of parse is given only text", () => {
  const url = new URL("a:b");
  assertEquals([
    parsed(boom, 5),
    parsed(boom, 5, 1),
    parsed(boom, null),
    parsed([boom], [5, null]),
  ], [5, 5, undefined, [5, null]]);
  assertStrictEquals(parsed(boom, url, new URL("c:d")), url);
  for (
    const [given, model] of [[true], [{}], [5, url], [null, 1], [["x"], [1]]]
  ) {
    refused(parsing(boom, model), { a: given });
  }
});

it("A function of parse may read a whole section", () => {
  const map = parsing((text) => ({ host: text, port: 1 }), {
    host: "",
    port: 0,
  });
  assertEquals(map.load({ a: "h" }).load({ a: { port: "2" } }).get("a"), {
    host: "h",
    port: 2,
  });
});

it("A function of parse must take its own saved result", () => {
  for (
    const parser of [
      (text) => `${text}!`,
      (text) => new Date(text * 1000),
      (text) => new URL(`http://h/${text}`),
    ]
  ) {
    const map = fence({ db: { a: undefined } }, { parse: { "db.a": parser } });
    assertThrows(
      () => map.load({ "db.a": "5" }),
      TypeError,
      'parse key "db.a"',
    );
  }
  for (
    const parser of [(text) => new URL(text), (text) => text.toLowerCase()]
  ) {
    const map = parsing(parser).load({ a: "HTTP://H" });
    assertEquals(
      `${parsing(parser).load(viaJson(map)).get("a")}`,
      `${map.get("a")}`,
    );
  }
});

it("The option secret hides values in print, and nowhere else", () => {
  const defaults = {
    key: "s3cret",
    unset: undefined,
    db: { host: "h", password: "s3cret" },
    aws: { id: "s3cret" },
    port: 1,
  };
  const map = fence(defaults, {
    secret: ["key", "unset", "db.password", "aws"],
  });
  for (const shown of [map, map.clone(), asObject(map), [{ map }]]) {
    const printed = inspect(shown, { depth: 9 });
    assert(!printed.includes("s3cret") && /host: .h./.test(printed), printed);
    assertEquals(printed.match(/\[secret\]/g).length, 3);
  }
  assertEquals([Object.fromEntries(map), { ...asObject(map) }, map.toJSON()], [
    defaults,
    defaults,
    Object.entries(defaults),
  ]);
  assertEquals(typeof asObject(map)[inspect.custom], "function");
  assertEquals(map.set("key", "new").changes(), [["key", "new"]]);
  assert(!inspect(map.set("db", "pg://s3cret")).includes("s3cret"));
  assert(!inspect(map.set("db", {})).includes("password"));
});

it("A refusal of a secret quotes nothing that a validator said or threw", () => {
  const validators = [
    ["leak"],
    () => {
      throw new Error("leak");
    },
    schemaOf(() => ({ issues: [{ message: "leak", path: ["leak"] }] })),
    schemaOf(() => {
      throw new Error("leak");
    }),
  ];
  for (const validator of validators) {
    for (const [secret, name] of [["db.pw", "db.pw"], ["db", "db.pw"]]) {
      const map = fence({ db: { pw: undefined } }, {
        secret: [secret],
        validate: { [name]: validator },
      });
      const errors = [
        assertThrows(() => map.set("db", { pw: "x" }), RangeError),
        refused(map, { "db.pw": "x" }),
      ];
      assert(
        !inspect(errors.map((error) => [error.message, error.cause])).includes(
          "leak",
        ),
      );
    }
    const make = () =>
      fence({ db: { pw: "x" } }, {
        secret: ["db.pw"],
        validate: { db: validator },
      });
    assertEquals(
      assertThrows(make, RangeError).message,
      'Cannot set key "db" in FencedMap: value is not allowed by its validator',
    );
  }
});

it("The option separator joins the steps of known paths", () => {
  const make = () =>
    fence({
      db: { host: "", maxIdle: 0 },
      readCache: { tls: { on: false } },
      logLevel: "",
      env: {},
    });
  const source = {
    DB_HOST: "h",
    DB_MAX_IDLE: "1",
    READ_CACHE_TLS__ON: "1",
    LOG_LEVEL: "x",
    ENV__A_B: "y",
  };
  assertEquals([...make().load(source, { separator: "_" }).values()], [
    { host: "h", maxIdle: 1 },
    { tls: { on: true } },
    "x",
    { A_B: "y" },
  ]);
  for (const separator of ["::", "*", "___"]) {
    const map = make().load({ [`X${separator}db${separator}host`]: "h" }, {
      separator,
      prefix: "X",
    });
    assertEquals(map.get("db").host, "h");
  }
  const lines = linesFor(make(), { DB_HOTS: 1, ENV_A: 1, LOGLEVEL_X: 1 }, {
    separator: "_",
  });
  assert(
    lines[0].endsWith('did you mean "host"?') &&
      lines[1].includes('only "__"') && lines[2].includes('"logLevel"'),
    lines.join(),
  );
  assert(
    linesFor(make(), { DB_HOST: "h" })[0].endsWith(
      'separator: "_", it would be "db.host"',
    ),
  );
});

it("The option separator does not reach a field that only a schema knows", () => {
  const map = fence({ db: { host: "" } }, {
    validate: { db: z.looseObject({}) },
  });
  refused(map, { db_ssl: "1" }, { separator: "_" });
  assertEquals(map.load({ db__ssl_mode: "1" }, { separator: "_" }).get("db"), {
    host: "",
    ssl_mode: "1",
  });
});

it("The option separator makes a name that fits two settings a problem", () => {
  const options = { separator: "_", unknown: "ignore" };
  const make = () =>
    fence({ db: { host: "", maxIdle: "" }, db_host: "", dbMax: { idle: "" } });
  for (const name of ["DB_HOST", "DB_MAX_IDLE"]) {
    assert(
      linesFor(make(), { [name]: "x" }, options)[0].includes(
        "fits several settings",
      ),
    );
  }
  const changed = (name) =>
    make().load({ [name]: "x" }, options).changes({ deep: true });
  assertEquals(["db_host", "DB__HOST", "DBMAX__IDLE"].flatMap(changed), [
    ["db_host", "x"],
    ["db", { host: "x" }],
    ["dbMax", { idle: "x" }],
  ]);
});

it("FencedMap.changes() gives only the fields that differ, when deep", () => {
  const version = (n) =>
    fence({
      db: {
        host: "h",
        pool: n,
        tls: { on: false, ca: n },
        list: [n],
        env: {},
        pair: { a: n, b: n },
      },
      port: n,
    }, {
      validate: { "db.pair": z.object({ a: z.number(), b: z.number() }) },
    });
  const map = version(1).load({
    "db.tls.on": "1",
    "db.list": "1,2",
    "db.env.x": "y",
    "db.pair.a": 5,
  });
  const db = {
    tls: { on: true },
    list: [1, 2],
    env: { x: "y" },
    pair: { a: 5, b: 1 },
  };
  assertEquals(map.changes({ deep: true }), [["db", db]]);
  assertEquals(map.changes({ deep: false }), map.changes());
  assertEquals(
    version(2).load(viaJson(map.changes({ deep: true }))).get("db"),
    {
      ...db,
      host: "h",
      pool: 2,
      tls: { on: true, ca: 2 },
    },
  );
  assertEquals(
    map.set("db", { host: "h", pair: { a: 1, b: 1 } }).changes({ deep: true }),
    [],
  );
  assertEquals(map.set("db", null).changes({ deep: true }), [["db", null]]);
});

it("FencedMap.changes() stops at a cycle and at great depth", () => {
  const cyclic = (n) => {
    const value = { n };
    return value.self = value;
  };
  const value = cyclic(2);
  const [[, change]] = new FencedMap({ a: cyclic(1) }).set("a", value).changes({
    deep: true,
  });
  assert(change.n === 2 && change.self === value);
  const deep = (n) => range(1100).reduce((next) => ({ next }), n);
  assertEquals(
    new FencedMap({ a: deep(1) }).set("a", deep(2)).changes({ deep: true })
      .length,
    1,
  );
});

it("A refusal of a secret section does not name the key of a record", () => {
  const map = fence({ keys: { a: 1 } }, {
    secret: ["keys"],
    validate: { keys: z.record(z.string(), z.number()) },
  });
  assertEquals(linesFor(map, { keys: { "sk-1": "x" } }), [
    '"keys": value is not allowed by its validator',
  ]);
});
