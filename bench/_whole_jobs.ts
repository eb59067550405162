/** Whole jobs, each against the shortcut that a person would write by hand. */

import {
  accentFold,
  asciiCaseFold,
  caseFold,
  DefaultMap,
  FencedMap,
  MultiMap,
  nameFold,
  searchFold,
  structural,
  structuralBy,
  TransformMap,
  TransformSet,
} from "@keyfold/maps";
import { LOOKUPS, requests } from "./_headers.ts";
import { casesOf, type Job } from "./_job.ts";
import {
  cutter,
  LANGUAGES,
  shout,
  shuffled,
  stripAccents,
  textIn,
  vocabulary,
  wordsOf,
} from "./_text.ts";

const LOWERCASED = "`Map` and `toLowerCase`";
const ARRAYS = "`Map` of arrays";

const wordsIn = (language: string) => cutter(wordsOf(textIn(language)));

/** Only Latin letters lose their accents, because й is not и. */
function typeWithoutAccents(word: string): string {
  return word.replace(/\p{sc=Latin}+/gu, stripAccents).toLowerCase();
}

/** The languages take turns at the smallest and the largest dictionary. */
const DICTIONARIES = LANGUAGES.map((language, i): [string, number] => [
  language,
  i % 2 ? 120_000 : 30_000,
]);
const LOOKUPS_PER_RUN = 30_000;

type Tuple = [x: number, y: number, z: number];
type Point = { x: number; y: number; z: number };

/** The lengths of the sides of the cubes that are searched. */
const CUBES = [12, 24, 40];
const STEPS: Tuple[] = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
];

/** Whether a cell is inside the cube and is not a wall. */
function isOpen(side: number, x: number, y: number, z: number): boolean {
  return Math.min(x, y, z) >= 0 && Math.max(x, y, z) < side &&
    (x * 7 + y * 11 + z * 13) % 10 !== 9;
}

export const WHOLE_JOBS: Job[] = [{
  name: "Count words",
  peer: LOWERCASED,
  limit: 1.25,
  cases: casesOf(LANGUAGES, (language) => ({
    input: wordsIn(language),
    ours(words: string[]) {
      const counts = new DefaultMap(() => 0, null, { transform: caseFold });
      for (const word of words) counts.modify(word, (n) => n + 1);
      return counts.size + counts.get(words[0]!);
    },
    peer(words: string[]) {
      const counts = new Map<string, number>();
      for (const word of words) {
        const key = word.toLowerCase();
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
      return counts.size + counts.get(words[0]!.toLowerCase())!;
    },
  })),
}, {
  name: "Drop repeated words",
  peer: LOWERCASED,
  limit: 1.1,
  cases: casesOf(LANGUAGES, (language) => ({
    input: wordsIn(language),
    ours(words: string[]) {
      const seen = new TransformSet<string>(caseFold);
      for (const word of words) seen.add(word);
      return [...seen].length;
    },
    peer(words: string[]) {
      const seen = new Map<string, string>();
      for (const word of words) {
        const key = word.toLowerCase();
        if (!seen.has(key)) seen.set(key, word);
      }
      return [...seen.values()].length;
    },
  })),
}, {
  name: "Look up words in another case",
  peer: LOWERCASED,
  limit: 1,
  cases: casesOf(DICTIONARIES, ([language, size]) => {
    const stored = vocabulary(textIn(language), size);
    const ours = new TransformMap(caseFold, stored.map((word, i) => [word, i]));
    const peer = new Map(stored.map((word, i) => [word.toLowerCase(), i]));
    return {
      input: cutter(shuffled(stored).slice(0, LOOKUPS_PER_RUN).map(shout)),
      ours(words: string[]) {
        let sum = 0;
        for (const word of words) sum += ours.get(word)!;
        return sum;
      },
      peer(words: string[]) {
        let sum = 0;
        for (const word of words) sum += peer.get(word.toLowerCase())!;
        return sum;
      },
    };
  }),
}, {
  name: "Look up words without accents",
  peer: "`normalize`, `replace` and `toLowerCase`",
  limit: 0.9,
  cases: casesOf(DICTIONARIES, ([language, size]) => {
    const stored = vocabulary(textIn(language), size);
    const ours = new TransformMap(accentFold, stored.map((word) => [word, 1]));
    const peer = new Map(stored.map((word) => [stripAccents(word), 1]));
    return {
      input: cutter(
        shuffled(stored).slice(0, LOOKUPS_PER_RUN).map(typeWithoutAccents),
      ),
      ours(words: string[]) {
        let found = 0;
        for (const word of words) found += ours.get(word)!;
        return found;
      },
      peer(words: string[]) {
        let found = 0;
        for (const word of words) found += peer.get(stripAccents(word))!;
        return found;
      },
    };
  }),
}, {
  name: "Look up words as typed in a search box",
  peer: "`normalize`, `replace` and `toLowerCase`",
  limit: 1,
  cases: casesOf(LANGUAGES, (language) => {
    // Every third entry is a phrase, as in a list of products or places.
    const words = vocabulary(textIn(language), 10_000);
    const stored = cutter(
      words.map((word, i) => i % 3 ? word : `${word} ${words.at(i - 1)}`),
    )();
    const ours = new TransformMap(searchFold, stored.map((word) => [word, 1]));
    const peer = new Map(stored.map((word) => [stripAccents(word), 1]));
    return {
      input: cutter(shuffled(stored).map(typeWithoutAccents)),
      ours(words: string[]) {
        let found = 0;
        for (const word of words) found += ours.get(word)!;
        return found;
      },
      peer(words: string[]) {
        let found = 0;
        for (const word of words) found += peer.get(stripAccents(word))!;
        return found;
      },
    };
  }),
}, {
  name: "Look up names in another style",
  peer: "`replace` and `toLowerCase`",
  limit: 1,
  cases: casesOf(LANGUAGES, (language) => {
    // Neighbors in the text make names of one to three words.
    const words = wordsOf(textIn(language)).slice(0, 10_000);
    const parts = words.map((_, i) => words.slice(i, i + 1 + i % 3));
    const stored = cutter(parts.map((name) => name.join("")))();
    const strip = (name: string) => name.replace(/[\s_.-]/g, "").toLowerCase();
    const ours = new TransformMap(nameFold, stored.map((name) => [name, 1]));
    const peer = new Map(stored.map((name) => [strip(name), 1]));
    const restyled = parts.map((name, i) =>
      i % 2 ? shout(name.join("_")) : `--${name.join("-")}`
    );
    return {
      input: cutter(shuffled(restyled)),
      ours(names: string[]) {
        let found = 0;
        for (const name of names) found += ours.get(name)!;
        return found;
      },
      peer(names: string[]) {
        let found = 0;
        for (const name of names) found += peer.get(strip(name))!;
        return found;
      },
    };
  }),
}, {
  name: "Search a grid, [x, y, z] keys",
  peer: "`Set` of joined text",
  limit: 0.9,
  cases: casesOf(CUBES, (side) => ({
    input: (): Tuple[] => [[0, 0, 0]],
    ours(queue: Tuple[]) {
      const seen = new TransformSet(structural, queue);
      for (const [x, y, z] of queue) {
        for (const [dx, dy, dz] of STEPS) {
          const cell: Tuple = [x + dx, y + dy, z + dz];
          if (!isOpen(side, cell[0], cell[1], cell[2])) continue;
          if (seen.has(cell)) continue;
          seen.add(cell);
          queue.push(cell);
        }
      }
      return seen.size;
    },
    peer(queue: Tuple[]) {
      const seen = new Set(["0,0,0"]);
      for (const [x, y, z] of queue) {
        for (const [dx, dy, dz] of STEPS) {
          const cell: Tuple = [x + dx, y + dy, z + dz];
          if (!isOpen(side, cell[0], cell[1], cell[2])) continue;
          const key = `${cell[0]},${cell[1]},${cell[2]}`;
          if (seen.has(key)) continue;
          seen.add(key);
          queue.push(cell);
        }
      }
      return seen.size;
    },
  })),
}, {
  name: "Search a grid, { x, y, z } keys",
  peer: "`Set` of joined text",
  limit: 1.2,
  cases: casesOf(CUBES, (side) => ({
    input: () => [{ x: 0, y: 0, z: 0 }],
    ours(queue: Point[]) {
      const seen = new TransformSet(structural, queue);
      for (const { x, y, z } of queue) {
        for (const [dx, dy, dz] of STEPS) {
          const cell = { x: x + dx, y: y + dy, z: z + dz };
          if (!isOpen(side, cell.x, cell.y, cell.z)) continue;
          if (seen.has(cell)) continue;
          seen.add(cell);
          queue.push(cell);
        }
      }
      return seen.size;
    },
    peer(queue: Point[]) {
      const seen = new Set(["0,0,0"]);
      for (const { x, y, z } of queue) {
        for (const [dx, dy, dz] of STEPS) {
          const cell = { x: x + dx, y: y + dy, z: z + dz };
          if (!isOpen(side, cell.x, cell.y, cell.z)) continue;
          const key = `${cell.x},${cell.y},${cell.z}`;
          if (seen.has(key)) continue;
          seen.add(key);
          queue.push(cell);
        }
      }
      return seen.size;
    },
  })),
}, {
  name: "Count pairs of words",
  peer: "`Map` of joined text",
  limit: 1.2,
  cases: casesOf(LANGUAGES, (language) => ({
    input: wordsIn(language),
    ours(words: string[]) {
      const counts = new DefaultMap<string[], number>(() => 0, null, {
        transform: structural,
      });
      for (let i = 1; i < words.length; i++) {
        counts.modify([words[i - 1]!, words[i]!], (n) => n + 1);
      }
      return counts.size;
    },
    peer(words: string[]) {
      const counts = new Map<string, number>();
      for (let i = 1; i < words.length; i++) {
        const key = `${words[i - 1]} ${words[i]}`;
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
      return counts.size;
    },
  })),
}, {
  name: "Count pairs of words in any case",
  peer: "`Map` of joined, lowercased text",
  limit: 1.5,
  cases: casesOf(LANGUAGES, (language) => ({
    input: wordsIn(language),
    ours(words: string[]) {
      const counts = new DefaultMap<string[], number>(() => 0, null, {
        transform: structuralBy(caseFold),
      });
      for (let i = 1; i < words.length; i++) {
        counts.modify([words[i - 1]!, words[i]!], (n) => n + 1);
      }
      return counts.size;
    },
    peer(words: string[]) {
      const counts = new Map<string, number>();
      for (let i = 1; i < words.length; i++) {
        const key = `${words[i - 1]} ${words[i]}`.toLowerCase();
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
      return counts.size;
    },
  })),
}, {
  name: "Count words with no strategy",
  peer: "`Map`",
  limit: 1.15,
  cases: casesOf(LANGUAGES, (language) => ({
    input: wordsIn(language),
    ours(words: string[]) {
      const counts = new DefaultMap(() => 0);
      for (const word of words) counts.modify(word, (n) => n + 1);
      return counts.size + counts.get(words[0]!);
    },
    peer(words: string[]) {
      const counts = new Map<string, number>();
      for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
      return counts.size + counts.get(words[0]!)!;
    },
  })),
}, {
  name: "Many maps of eight words",
  peer: LOWERCASED,
  limit: 1.8,
  cases: casesOf(LANGUAGES, (language) => ({
    input: wordsIn(language),
    ours(words: string[]) {
      let sum = 0;
      for (let start = 0; start + 8 <= words.length; start += 8) {
        const map = new TransformMap<string, number>(caseFold);
        for (let i = 0; i < 8; i++) map.set(words[start + i]!, i);
        sum += map.size + map.get(words[start + 3]!)!;
      }
      return sum;
    },
    peer(words: string[]) {
      let sum = 0;
      for (let start = 0; start + 8 <= words.length; start += 8) {
        const map = new Map<string, number>();
        for (let i = 0; i < 8; i++) map.set(words[start + i]!.toLowerCase(), i);
        sum += map.size + map.get(words[start + 3]!.toLowerCase())!;
      }
      return sum;
    },
  })),
}, {
  name: "Index the positions of words",
  peer: ARRAYS,
  limit: 1,
  cases: casesOf(LANGUAGES, (language) => ({
    input: wordsIn(language),
    ours(words: string[]) {
      const index = new MultiMap<string, number>(null, { transform: caseFold });
      for (let i = 0; i < words.length; i++) index.append(words[i]!, i);
      let sum = index.keyCount;
      for (const word of new Set(words.slice(0, 100))) {
        for (const position of index.getAll(word)) sum += position;
      }
      return sum;
    },
    peer(words: string[]) {
      const index = new Map<string, number[]>();
      for (let i = 0; i < words.length; i++) {
        const key = words[i]!.toLowerCase();
        const positions = index.get(key);
        if (positions) positions.push(i);
        else index.set(key, [i]);
      }
      let sum = index.size;
      for (const word of new Set(words.slice(0, 100))) {
        for (const position of index.get(word.toLowerCase())!) sum += position;
      }
      return sum;
    },
  })),
}, {
  name: "Read a request's headers",
  peer: ARRAYS,
  limit: 0.8,
  cases: casesOf([12, 20, 32, 33, 45, 50], (count) => ({
    input: cutter(requests(count)),
    ours(names: string[]) {
      let found = 0;
      for (let start = 0; start < names.length; start += count) {
        const headers = new MultiMap<string, string>(null, {
          transform: asciiCaseFold,
        });
        for (let i = 0; i < count; i++) headers.append(names[start + i]!, "v");
        for (const name of LOOKUPS) if (headers.get(name)) found++;
      }
      return found;
    },
    peer(names: string[]) {
      let found = 0;
      for (let start = 0; start < names.length; start += count) {
        const headers = new Map<string, string[]>();
        for (let i = 0; i < count; i++) {
          const key = names[start + i]!.toLowerCase();
          const values = headers.get(key);
          if (values) values.push("v");
          else headers.set(key, ["v"]);
        }
        for (const name of LOOKUPS) {
          if (headers.get(name.toLowerCase())?.[0]) found++;
        }
      }
      return found;
    },
  })),
}, {
  name: "Read and write a fence",
  peer: "`Map` with the same checks inline",
  limit: 1.6,
  cases: casesOf([4, 40], (size) => {
    const names = ["port", ...vocabulary(textIn("en"), size - 1)];
    const defaults = names.map((name): [string, number] => [name, 1]);
    const isPort = (port: number) => port > 0 && port < 65536;
    return {
      input: () => Array.from({ length: 1e5 }, (_, i) => names[i % size]!),
      ours(keys: string[]) {
        const config = new FencedMap(defaults, { validate: { port: isPort } });
        for (const key of keys) config.set(key, config.get(key)! % 9999 + 1);
        return config.get("port")!;
      },
      peer(keys: string[]) {
        const config = new Map(defaults);
        for (const key of keys) {
          const value = config.get(key)! % 9999 + 1;
          if (!config.has(key)) throw new Error("Unknown key");
          if (key === "port" && !isPort(value)) throw new Error("Bad port");
          config.set(key, value);
        }
        return config.get("port")!;
      },
    };
  }),
}];
