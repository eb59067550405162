/**
 * Runs every benchmark and rewrites the generated parts of docs/performance.md and
 * bench/README.md, and the README's chart. With BENCH_QUICK=1 it runs each briefly and writes nothing.
 */

import { cpus } from "node:os";
import { median, QUICK } from "../bench/_measure.ts";
import { barChart } from "./_chart.ts";
import { bundle, ROOT, run, RUNTIMES, withConsumer } from "./_run.ts";

interface Row {
  name: string;
  peer: string;
  limit: number;
  /** By case. */
  ratios: Record<string, number>;
}

type Results = Record<"jobs" | "operations" | "thresholds", Row[]>;

const DENO = [Deno.execPath(), "run", "-A", "--v8-flags=--expose-gc"];

/** How much more than the limit each runtime may take. Bun has no limit. */
const ALLOWANCE: Record<string, number> = { Deno: 1, "Node 20": 1.6 };

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) =>
    `| ${cells.join(" | ")} |`
  ).join("\n");
}

/** Each process compiles anew, so a figure that has a limit is the median of three. */
function measure(
  runtime: string,
  command: (script: string) => string[],
): Results {
  const runs: Results[] = Array.from(
    { length: runtime in ALLOWANCE && !QUICK ? 3 : 1 },
    () => JSON.parse(run(command("ratios"))),
  );
  const results = runs[0]!;
  for (const part of Object.keys(results) as (keyof Results)[]) {
    results[part].forEach(({ ratios }, i) => {
      for (const label of Object.keys(ratios)) {
        ratios[label] = median(runs.map((run) => run[part][i]!.ratios[label]!));
      }
    });
  }
  results.operations.push(...JSON.parse(run(command("memory"))));
  return results;
}

function isOver({ ratios, limit }: Row, allowance = Infinity): boolean {
  return Number(Math.max(...Object.values(ratios)).toFixed(2)) >
    limit * allowance;
}

function cell(row: Row, allowance?: number): string {
  const ratios = Object.values(row.ratios);
  const [low, high] = [Math.min(...ratios), Math.max(...ratios)]
    .map((ratio) => ratio.toFixed(2));
  const text = low === high ? `${high}` : `${low}–${high}`;
  return isOver(row, allowance) ? `**${text}**` : text;
}

// First, because it is quick and may fail.
const size = run([...DENO, "scripts/check_size.ts"]).trim();

const columns: Record<string, Results> = {
  Deno: measure("Deno", (script) => [...DENO, `bench/${script}.ts`]),
};
const versions = [`Deno ${Deno.version.deno}`];
await withConsumer("tarball", (dir) => {
  bundle(["bench/ratios.ts", "bench/memory.ts"], dir);
  for (const name of ["Node 20", "Bun"]) {
    const command = RUNTIMES[name]!;
    columns[name] = measure(
      name,
      (script) => [...command, `${dir}/${script}.js`],
    );
    const version = run([...command, "--version"]).trim().replace("v", "");
    versions.push(`${name.split(" ")[0]} ${version}`);
  }
});

function ratioTable(part: keyof Results, ...head: string[]): string {
  return table(
    [...head, "Limit", ...Object.keys(columns)],
    columns.Deno![part].map(({ name, peer, limit }, i) => [
      name,
      peer,
      `${limit}`,
      ...Object.entries(columns).map(([runtime, results]) =>
        cell(results[part][i]!, ALLOWANCE[runtime])
      ),
    ]),
  );
}

const growth: {
  sizes: number[];
  rows: { work: string; unit: string; values: number[] }[];
} = JSON.parse(run([...DENO, "bench/growth.ts"]));
const count = (n: number) => Math.round(n).toLocaleString("en-US");

const sections = {
  machine: `Measured on ${
    cpus()[0]!.model
  }, ${cpus().length} cores, ${Deno.build.os}, with ${versions.join(", ")}.`,
  jobs: table(
    ["Job", "By hand", ...Object.keys(columns)],
    columns.Deno!.jobs.map(({ name, peer }, i) => [
      name,
      peer,
      ...Object.values(columns).map(({ jobs }) => cell(jobs[i]!)),
    ]),
  ),
  limits: table(
    ["Job", "Limit", "Over it on"],
    columns.Deno!.jobs.map(({ name, limit }, i) => [
      name,
      `${limit}`,
      Object.keys(columns).filter((runtime) =>
        isOver(columns[runtime]!.jobs[i]!, ALLOWANCE[runtime])
      ).join(", "),
    ]),
  ),
  operations: ratioTable("operations", "Work", "Peer"),
  thresholds: ratioTable("thresholds", "Threshold", "Step"),
  growth: table(
    ["Work", "Per entry", ...growth.sizes.map(count)],
    growth.rows.map((
      { work, unit, values },
    ) => [work, unit, ...values.map(count)]),
  ),
  size,
};

const PAGES = ["docs/performance.md", "bench/README.md"];
const pages = PAGES.map((path) => Deno.readTextFileSync(ROOT + path));
for (const [name, text] of Object.entries(sections)) {
  const region = new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`);
  const i = pages.findIndex((page) => region.test(page));
  if (i < 0) throw new Error(`Cannot find "${name}" in ${PAGES.join(" or ")}`);
  pages[i] = pages[i]!.replace(region, () => `\n\n${text}\n\n`);
}
const chart = barChart(
  "Our time over hand-written code's, on Deno. Shorter is better.",
  columns.Deno!.jobs.map(({ name, ratios }) => ({
    label: name,
    ratio: median(Object.values(ratios)),
  })),
);
if (QUICK) {
  run([Deno.execPath(), "bench", "-A", "--no-check", "bench/"]);
  console.log("Every benchmark runs and gives the expected result");
} else {
  pages.forEach((page, i) => Deno.writeTextFileSync(ROOT + PAGES[i], page));
  Deno.writeTextFileSync(`${ROOT}docs/speed.svg`, chart);
  run([Deno.execPath(), "fmt", "docs", "bench/README.md"]);
}
