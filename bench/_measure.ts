/** Ways to measure that work on Deno, Node and Bun. */

import process from "node:process";
import { setTimeout } from "node:timers/promises";

/** Whether to run just enough to show that the benchmarks work. */
export const QUICK = !!process.env.BENCH_QUICK;

const host = globalThis as { gc?(): void; Bun?: { gc(sync: true): void } };

async function bytesInUse(): Promise<number> {
  for (let round = 0; round < 3; round++) {
    await setTimeout(10);
    if (host.Bun) host.Bun.gc(true);
    else host.gc!();
  }
  const { heapUsed, external } = process.memoryUsage();
  // Bun counts typed arrays in its heap; V8 counts them apart.
  return heapUsed + (host.Bun ? 0 : external);
}

/** The memory that the result of `build` keeps alive. Needs `gc` exposed. */
export async function bytesKeptBy(
  build: () => { size: number },
): Promise<number> {
  const before = await bytesInUse();
  const collection = build();
  const after = await bytesInUse();
  if (!collection.size) throw new Error("The measured collection is empty");
  return after - before;
}

export function median(numbers: number[]): number {
  return [...numbers].sort((a, b) => a - b)[numbers.length >> 1]!;
}
