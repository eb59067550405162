/** Prints, as JSON, our memory over the peer's, beyond the keys themselves. */

import { caseFold, TransformMap } from "@keyfold/maps";
import { words } from "./_data.ts";
import { bytesKeptBy, QUICK } from "./_measure.ts";

const keys = words(QUICK ? 3000 : 300_000);

function byHand(): Map<string, unknown> {
  const map = new Map();
  for (const key of keys) map.set(key.toLowerCase(), { key, value: 1 });
  return map;
}

function ours(): Map<string, unknown> {
  const map = new TransformMap(caseFold);
  for (const key of keys) map.set(key, 1);
  return map;
}

console.log(JSON.stringify([{
  work: "Memory of 300,000 caseFold keys",
  peer: "Map of lowercased key to { key, value }",
  target: 0.7,
  ratio: await bytesKeptBy(ours) / await bytesKeptBy(byHand),
}]));
