/**
 * Runs every benchmark and rewrites the generated parts of docs/performance.md.
 * With BENCH_QUICK=1 it runs each briefly and writes nothing.
 */

import { cpus } from "node:os";
import { median, QUICK } from "../bench/_measure.ts";
import { bundle, ROOT, run, RUNTIMES, withConsumer } from "./_run.ts";

interface Row {
  work: string;
  peer: string;
  target?: number;
  ratio: number;
}

interface DenoBench {
  group: string;
  name: string;
  results: [{ ok: { avg: number } }];
}

const PROCESSES = QUICK ? 1 : 5;
const DENO = [Deno.execPath(), "run", "-A", "--v8-flags=--expose-gc"];

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) =>
    `| ${cells.join(" | ")} |`
  ).join("\n");
}

/** The median of each row over several processes, since each compiles anew. */
function medianRows(measure: () => Row[]): Row[] {
  const runs = Array.from({ length: PROCESSES }, measure);
  return runs[0]!.map((row, i) => ({
    ...row,
    ratio: median(runs.map((rows) => rows[i]!.ratio)),
  }));
}

function scriptRows(command: (script: string) => string[]): Row[] {
  return medianRows(() =>
    ["ratios", "memory"].flatMap((script) => JSON.parse(run(command(script))))
  );
}

function denoBenchRows(): Row[] {
  const output = run([
    Deno.execPath(),
    "bench",
    "-A",
    "--no-check",
    "--json",
    "bench/",
  ]);
  const benches: DenoBench[] = JSON.parse(output).benches;
  const time = (group: string, name: string) =>
    benches.find((bench) => bench.group === group && bench.name === name)!
      .results[0].ok.avg;
  return benches.filter(({ name }) => name !== "ours").map((
    { group, name },
  ) => ({
    work: group,
    peer: name,
    ratio: time(group, "ours") / time(group, name),
  }));
}

const columns: Record<string, Row[]> = {
  Deno: scriptRows((script) => [...DENO, `bench/${script}.ts`]),
  "`deno bench`": medianRows(denoBenchRows),
};
const versions = [`Deno ${Deno.version.deno}`];
await withConsumer("tarball", (dir) => {
  bundle(["bench/ratios.ts", "bench/memory.ts"], dir);
  for (const [name, command] of Object.entries(RUNTIMES)) {
    columns[name] = scriptRows((script) => [...command, `${dir}/${script}.js`]);
    const version = run([...command, "--version"]).trim().replace("v", "");
    versions.push(`${name.split(" ")[0]} ${version}`);
  }
});

const ratios = table(
  ["Work", "Peer", "Target", ...Object.keys(columns)],
  columns.Deno!.map(({ work, peer, target }) => [
    work,
    peer,
    `${target ?? ""}`,
    ...Object.values(columns).map((rows) => {
      const row = rows.find((row) => row.work === work && row.peer === peer);
      const text = row?.ratio.toFixed(2) ?? "";
      return Number(text) > (target ?? 1) ? `**${text}**` : text;
    }),
  ]),
);

const growth: {
  sizes: number[];
  rows: { work: string; unit: string; values: number[] }[];
} = JSON.parse(run([...DENO, "bench/growth.ts"]));
const count = (n: number) => Math.round(n).toLocaleString("en-US");

const sections = {
  ratios: `Measured on ${
    cpus()[0]!.model
  }, ${cpus().length} cores, ${Deno.build.os}, with ${
    versions.join(", ")
  }.\n\n${ratios}`,
  growth: table(
    ["Work", "Per entry", ...growth.sizes.map(count)],
    growth.rows.map((
      { work, unit, values },
    ) => [work, unit, ...values.map(count)]),
  ),
  size: run([...DENO, "scripts/check_size.ts"]).trim(),
};

const path = `${ROOT}docs/performance.md`;
let page = Deno.readTextFileSync(path);
for (const [name, text] of Object.entries(sections)) {
  const region = new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`);
  if (!region.test(page)) throw new Error(`Cannot find "${name}" in ${path}`);
  page = page.replace(region, () => `\n\n${text}\n\n`);
}
if (QUICK) console.log("Every benchmark runs and gives the expected result");
else {
  Deno.writeTextFileSync(path, page);
  run([Deno.execPath(), "fmt", path]);
}
