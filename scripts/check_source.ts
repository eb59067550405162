/** Checks the source as JSR's users meet it: on their Deno, and in its docs. */

import { ok } from "node:assert/strict";
import { copyFileSync, readdirSync } from "node:fs";
import * as library from "../mod.ts";
import { OLD_DENOS, ROOT, run } from "./_run.ts";

/** Settings that a user may have, and that JSR then applies to this source. */
const STRICT = {
  lib: ["es2022"],
  exactOptionalPropertyTypes: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
};

const dir = Deno.makeTempDirSync();
try {
  for (const name of readdirSync(ROOT).filter((name) => name.endsWith(".ts"))) {
    copyFileSync(`${ROOT}${name}`, `${dir}/${name}`);
  }
  Deno.writeTextFileSync(
    `${dir}/strict.json`,
    JSON.stringify({ compilerOptions: STRICT }),
  );
  for (
    const [name, deno] of Object.entries({
      ...OLD_DENOS,
      Deno: Deno.execPath(),
    })
  ) {
    for (const config of ["--no-config", "--config=strict.json"]) {
      run([deno, "check", config, "mod.ts"], dir);
    }
    console.log(
      `${name}: the source compiles, with default and strict settings`,
    );
  }

  run([
    Deno.execPath(),
    "doc",
    "--html",
    "--name=maps",
    "--output=doc",
    "mod.ts",
  ], dir);
  for (const [name, value] of Object.entries(library)) {
    if (/^[A-Z]/.test(name)) checkPage(name, Reflect.get(value, "prototype"));
  }
  console.log("Each class's page shows or links to every member");
} finally {
  Deno.removeSync(dir, { recursive: true });
}

/** Follows a class's page, and then the link to each class that it extends. */
function checkPage(name: string, prototype: object): void {
  const page = Deno.readTextFileSync(`${dir}/doc/~/${name}.html`);
  for (const member of Object.getOwnPropertyNames(prototype)) {
    if (member === "constructor") continue;
    ok(
      page.includes(`${name}.prototype.${member}.html`),
      `${name} lacks ${member}`,
    );
  }
  const base = Object.getPrototypeOf(prototype);
  const baseName: string = base.constructor.name;
  if (baseName in globalThis) return;
  const link = new RegExp(`extends </span><a [^>]*${baseName}\\.html"`);
  ok(link.test(page), `${name} does not link to ${baseName}`);
  checkPage(baseName, base);
}
