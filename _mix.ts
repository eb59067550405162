/**
 * Seeded hashes of values that have no parts. The seed is random per process,
 * so keys that collide cannot be prepared in advance.
 *
 * @module
 */

export const SEED: number = (Math.random() * 1e9) | 0;

/** Stirs 32 bits into a running hash. */
export function mix(hash: number, bits: number): number {
  hash = Math.imul(hash ^ bits, 0x2c1b3c6d);
  return hash ^ (hash >>> 15);
}

/**
 * `text.charCodeAt(i)` turns into a slow generic call in V8 once it has met
 * strings of several internal kinds, as shared code soon does.
 */
export function unitAt(text: string, i: number): number {
  return "".charCodeAt.call(text, i);
}

/**
 * The length of a string, or -1. Reading `length` slows down in the same way,
 * unless a concatenation has shown the engine that it has a string.
 */
export function lengthOf(value: unknown): number {
  return typeof value === "string" ? ("" + value).length : -1;
}

/** SameValueZero, the equality of `Map` keys. */
export function same(a: unknown, b: unknown): boolean {
  return b === a || (a !== a && b !== b);
}

/** A hash that agrees with {@linkcode same}. It keeps nothing alive. */
export function hashAtom(value: unknown): number {
  let hash = SEED;
  if (typeof value === "string") {
    for (let i = 0, length = lengthOf(value); i < length; i++) {
      hash = mix(hash, unitAt(value, i));
    }
    return hash;
  }
  // NaN has many bit patterns, so it goes by its name.
  if (typeof value === "number" && value === value) {
    // The bits of -0 are not those of 0.
    float[0] = value || 0;
    // Each word takes two rounds. After one, a flipped top bit changes the hash
    // in a way that does not depend on the seed, and the next word can undo it.
    return mix(mix(mix(mix(hash, halves[0]!), hash), halves[1]!), hash);
  }
  if (isObject(value) || (typeof value === "symbol" && !Symbol.keyFor(value))) {
    try {
      if (!identities.has(value as object)) {
        identities.set(value as object, Math.random());
      }
      return hashAtom(identities.get(value as object));
    } catch {
      // This engine cannot hold the symbol weakly, so its description must do.
    }
  }
  return ~hashAtom(String(value));
}

const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);
const identities = new WeakMap<object, number>();

/** Whether a value is an object or a function, and so can change. */
export function isObject(value: unknown): value is object {
  return typeof value === "object"
    ? value !== null
    : typeof value === "function";
}
