// Compiles an installed copy of the package in place, with React Native's stock preset.

import { readdirSync, writeFileSync } from "node:fs";
import process from "node:process";
import { transformFileSync } from "@babel/core";
import preset from "@react-native/babel-preset";

const dist = process.argv[2];
for (const name of readdirSync(dist, { recursive: true })) {
  if (!name.endsWith(".js") || name.startsWith("cjs")) continue;
  const { code } = transformFileSync(`${dist}/${name}`, {
    configFile: false,
    // As Metro does, it leaves the modules to the bundler. Helpers are put inline.
    presets: [[preset, {
      disableImportExportTransform: true,
      enableBabelRuntime: false,
    }]],
  });
  writeFileSync(`${dist}/${name}`, code);
}
