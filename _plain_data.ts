/**
 * Which values count as plain data, and how to copy them.
 *
 * @module
 */

export type Fields = Record<PropertyKey, unknown>;

/**
 * Copies plain data deeply, with its cycles and shared parts, and shares all
 * other objects. It does not recurse, so no depth overflows the stack.
 */
export function deepCopy<T>(root: T, freeze?: boolean): T {
  const copies = new Map<unknown, unknown>();

  function copyOf(value: unknown): unknown {
    const kind = kindOf(value);
    if (kind && !copies.has(value)) {
      copies.set(
        value,
        kind === "Object"
          // After a spread, even "__proto__" is an own field and safe to assign.
          ? { __proto__: Object.getPrototypeOf(value), ...value as Fields }
          : kind === "Array"
          ? (value as unknown[]).slice()
          : kind === "Date"
          ? new Date(value as Date)
          : kind === "Set"
          ? new Set()
          : kind === "Map"
          ? new Map()
          // This serves every typed array. A Buffer's own would share its memory.
          : Int32Array.prototype.slice.call(value),
      );
    }
    return kind ? copies.get(value) : value;
  }

  root = copyOf(root) as T;
  // The loop also visits the copies that it starts.
  for (const [from, to] of copies) {
    const kind = kindOf(to);
    if (kind === "Set") {
      for (const key of from as Set<unknown>) {
        (to as Set<unknown>).add(copyOf(key));
      }
    }
    if (kind === "Map") {
      for (const [key, value] of from as typeof copies) {
        (to as typeof copies).set(copyOf(key), copyOf(value));
      }
    }
    if (kind === "Object" || kind === "Array") {
      for (const field of Reflect.ownKeys(to as Fields)) {
        (to as Fields)[field] = copyOf((to as Fields)[field]);
      }
      if (freeze) Object.freeze(to);
    }
  }
  return root;
}

/**
 * The name of the built-in type of plain data, or `false` for any other value.
 * Instances of subclasses have behavior that a copy would lose, so they are not
 * plain, typed arrays (`Buffer`) apart. Counting prototypes, unlike comparing
 * them, also works for values from another realm.
 */
export function kindOf(value: unknown): string | false {
  if (typeof value !== "object" || !value) return false;
  if (Array.isArray(value) && value.constructor === Array) return "Array";
  let depth = 0;
  for (let part = value; (part = Object.getPrototypeOf(part));) depth++;
  if (depth < 2) return "Object";
  const tag = ({}).toString.call(value).slice(8, -1);
  return (ArrayBuffer.isView(value)
    ? tag !== "DataView"
    : depth === 2 && ["Array", "Date", "Set", "Map"].includes(tag)) &&
    tag;
}
