/**
 * Which values count as plain data, and how to copy them.
 *
 * @module
 */

export type Kind = "Array" | "Object" | "Date" | "Set" | "Map" | "TypedArray";

export type Fields = Record<PropertyKey, unknown>;

/**
 * The kind of plain data that `value` is, if any. Instances of subclasses have
 * behavior that a copy would lose, so they are none, typed arrays (`Buffer`)
 * apart. Counting prototypes, unlike comparing them, also works for values from
 * another realm.
 */
export function kindOf(value: unknown): Kind | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (Array.isArray(value) && value.constructor === Array) return "Array";
  const parent = Object.getPrototypeOf(value);
  const grandparent = parent && Object.getPrototypeOf(parent);
  if (!grandparent) return "Object";
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (ArrayBuffer.isView(value)) {
    return tag === "DataView" ? undefined : "TypedArray";
  }
  return !Object.getPrototypeOf(grandparent) &&
      ["Array", "Date", "Set", "Map"].includes(tag)
    ? tag as Kind
    : undefined;
}

/** The own enumerable keys of a record, symbols included. */
export function fieldsOf(record: object): PropertyKey[] {
  const fields: PropertyKey[] = Object.keys(record);
  for (const symbol of Object.getOwnPropertySymbols(record)) {
    if (hasField(record, symbol)) fields.push(symbol);
  }
  return fields;
}

export function hasField(record: object, field: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(record, field);
}

/**
 * Copies plain data deeply, with its cycles and shared parts, and shares all
 * other objects. It works from a queue, so no depth overflows the stack.
 */
export function deepCopy<T>(root: T, freeze?: boolean): T {
  const copies = new Map<unknown, unknown>();
  const queue: (() => void)[] = [];

  function copyOf(value: unknown): unknown {
    const kind = kindOf(value);
    if (!kind) return value;
    if (!copies.has(value)) copies.set(value, startCopy(value, kind));
    return copies.get(value);
  }

  function startCopy(value: unknown, kind: Kind): unknown {
    if (kind === "Date") return new Date(+(value as Date));
    // A Buffer's own slice() would share its memory.
    if (kind === "TypedArray") return Uint8Array.prototype.slice.call(value);
    if (kind === "Set") {
      const set = new Set();
      queue.push(() =>
        (value as Set<unknown>).forEach((v) => set.add(copyOf(v)))
      );
      return set;
    }
    if (kind === "Map") {
      const map = new Map();
      queue.push(() =>
        (value as typeof map).forEach((v, k) => map.set(copyOf(k), copyOf(v)))
      );
      return map;
    }
    // After a spread, even "__proto__" is an own field and safe to assign.
    const copy =
      (kind === "Array"
        ? (value as unknown[]).slice()
        : { ...value as Fields }) as Fields;
    if (!Object.getPrototypeOf(value)) Object.setPrototypeOf(copy, null);
    queue.push(() => {
      if (Array.isArray(copy)) copy.forEach((v, i) => copy[i] = copyOf(v));
      else {for (const field of fieldsOf(copy)) {
          copy[field] = copyOf(copy[field]);
        }}
      if (freeze) Object.freeze(copy);
    });
    return copy;
  }

  const result = copyOf(root);
  for (const fill of queue) fill();
  return result as T;
}
