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
 * other objects. It does not recurse, so no depth overflows the stack.
 */
export function deepCopy<T>(root: T, freeze?: boolean): T {
  const copies = new Map<unknown, unknown>();

  function copyOf(value: unknown): unknown {
    const kind = kindOf(value);
    if (kind && !copies.has(value)) copies.set(value, startCopy(value, kind));
    return kind ? copies.get(value) : value;
  }

  const result = copyOf(root);
  // The loop also visits the copies that it starts.
  for (const [from, to] of copies) {
    const kind = kindOf(to);
    if (kind === "Set") {
      for (const key of from as Set<unknown>) {
        (to as Set<unknown>).add(copyOf(key));
      }
    } else if (kind === "Map") {
      for (const [key, value] of from as typeof copies) {
        (to as typeof copies).set(copyOf(key), copyOf(value));
      }
    } else if (kind === "Array" || kind === "Object") {
      const fields = to as Fields;
      for (const field of fieldsOf(fields)) {
        fields[field] = copyOf(fields[field]);
      }
      if (freeze) Object.freeze(to);
    }
  }
  return result as T;
}

function startCopy(value: unknown, kind: Kind): unknown {
  if (kind === "Array") return (value as unknown[]).slice();
  if (kind === "Date") return new Date(value as Date);
  if (kind === "Set") return new Set();
  if (kind === "Map") return new Map();
  // A Buffer's own slice() would share its memory.
  if (kind === "TypedArray") return Uint8Array.prototype.slice.call(value);
  // After a spread, even "__proto__" is an own field and safe to assign.
  return Object.setPrototypeOf(
    { ...value as Fields },
    Object.getPrototypeOf(value),
  );
}
