/**
 * Prints, as JSON, our time over each peer's, on any runtime. The sides take
 * turns in short rounds, so a machine whose speed drifts affects them alike.
 */

import { checkedSides, useEverything } from "./_harness.ts";
import { median, QUICK } from "./_measure.ts";
import { WORKLOADS } from "./_workloads.ts";

const ROUNDS = QUICK ? 1 : 11;
const ROUND_MS = QUICK ? 1 : 20;

function timePerRun(run: () => void): number {
  const start = performance.now();
  // Batches double, so that reading the clock costs a quick side nothing.
  for (let runs = 0, batch = 1;; batch *= 2) {
    for (let i = 0; i < batch; i++) run();
    runs += batch;
    const elapsed = performance.now() - start;
    if (elapsed >= ROUND_MS) return elapsed / runs;
  }
}

useEverything();

const rows = WORKLOADS.flatMap((workload) => {
  const sides = checkedSides(workload);
  const rounds = Array.from(
    { length: ROUNDS },
    () => sides.map(([, run]) => timePerRun(run)),
  );
  return sides.slice(1).map(([peer], i) => ({
    work: workload.name,
    peer,
    target: workload.targets?.[peer],
    ratio: median(rounds.map((times) => times[0]! / times[i + 1]!)),
  }));
});
console.log(JSON.stringify(rows));
