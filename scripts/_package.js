/**
 * The shape of the npm package, which the `tsc` build and the dnt build share. It is
 * JavaScript, so that Node can run the first with nothing else installed.
 */

import { readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";

const jsr = JSON.parse(
  readFileSync(new URL("../deno.json", import.meta.url), "utf8"),
);

/** Each entry point's subpath, and its file without the extension. */
const ENTRIES = Object.entries(jsr.exports).map(([subpath, file]) => [
  subpath,
  posix.basename(file, ".ts"),
]);

/**
 * The fields of package.json that lead to the code.
 *
 * @param {string} esm The folder of the ES modules.
 * @param {string} cjs The folder of the CommonJS modules.
 */
export function entryFields(esm, cjs) {
  const conditions = (name) => ({
    import: { types: `./${esm}/${name}.d.ts`, default: `./${esm}/${name}.js` },
    require: {
      types: `./${cjs}/${name}.d.ts`,
      // Whatever can require an ES module gets that, so as to load one copy.
      "module-sync": `./${esm}/${name}.js`,
      module: `./${esm}/${name}.js`,
      bun: `./${esm}/${name}.js`,
      default: `./${cjs}/${name}.js`,
    },
    default: `./${esm}/${name}.js`,
  });
  const subpaths = ENTRIES.filter(([subpath]) => subpath !== ".");
  return {
    main: `./${cjs}/mod.js`,
    types: `./${cjs}/mod.d.ts`,
    exports: {
      ...Object.fromEntries(
        ENTRIES.map(([subpath, name]) => [subpath, conditions(name)]),
      ),
      "./package.json": "./package.json",
    },
    // TypeScript ignores `exports` under `module: commonjs`.
    typesVersions: {
      "*": Object.fromEntries(
        subpaths.map((
          [subpath, name],
        ) => [posix.basename(subpath), [`./${cjs}/${name}.d.ts`]]),
      ),
    },
  };
}

/**
 * Makes the ES modules' types those of the CommonJS ones. Two declarations of a class
 * with private fields are two types, and a program may use both forms.
 *
 * @param {string} esm
 * @param {string} cjs
 */
export function shareTypes(esm, cjs) {
  for (const [, name] of ENTRIES) {
    const path = posix.relative(esm, `${cjs}/${name}.js`);
    const specifier = path.startsWith(".") ? path : `./${path}`;
    writeFileSync(`${esm}/${name}.d.ts`, `export * from "${specifier}";\n`);
  }
}
