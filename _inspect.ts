/**
 * How consoles and deep equality see what a collection keeps private.
 *
 * @module
 */

/**
 * Adds an own enumerable getter. The legacy method takes less than half the time
 * of `Object.defineProperty`, which would be the largest cost of a small map.
 */
export function defineGetter(
  owner: object,
  name: PropertyKey,
  get: () => unknown,
): void {
  (owner as { __defineGetter__(name: PropertyKey, get: unknown): void })
    .__defineGetter__(name, get);
}

/** The hook that Deno, Node and Bun call to print an object. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for(
  "nodejs.util.inspect.custom",
);

/** The arguments of the {@linkcode INSPECT} hook. */
export type InspectArguments = [
  depth: number | null,
  options: object,
  inspect: (value: unknown, options: object) => string,
];

const printing = /* @__PURE__ */ new Set<object>();

/** Runs `print`, unless `owner` is already being printed further out. */
export function printOnce(owner: object, print: () => string): string {
  if (printing.has(owner)) return "[Circular]";
  printing.add(owner);
  try {
    return print();
  } finally {
    printing.delete(owner);
  }
}

/** An {@linkcode INSPECT} hook that prints pairs the way a `Map` prints. */
export function inspectPairs(
  this: Iterable<[unknown, unknown]> & { size: number },
  ...[depth, options, inspect]: InspectArguments
): string {
  const { name } = this.constructor;
  if (depth! < 0) return `[${name}]`;
  const items = Array.from(this, (pair) => ({
    [INSPECT]: (depth: number) =>
      pair.map((part) => inspect(part, { ...options, depth })).join(" => "),
  }));
  return printOnce(
    this,
    () =>
      `${name}(${this.size}) {${
        inspect(items, { ...options, depth }).slice(1, -1)
      }}`,
  );
}
