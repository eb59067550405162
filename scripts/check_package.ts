/** Checks that both packages hold what they should, install, load and compile. */

import { deepStrictEqual } from "node:assert/strict";
import jsr from "../deno.json" with { type: "json" };
import npm from "../package.json" with { type: "json" };
import { ROOT, run, RUNTIMES, tool, withConsumer } from "./_run.ts";

deepStrictEqual([npm.name, npm.version], [jsr.name, jsr.version]);
deepStrictEqual(Object.keys(npm.exports), [
  ...Object.keys(jsr.exports),
  "./package.json",
]);
deepStrictEqual("dependencies" in npm, false);

const LOAD = `
  const assert = require("node:assert");
  const all = require("@keyfold/maps");
  assert.equal(new all.TransformMap(all.caseFold, { Straße: 1 }).get("STRASSE"), 1);
  for (const entry of ${JSON.stringify(Object.keys(jsr.exports))}) {
    const name = "@keyfold/maps" + entry.slice(1);
    import(name).then((module) => {
      assert(Object.keys(module).length > 0);
      for (const key in module) {
        assert(module[key] === all[key] && require(name)[key] === all[key]);
      }
    });
  }`;

function checkLoads(dir: string, source: string): void {
  Deno.writeTextFileSync(`${dir}/load.cjs`, LOAD);
  for (const command of Object.values(RUNTIMES)) {
    run([...command, "load.cjs"], dir);
  }
  console.log(`Installs from ${source}, and loads by import and require`);
}

await withConsumer("git", (dir) => checkLoads(dir, "git"));

await withConsumer("tarball", (dir, tarball) => {
  checkLoads(dir, "a tarball");
  run([tool("publint"), "run", tarball, "--strict"]);
  run([tool("attw"), tarball, "--profile", "esm-only"]);
  console.log("Passes publint and @arethetypeswrong/cli");

  Deno.copyFileSync(`${ROOT}tests/types.ts`, `${dir}/types.ts`);
  for (const lib of ["ES2022", "ESNext"]) {
    const flags =
      `--strict --noEmit --module NodeNext --target ES2022 --lib ${lib},DOM`;
    run([`${ROOT}node_modules/.bin/tsc`, ...flags.split(" "), "types.ts"], dir);
    console.log(`Compiles for a strict consumer on ${lib}`);
  }
});
