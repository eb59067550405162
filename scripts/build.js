/** Builds dist/, the npm package, as ES modules and as CommonJS. */

import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { shareTypes } from "./_package.js";

function tsc(flags) {
  const args = ["node_modules/typescript/bin/tsc", ...flags.split(" ")];
  execFileSync(process.execPath, args, { stdio: "inherit" });
}

rmSync("dist", { recursive: true, force: true });
tsc("--outDir dist");
tsc(
  "--outDir dist/cjs --declaration --module commonjs --moduleResolution bundler --verbatimModuleSyntax false",
);
writeFileSync(
  "dist/cjs/package.json",
  '{ "type": "commonjs", "sideEffects": false }\n',
);
shareTypes("dist", "dist/cjs");
