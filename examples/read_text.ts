import { readFileSync } from "node:fs";

const REASONS: Record<string, string> = {
  ENOENT: "no such file",
  EISDIR: "it is a directory",
  EACCES: "permission denied",
};

/**
 * Reads UTF-8, or UTF-16 that has a byte-order mark. Other encodings would be a
 * guess, so they are refused. An error's message is a reason on one line.
 */
export function readText(path: string): string {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const { code, name } = error as NodeJS.ErrnoException;
    throw new Error(REASONS[code ?? ""] ?? code ?? name, { cause: error });
  }
  const mark = (bytes[0] ?? 0) << 8 | (bytes[1] ?? 0);
  const encoding = { 0xfffe: "utf-16le", 0xfeff: "utf-16be" }[mark] ?? "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text;
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  throw new Error("it is not UTF-8 or marked UTF-16 text; save it as UTF-8");
}
