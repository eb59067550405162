/** Builds npm/, the same package as dist/, with dnt. Needs JSR; CI does not run it. */

import { build, emptyDir } from "@deno/dnt";
import jsr from "../deno.json" with { type: "json" };
import npm from "../package.json" with { type: "json" };
import { entryFields, shareTypes } from "./_package.js";

const { name, version, description, keywords, license, engines, sideEffects } =
  npm;

await emptyDir("npm");
await build({
  entryPoints: Object.entries(jsr.exports).map(([name, path]) => ({
    name,
    path,
  })),
  outDir: "npm",
  shims: {},
  // CI tests and type-checks the source, with a newer TypeScript than dnt's.
  test: false,
  typeCheck: false,
  // An older target would turn private fields into slow WeakMaps.
  compilerOptions: { target: "ES2022", lib: ["ESNext"] },
  package: {
    name,
    version,
    description,
    keywords,
    license,
    engines,
    sideEffects,
  },
  postBuild() {
    const built = JSON.parse(Deno.readTextFileSync("npm/package.json"));
    const manifest = { ...built, ...entryFields("esm", "script") };
    Deno.writeTextFileSync(
      "npm/package.json",
      JSON.stringify(manifest, null, 2),
    );
    shareTypes("npm/esm", "npm/script");
    for (const file of ["LICENSE", "README.md"]) {
      Deno.copyFileSync(file, `npm/${file}`);
    }
  },
});
