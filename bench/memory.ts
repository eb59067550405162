/**
 * Measures the bytes that a collection keeps beyond its keys and values. Run
 * with `gc` exposed; prints JSON. An argument scales the size down.
 */

import process from "node:process";
import { caseFold, MultiMap, structural, TransformMap } from "@keyfold/maps";
import { flat, words } from "./_data.ts";
import { bytesKeptBy } from "./_measure.ts";

const keys = words(Math.round(300_000 * Number(process.argv[2] ?? 1)));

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

function oursAfterLookups(): Map<string, unknown> {
  const map = ours();
  for (const key of keys) map.get(flat(key.toUpperCase()));
  return map;
}

const peer = await bytesKeptBy(byHand);
console.log(
  peer,
  await bytesKeptBy(ours) / peer,
  await bytesKeptBy(oursAfterLookups) / peer,
);
