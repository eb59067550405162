/**
 * How consoles, deep equality and `structuredClone` see private contents.
 *
 * @module
 */

const PAIRS_GETTER = {
  enumerable: true,
  get(this: { toJSON(): unknown }): unknown {
    return this.toJSON();
  },
};

/** Adds the own property `pairs`. One shared getter keeps it cheap. */
export function definePairs(map: { toJSON(): unknown }): void {
  Object.defineProperty(map, "pairs", PAIRS_GETTER);
}

/** The hook that Deno, Node and Bun call to print an object. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for(
  "nodejs.util.inspect.custom",
);

interface InspectOptions {
  maxArrayLength?: number | null;
  breakLength?: number;
}

/** The arguments of the {@linkcode INSPECT} hook. */
export type InspectArguments = [
  depth: number | null,
  options: InspectOptions,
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
  const levels = depth ?? Infinity;
  if (levels < 0) return `[${name}]`;
  return printOnce(this, () => {
    const inner = { ...options, depth: levels - 1 };
    const items: string[] = [];
    for (const pair of this) {
      if (items.length === options.maxArrayLength) {
        items.push(`... ${this.size - items.length} more`);
        break;
      }
      items.push(pair.map((part) => inspect(part, inner)).join(" => "));
    }
    const head = `${name}(${this.size})`;
    const line = items.join(", ");
    // Color codes take no room.
    const width = line.replace(/\p{Cc}\[\d+m/gu, "").length + head.length;
    return line.includes("\n") || width > options.breakLength!
      ? `${head} {\n  ${items.join(",\n").replaceAll("\n", "\n  ")}\n}`
      : `${head} {${line && ` ${line} `}}`;
  });
}
