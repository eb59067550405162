/**
 * Values from text, strictly. Each function takes trimmed text, and gives
 * `undefined` for any that it would have to guess at.
 *
 * @module
 */

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function parseNumber(text: string): number | undefined {
  const number = Number(text);
  if (!DECIMAL.test(text) || !Number.isFinite(number)) return undefined;
  // An id that is too long for a number would become another id.
  if (INTEGER.test(text) && BigInt(text) !== BigInt(number)) return undefined;
  return number;
}

export function parseBigInt(text: string): bigint | undefined {
  return INTEGER.test(text) ? BigInt(text) : undefined;
}

export function parseBoolean(text: string): boolean | undefined {
  if (/^(true|1|yes|on)$/i.test(text)) return true;
  if (/^(false|0|no|off)$/i.test(text)) return false;
  return undefined;
}

const DAY = /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](.+))?$/i;
const TIME =
  /^(\d\d:\d\d)(?:(:\d\d)(?:[.,](\d+))?)?(?:(Z)|([+-]\d\d)(?::?(\d\d))?)?$/i;

/** Engines take February 30 for a day in March. */
function dayExists(year: number, month: number, day: number): boolean {
  // The calendar repeats every 400 years, and this keeps any year within range.
  const date = new Date(Date.UTC(2000 + year % 400, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

/** A time of day in the one form that every engine must read. */
function toStandardTime(text: string): string | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, clock, seconds = ":00", fraction = "", utc, hours, minutes = "00"] =
    match;
  const milliseconds = fraction.padEnd(3, "0").slice(0, 3);
  const offset = hours ? `${hours}:${minutes}` : "";
  return `T${clock}${seconds}.${milliseconds}${utc ? "Z" : offset}`;
}

/** As in `Date`, a day alone is in UTC, and a time with no offset is local. */
export function parseDate(text: string): Date | undefined {
  const match = DAY.exec(text);
  if (!match) return undefined;
  const [, year, month, day, rest] = match;
  if (!dayExists(Number(year), Number(month), Number(day))) return undefined;
  const time = rest === undefined ? "" : toStandardTime(rest);
  if (time === undefined) return undefined;
  const date = new Date(`${year}-${month}-${day}${time}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** The engine's own error is dropped, because it quotes the text. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A JSON array, or the items between commas. */
export function parseList(text: string): unknown {
  if (text.startsWith("[")) return parseJson(text);
  return text.split(",").map((item) => item.trim()).filter((item) =>
    item !== ""
  );
}
