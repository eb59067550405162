/**
 * How consoles and deep equality see what a collection keeps private.
 *
 * @module
 */

/** The hook that Deno, Node and Bun call to print an object. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for(
  "nodejs.util.inspect.custom",
);

/** The runtime's own printer, which the {@linkcode INSPECT} hook is given. */
export type Inspect = (value: unknown, options: object) => string;

/** The members that a collection uses to be seen, and keeps out of its type. */
export interface Inspectable {
  [INSPECT]?: unknown;
  /**
   * Adds an own enumerable getter. This legacy method takes less than half the
   * time of `Object.defineProperty`, which would be the largest cost of a small
   * map.
   */
  __defineGetter__?(name: PropertyKey, get: () => unknown): void;
}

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
  depth: number,
  options: object,
  inspect: Inspect,
): string {
  if (depth < 0) return `[${this.constructor.name}]`;
  const items = [...this].map((pair) => ({
    [INSPECT]: (depth: number) =>
      pair.map((part) => inspect(part, { ...options, depth })).join(" => "),
  }));
  return printOnce(
    this,
    () =>
      `${this.constructor.name}(${this.size}) {${
        inspect(items, { ...options, depth }).slice(1, -1)
      }}`,
  );
}
