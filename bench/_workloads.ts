/**
 * Every benchmark, free of any one runtime's API. Each side has its own loop, so
 * that no call site is shared with a peer.
 */

import {
  asciiCaseFold,
  caseFold,
  DefaultMap,
  FencedMap,
  MultiMap,
  structural,
  TransformMap,
} from "@keyfold/maps";
import ArrayKeyedMap from "array-keyed-map";
import caseless from "caseless";
import { List, Map as ImmutableMap } from "immutable";
import {
  DefaultMap as PeerDefaultMap,
  FuzzyMap,
  MultiMap as PeerMultiMap,
} from "mnemonist";
import {
  CYRILLIC,
  flat,
  LOOKUPS,
  REQUEST,
  shuffled,
  words,
  zipf,
} from "./_data.ts";

/** Does the work once, and returns a checksum. */
export type Side = () => number;

export interface Workload {
  name: string;
  /** By peer, the highest ratio of our time to its time that we accept. */
  targets?: Record<string, number>;
  /** Builds the input. Every side must return `expected`. */
  prepare(): { expected: number; sides: { ours: Side } & Record<string, Side> };
}

const FUZZY = "mnemonist FuzzyMap";
const BY_HAND = "Map with toLowerCase";
const JOINED = 'Map keyed by x + "," + y';
const ARRAYS = "Map of arrays";

const lower = (key: string) => key.toLowerCase();
const sumTo = (count: number) => count * (count + 1) / 2;

/** Maps of each word to its rank, from 1. */
function wordMaps(stored: string[]) {
  const pairs = stored.map((word, i): [string, number] => [word, i + 1]);
  const fuzzy = new FuzzyMap<string, number>(lower);
  for (const [word, rank] of pairs) fuzzy.set(word, rank);
  return {
    ours: new TransformMap(caseFold, pairs),
    fuzzy,
    plain: new Map(pairs),
    byHand: new Map(pairs.map(([word, rank]) => [lower(word), rank])),
  };
}

function lookups(stored: string[], keys: string[]) {
  const { ours, fuzzy, byHand } = wordMaps(stored);
  return {
    ours() {
      let sum = 0;
      for (const key of keys) sum += ours.get(key) ?? -1;
      return sum;
    },
    [FUZZY]() {
      let sum = 0;
      for (const key of keys) sum += fuzzy.get(key) ?? -1;
      return sum;
    },
    [BY_HAND]() {
      let sum = 0;
      for (const key of keys) sum += byHand.get(key.toLowerCase()) ?? -1;
      return sum;
    },
  };
}

const shouted = (keys: string[]) =>
  shuffled(keys).map((key) => flat(key.toUpperCase()));

function grid(): [number, number][] {
  return shuffled(
    Array.from({ length: 90_000 }, (_, i) => [i % 300, i / 300 | 0]),
  );
}

const gridBuilders = {
  ours(cells: [number, number][]) {
    const map = new TransformMap<number[], number>(structural);
    for (const [x, y] of cells) map.set([x, y], x + y);
    return map;
  },
  joined(cells: [number, number][]) {
    const map = new Map<string, number>();
    for (const [x, y] of cells) map.set(x + "," + y, x + y);
    return map;
  },
  arrayKeyed(cells: [number, number][]) {
    const map = new ArrayKeyedMap();
    for (const [x, y] of cells) map.set([x, y], x + y);
    return map;
  },
  immutable(cells: [number, number][]) {
    return ImmutableMap<List<number>, number>().withMutations((map) => {
      for (const [x, y] of cells) map.set(List([x, y]), x + y);
    });
  },
};

export const WORKLOADS: Workload[] = [{
  name: "caseFold get, spelled as stored",
  targets: { [FUZZY]: 0.3, "plain Map": 1.3 },
  prepare() {
    const stored = words(10_000);
    const keys = shuffled(stored);
    const { plain } = wordMaps(stored);
    return {
      expected: sumTo(10_000),
      sides: {
        ...lookups(stored, keys),
        "plain Map"() {
          let sum = 0;
          for (const key of keys) sum += plain.get(key) ?? -1;
          return sum;
        },
      },
    };
  },
}, {
  name: "caseFold get, another spelling",
  targets: { [FUZZY]: 1 },
  prepare() {
    const stored = words(10_000);
    return { expected: sumTo(10_000), sides: lookups(stored, shouted(stored)) };
  },
}, {
  name: "caseFold get, missing key",
  targets: { [FUZZY]: 1 },
  prepare() {
    const all = words(20_000);
    const sides = lookups(all.slice(0, 10_000), all.slice(10_000));
    return { expected: -10_000, sides };
  },
}, {
  name: "caseFold build",
  targets: { [FUZZY]: 1 },
  prepare() {
    const keys = words(10_000);
    return {
      expected: 10_000,
      sides: {
        ours() {
          const map = new TransformMap(caseFold);
          for (const key of keys) map.set(key, 1);
          return map.size;
        },
        [FUZZY]() {
          const map = new FuzzyMap<string, number>(lower);
          for (const key of keys) map.set(key, 1);
          return map.size;
        },
        [BY_HAND]() {
          const map = new Map();
          for (const key of keys) map.set(key.toLowerCase(), 1);
          return map.size;
        },
      },
    };
  },
}, {
  name: "structural get",
  targets: { [JOINED]: 0.7 },
  prepare() {
    const cells = grid();
    // Flat, so that fetching the coordinates costs each side next to nothing.
    const order = shuffled(cells, 2);
    const xs = order.map(([x]) => x);
    const ys = order.map(([, y]) => y);
    const ours = gridBuilders.ours(cells);
    const joined = gridBuilders.joined(cells);
    const arrayKeyed = gridBuilders.arrayKeyed(cells);
    const immutable = gridBuilders.immutable(cells);
    return {
      expected: 90_000 * 299,
      sides: {
        ours() {
          let sum = 0;
          xs.forEach((x, i) => sum += ours.get([x, ys[i]!])!);
          return sum;
        },
        [JOINED]() {
          let sum = 0;
          xs.forEach((x, i) => sum += joined.get(x + "," + ys[i])!);
          return sum;
        },
        "array-keyed-map"() {
          let sum = 0;
          xs.forEach((x, i) => sum += arrayKeyed.get([x, ys[i]]));
          return sum;
        },
        "Immutable.js"() {
          let sum = 0;
          xs.forEach((x, i) => sum += immutable.get(List([x, ys[i]!]))!);
          return sum;
        },
      },
    };
  },
}, {
  name: "structural build",
  targets: { [JOINED]: 1.5 },
  prepare() {
    const cells = grid();
    return {
      expected: 90_000,
      sides: {
        ours: () => gridBuilders.ours(cells).size,
        [JOINED]: () => gridBuilders.joined(cells).size,
        "array-keyed-map": () => gridBuilders.arrayKeyed(cells).size,
        "Immutable.js": () => gridBuilders.immutable(cells).size,
      },
    };
  },
}, {
  name: "MultiMap, one request's headers",
  targets: { Headers: 0.3, [ARRAYS]: 0.6 },
  prepare: () => ({
    expected: 63,
    sides: {
      ours() {
        const map = new MultiMap<string, string>(null, {
          transform: asciiCaseFold,
        });
        for (const line of REQUEST) map.append(line[0], line[1]);
        let sum = 0;
        for (const name of LOOKUPS) sum += map.get(name)?.length ?? 0;
        return sum;
      },
      Headers() {
        const map = new Headers();
        for (const line of REQUEST) map.append(line[0], line[1]);
        let sum = 0;
        for (const name of LOOKUPS) sum += map.get(name)?.length ?? 0;
        return sum;
      },
      [ARRAYS]() {
        const map = new Map<string, string[]>();
        for (const line of REQUEST) {
          const name = line[0].toLowerCase();
          if (!map.get(name)?.push(line[1])) map.set(name, [line[1]]);
        }
        let sum = 0;
        for (const name of LOOKUPS) {
          sum += map.get(name.toLowerCase())?.[0]?.length ?? 0;
        }
        return sum;
      },
      caseless() {
        const map = caseless({});
        for (const line of REQUEST) map.set(line[0], line[1], false);
        let sum = 0;
        for (const name of LOOKUPS) sum += String(map.get(name) ?? "").length;
        return sum;
      },
    },
  }),
}, {
  name: "DefaultMap, group words",
  targets: { "mnemonist DefaultMap": 1.1 },
  prepare() {
    const text = zipf(words(10_000), 200_000);
    const commonest = words(1)[0]!;
    return {
      expected: text.filter((word) => word === commonest).length,
      sides: {
        ours() {
          const map = new DefaultMap<string, number[]>(() => []);
          for (let i = 0; i < text.length; i++) map.get(text[i]!).push(i);
          return map.get(commonest).length;
        },
        "mnemonist DefaultMap"() {
          const map = new PeerDefaultMap<string, number[]>(() => []);
          for (let i = 0; i < text.length; i++) map.get(text[i]!).push(i);
          return map.get(commonest).length;
        },
        [ARRAYS]() {
          const map = new Map<string, number[]>();
          for (let i = 0; i < text.length; i++) {
            if (!map.get(text[i]!)?.push(i)) map.set(text[i]!, [i]);
          }
          return map.get(commonest)!.length;
        },
      },
    };
  },
}, {
  name: "MultiMap, append words and read them back",
  targets: { "mnemonist MultiMap": 2 },
  prepare() {
    const text = zipf(words(10_000), 200_000);
    const keys = [...new Set(text)];
    return {
      expected: sumTo(199_999),
      sides: {
        ours() {
          const map = new MultiMap<string, number>();
          for (let i = 0; i < text.length; i++) map.append(text[i]!, i);
          let sum = 0;
          for (const key of keys) for (const i of map.getAll(key)) sum += i;
          return sum;
        },
        "mnemonist MultiMap"() {
          const map = new PeerMultiMap<string, number>();
          for (let i = 0; i < text.length; i++) map.set(text[i]!, i);
          let sum = 0;
          for (const key of keys) for (const i of map.get(key)!) sum += i;
          return sum;
        },
      },
    };
  },
}, {
  name: "FencedMap get and set",
  targets: { "plain Map": 1.5 },
  prepare() {
    const keys = words(20);
    const plain = new Map(keys.map((key) => [key, 0]));
    const ours = new FencedMap(plain);
    return {
      expected: 20 * sumTo(100),
      sides: {
        ours() {
          let sum = 0;
          for (let round = 1; round <= 100; round++) {
            for (const key of keys) ours.set(key, round);
            for (const key of keys) sum += ours.get(key)!;
          }
          return sum;
        },
        "plain Map"() {
          let sum = 0;
          for (let round = 1; round <= 100; round++) {
            for (const key of keys) plain.set(key, round);
            for (const key of keys) sum += plain.get(key)!;
          }
          return sum;
        },
      },
    };
  },
}, {
  name: "structural get, [text, number] keys",
  prepare() {
    const names = words(10_000);
    const ours = new TransformMap(
      structural,
      names.map((name, i) => [[name, i], i + 1]),
    );
    const joined = new Map(names.map((name, i) => [name + "," + i, i + 1]));
    return {
      expected: sumTo(10_000),
      sides: {
        ours: () =>
          names.reduce((sum, name, i) => sum + ours.get([name, i])!, 0),
        "Map keyed by joined text": () =>
          names.reduce((sum, name, i) => sum + joined.get(name + "," + i)!, 0),
      },
    };
  },
}, {
  name: "structural get, { x, y } keys",
  prepare() {
    const points = grid().slice(0, 10_000).map(([x, y]) => ({ x, y }));
    const ours = new TransformMap(
      structural,
      points.map((point, i) => [point, i + 1]),
    );
    const json = new Map(
      points.map((point, i) => [JSON.stringify(point), i + 1]),
    );
    return {
      expected: sumTo(10_000),
      sides: {
        ours: () => points.reduce((sum, point) => sum + ours.get(point)!, 0),
        "Map keyed by JSON": () =>
          points.reduce(
            (sum, point) => sum + json.get(JSON.stringify(point))!,
            0,
          ),
      },
    };
  },
}, {
  name: "caseFold get, keys cut from a buffer",
  prepare() {
    const stored = words(10_000);
    const { ours, fuzzy } = wordMaps(stored);
    const buffer = shuffled(stored)
      .map((word, i) => i % 2 ? word : word.toUpperCase()).join(" ");
    return {
      expected: sumTo(10_000),
      sides: {
        ours() {
          let sum = 0;
          for (const key of buffer.split(" ")) sum += ours.get(key)!;
          return sum;
        },
        [FUZZY]() {
          let sum = 0;
          for (const key of buffer.split(" ")) sum += fuzzy.get(key)!;
          return sum;
        },
      },
    };
  },
}, {
  name: "caseFold get, Cyrillic in another spelling",
  prepare() {
    const stored = words(10_000, CYRILLIC);
    return { expected: sumTo(10_000), sides: lookups(stored, shouted(stored)) };
  },
}, {
  name: "caseFold get, words with ß in another spelling",
  prepare() {
    const stored = words(10_000).map((word) => flat(`${word}ß`));
    const keys = shuffled(stored).map((word) => flat(lower(word)));
    return { expected: sumTo(10_000), sides: lookups(stored, keys) };
  },
}, {
  name: "caseFold build, then delete in another spelling",
  prepare() {
    const stored = words(10_000);
    const keys = shouted(stored);
    return {
      expected: 10_000,
      sides: {
        ours() {
          const map = new TransformMap(caseFold);
          for (const key of stored) map.set(key, 1);
          return keys.filter((key) => map.delete(key)).length;
        },
        [BY_HAND]() {
          const map = new Map();
          for (const key of stored) map.set(key.toLowerCase(), 1);
          return keys.filter((key) => map.delete(key.toLowerCase())).length;
        },
      },
    };
  },
}, {
  name: "TransformMap iteration",
  prepare() {
    const { ours, plain } = wordMaps(words(10_000));
    return {
      expected: sumTo(10_000),
      sides: {
        ours() {
          let sum = 0;
          for (const [, rank] of ours) sum += rank;
          return sum;
        },
        "plain Map"() {
          let sum = 0;
          for (const [, rank] of plain) sum += rank;
          return sum;
        },
      },
    };
  },
}, {
  name: "MultiMap iteration",
  prepare() {
    const pairs = zipf(words(1000), 10_000)
      .map((word): [string, string] => [word, "v"]);
    const ours = new MultiMap(pairs);
    const params = new URLSearchParams(pairs);
    return {
      expected: 10_000,
      sides: {
        ours() {
          let sum = 0;
          for (const [, value] of ours) sum += value.length;
          return sum;
        },
        URLSearchParams() {
          let sum = 0;
          for (const [, value] of params) sum += value.length;
          return sum;
        },
      },
    };
  },
}, {
  name: "MultiMap, edit a query of 16 pairs",
  prepare: () => ({
    expected: 15,
    sides: {
      ours() {
        const query = new MultiMap(REQUEST);
        query.set("X-Forwarded-For", "192.0.2.3");
        query.delete("Cookie");
        return query.size + query.getAll("Host").length;
      },
      URLSearchParams() {
        const query = new URLSearchParams(REQUEST);
        query.set("X-Forwarded-For", "192.0.2.3");
        query.delete("Cookie");
        return query.size + query.getAll("Host").length;
      },
    },
  }),
}];
