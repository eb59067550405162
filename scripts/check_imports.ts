/** Checks that imports run as the table of folders in CONTRIBUTING.md says. */

import { deepStrictEqual } from "node:assert/strict";
import { readdirSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import jsr from "../deno.json" with { type: "json" };
import { ROOT, run } from "./_run.ts";

interface Module {
  specifier: string;
  dependencies?: { specifier: string }[];
}

/** The names in code quotes in a cell of the table. */
const namesIn = (cell: string) => cell.match(/(?<=`)[\w.]+(?=`)/g) ?? [];

const pathOf = (url: string | URL) => relative(ROOT, fileURLToPath(url));

/** The folder of an internal file, or the name of a file at the root. */
const placeOf = (path: string) => path.replace(/^_internal\/(\w+)\/.*/, "$1");

const layout = Deno.readTextFileSync(`${ROOT}CONTRIBUTING.md`)
  .match(/^\| Folder .*\n.*\n((?:\|.*\n)+)/m)![1]!;
const allowed = new Map<string, string[]>();
for (const row of layout.trim().split("\n")) {
  const [, [folder] = [], , others = [], [first] = []] = row.split("|")
    .map(namesIn);
  allowed.set(folder!, [folder!, ...others, "base", "key_error.ts"]);
  Deno.statSync(`${ROOT}_internal/${folder}/${first}`);
}
deepStrictEqual(
  readdirSync(`${ROOT}_internal`).sort(),
  [...allowed.keys()].sort(),
);

const { modules }: { modules: Module[] } = JSON.parse(
  run([Deno.execPath(), "info", "--json", "mod.ts"]),
);
const faults: string[] = [];
for (const { specifier, dependencies = [] } of modules) {
  const path = pathOf(specifier);
  const places = allowed.get(placeOf(path));
  for (const dependency of dependencies) {
    const target = pathOf(new URL(dependency.specifier, specifier));
    if (places && !places.includes(placeOf(target))) {
      faults.push(`${path} may not import ${target}`);
    }
  }
}

const used = new Set(modules.map(({ specifier }) => pathOf(specifier)));
for (const folder of allowed.keys()) {
  for (const name of readdirSync(`${ROOT}_internal/${folder}`)) {
    const path = `_internal/${folder}/${name}`;
    if (!used.has(path)) faults.push(`${path} is not imported`);
  }
}

const entries = [...Object.values(jsr.exports), "./_hash.ts"];
for (const name of readdirSync(ROOT)) {
  if (name.endsWith(".ts") && !entries.includes(`./${name}`)) {
    faults.push(`${name} is at the root, and users do not import it`);
  }
}

deepStrictEqual(faults, []);
console.log(`The imports of ${used.size} files keep to the layout`);
