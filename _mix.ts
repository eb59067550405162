/**
 * Seeded hashes of values that have no parts. The seed is random per process,
 * so keys that collide cannot be prepared in advance.
 *
 * @module
 */

export const SEED: number =
  /* @__PURE__ */ (() => (Math.random() * 2 ** 30) | 0)();

/** Stirs 32 bits into a running hash. */
export function mix(hash: number, bits: number): number {
  hash = Math.imul(hash ^ bits, 0x2c1b3c6d);
  return hash ^ (hash >>> 15);
}

/** Whether a value is an object or a function, and so can change. */
export function isObject(value: unknown): value is object {
  return typeof value === "object"
    ? value !== null
    : typeof value === "function";
}

/** SameValueZero, the equality of `Map` keys. */
export function same(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

export function hashText(text: string): number {
  let hash = SEED;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

const float = /* @__PURE__ */ new Float64Array(1);
const halves = /* @__PURE__ */ (() => new Int32Array(float.buffer))();

// Each word takes two rounds. After only one, a flipped top bit changes the
// hash in a way that does not depend on the seed, and the next word can undo it.
export function hashNumber(value: number): number {
  if ((value | 0) === value) return mix(mix(SEED, value), SEED);
  // NaN has many bit patterns.
  if (value !== value) return SEED;
  float[0] = value;
  return mix(mix(hashNumber(halves[0]!), halves[1]!), SEED);
}

const identities = /* @__PURE__ */ new WeakMap<object, number>();
let lastIdentity = 0;

/** A hash that agrees with {@linkcode same}. It keeps nothing alive. */
export function hashAtom(value: unknown): number {
  if (typeof value === "string") return hashText(value);
  if (typeof value === "number") return hashNumber(value);
  // Decimal conversion takes more than linear time.
  if (typeof value === "bigint") return ~hashText(value.toString(32));
  if (
    isObject(value) ||
    (typeof value === "symbol" && Symbol.keyFor(value) === undefined)
  ) {
    let identity = identities.get(value as object);
    try {
      if (!identity) identities.set(value as object, identity = ++lastIdentity);
      return ~hashNumber(identity);
    } catch {
      // This engine cannot hold symbols weakly, so their descriptions must do.
    }
  }
  return ~hashText(String(value));
}
