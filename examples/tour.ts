/** Four real jobs, one for each map. Usage: tour.ts [text file] */

import { once } from "node:events";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import {
  accentFold,
  asciiCaseFold,
  caseFold,
  DefaultMap,
  FencedMap,
  KeyError,
  MultiMap,
  TransformMap,
} from "../mod.ts";
import { readText } from "./read_text.ts";

async function readHeaders(): Promise<void> {
  const headers = new MultiMap<string, string>(null, {
    transform: asciiCaseFold,
  });
  const server = createServer(({ rawHeaders }, response) => {
    for (let i = 0; i < rawHeaders.length; i += 2) {
      headers.append(rawHeaders[i]!, rawHeaders[i + 1]!);
    }
    response.end();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");

  const { port } = server.address() as AddressInfo;
  const sent = [
    "Host",
    "localhost",
    "X-Trace",
    "edge",
    "Accept",
    "text/html",
    "x-trace",
    "proxy",
    "X-TRACE",
    "app",
  ];
  const outgoing = request({
    host: "127.0.0.1",
    port,
    headers: sent,
    agent: false,
  });
  const [response] = await once(outgoing.end(), "response");
  await once(response.resume(), "end");
  server.close();

  console.log("MultiMap: the headers that a server received");
  for (const [name, value] of headers) console.log(`  ${name}: ${value}`);
  console.log(`  getAll("x-trace") is ${headers.getAll("x-trace").join(", ")}`);
}

function countWords(name: string, text: string): void {
  const counts = new DefaultMap(() => 0, null, { transform: caseFold });
  let total = 0;
  for (
    const [word] of text.matchAll(
      /\p{L}[\p{L}\p{M}]*(?:['’]\p{L}[\p{L}\p{M}]*)*/gu,
    )
  ) {
    counts.modify(word.replaceAll("’", "'"), (count) => count + 1);
    total++;
  }
  console.log(`\nDefaultMap: the words of ${name}, regardless of case`);
  console.log(`  ${total} words, ${counts.size} distinct`);
  for (
    const [word, count] of [...counts].sort((a, b) => b[1] - a[1]).slice(0, 5)
  ) {
    console.log(`  ${count} × ${word}`);
  }
}

function findNames(): void {
  const countries = new TransformMap(accentFold, {
    "São Paulo": "Brazil",
    "Łódź": "Poland",
    "Tromsø": "Norway",
    "İzmir": "Türkiye",
  });
  console.log("\nTransformMap: names, regardless of accents");
  for (const query of ["sao paulo", "LODZ", "tromso", "izmir", "oslo"]) {
    const found = countries.has(query)
      ? `${countries.getKey(query)}, ${countries.get(query)}`
      : "nothing";
    console.log(`  "${query}" finds ${found}`);
  }
}

function configure(): void {
  const config = new FencedMap({ host: "localhost", port: 80 }, {
    validate: { port: (port) => port > 0 && port < 65536 },
  });
  console.log("\nFencedMap: overrides to a configuration");
  for (
    const json of [
      '{"port":8080}',
      '{"host":"example.com","prot":1}',
      '{"port":-1}',
    ]
  ) {
    try {
      config.update(JSON.parse(json));
      console.log(`  ${json} is applied`);
    } catch (error) {
      if (!(error instanceof KeyError || error instanceof RangeError)) {
        throw error;
      }
      console.log(`  ${json} gets ${error}`);
    }
  }
  console.log(`  The result is ${JSON.stringify(Object.fromEntries(config))}`);
}

const name = process.argv[2] ?? "README.md";
// npm runs scripts in the package's folder, and names the caller's in INIT_CWD.
const path = process.argv[2] === undefined
  ? fileURLToPath(new URL("../README.md", import.meta.url))
  : resolve(process.env.INIT_CWD ?? "", name);
let text: string;
try {
  text = readText(path);
} catch (error) {
  console.error(
    `Cannot read ${JSON.stringify(name)}: ${(error as Error).message}`,
  );
  process.exit(1);
}

await readHeaders();
countWords(name, text);
findNames();
configure();
