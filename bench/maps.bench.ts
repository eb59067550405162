/** `deno bench`: one group per workload. BENCH_QUICK=1 runs each side briefly. */

import { checkedSides, useEverything } from "./_harness.ts";
import { QUICK } from "./_measure.ts";
import { WORKLOADS } from "./_workloads.ts";

useEverything();

for (const workload of WORKLOADS) {
  for (const [name, fn] of checkedSides(workload)) {
    const options = {
      name,
      fn,
      group: workload.name,
      baseline: name === "ours",
    };
    Deno.bench(QUICK ? { ...options, n: 1, warmup: 1 } : options);
  }
}
