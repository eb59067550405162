// Deno's declarations of these constructors take any iterable of pairs. Those of
// TypeScript's DOM library do not, so types.ts passes `pairs`.

import type { IncomingMessage } from "node:http";
import process from "node:process";
import { parse } from "node:querystring";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { asciiCaseFold, FencedMap, MultiMap } from "@keyfold/maps";

const map = new MultiMap({ a: "1" });
new Headers(map);
new Headers(map.asReadonly());
new URLSearchParams(map);

// The rest needs the declarations of Node and of the schema libraries.

declare const message: IncomingMessage;
const options = { transform: asciiCaseFold };
MultiMap.fromGroups(message.headers, options) satisfies MultiMap<
  string,
  string
>;
MultiMap.fromFlat(message.rawHeaders, options) satisfies MultiMap<
  string,
  string
>;
MultiMap.fromGroups(parse("a=1")) satisfies MultiMap<string, string>;

const defaults = {
  port: 80,
  token: undefined as string | undefined,
  db: { pool: 5 },
};
new FencedMap(defaults, {
  validate: {
    port: z.coerce.number(),
    token: z.string(),
    db: z.object({ pool: z.number() }),
  },
}).load(process.env).get("port") satisfies number;
new FencedMap(defaults, { validate: { port: v.number(), token: v.string() } });
new FencedMap(defaults, {
  validate: { port: type("number"), token: type("string") },
});
// @ts-expect-error The output does not fit the key.
new FencedMap(defaults, { validate: { port: z.string() } });
// @ts-expect-error The input fits, and the output does not.
new FencedMap(defaults, { validate: { port: z.number().transform(String) } });
// @ts-expect-error The output does not fit the key.
new FencedMap(defaults, { validate: { port: v.string() } });
// @ts-expect-error The output does not fit the key.
new FencedMap(defaults, { validate: { port: type("string") } });
// @ts-expect-error A promise cannot say no.
new FencedMap(defaults, { validate: { port: () => Promise.resolve(true) } });
