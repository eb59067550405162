/** Seeded input for the benchmarks. */

/** A generator of numbers in [0, 1) that repeats from run to run. */
export function random(seed: number): () => number {
  return () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return seed / 2 ** 32;
  };
}

export function shuffled<T>(items: T[], seed = 1): T[] {
  const next = random(seed);
  return items.map((item) => ({ item, rank: next() }))
    .sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}

/** A flat copy of a string, as a parser would make, not a rope or a slice. */
export function flat(text: string): string {
  return [...text].join("");
}

export const LATIN = "abcdefghijklmnopqrstuvwxyz";
export const CYRILLIC = "абвгдежзийклмнопрстуфхцчшщыэюя";

/** Capitalized words of 4 to 11 letters, distinct regardless of case. */
export function words(count: number, letters = LATIN): string[] {
  const next = random(7);
  const found = new Set<string>();
  while (found.size < count) {
    const word = Array.from(
      { length: 4 + Math.floor(next() * 8) },
      () => letters[Math.floor(next() * letters.length)]!,
    );
    word[0] = word[0]!.toUpperCase();
    found.add(word.join(""));
  }
  return [...found];
}

/** Draws from a vocabulary, the nth word with a chance of about 1/n. */
export function zipf(vocabulary: string[], count: number): string[] {
  const next = random(11);
  return Array.from(
    { length: count },
    () => vocabulary[Math.floor((vocabulary.length + 1) ** next()) - 1]!,
  );
}

/** The header lines of a browser's request. */
export const REQUEST: [string, string][] = [
  ["Host", "example.com"],
  ["Connection", "keep-alive"],
  ["Cache-Control", "max-age=0"],
  ["Upgrade-Insecure-Requests", "1"],
  ["User-Agent", "Mozilla/5.0 (X11; Linux x86_64)"],
  ["Accept", "text/html,application/xhtml+xml"],
  ["Sec-Fetch-Site", "same-origin"],
  ["Sec-Fetch-Mode", "navigate"],
  ["Sec-Fetch-User", "?1"],
  ["Sec-Fetch-Dest", "document"],
  ["Referer", "https://example.com/"],
  ["Accept-Encoding", "gzip, deflate, br"],
  ["Accept-Language", "en-US,en;q=0.9"],
  ["Cookie", "id=1"],
  ["X-Forwarded-For", "192.0.2.1"],
  ["X-Forwarded-For", "192.0.2.2"],
];

/** Four headers that the request has, and two that it lacks. */
export const LOOKUPS = [
  "host",
  "accept",
  "cookie",
  "accept-encoding",
  "authorization",
  "content-type",
];
