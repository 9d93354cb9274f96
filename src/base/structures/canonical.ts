/** What JSON would lose of one part of a value: it writes null for an infinity, and {} for a set. */
function spelt(_: string, part: unknown): unknown {
  if (part instanceof Set || part instanceof Map) return { $: [...part].map(canonicalText).sort() };
  if (typeof part === "function" || typeof part === "symbol")
    throw new TypeError(`it holds a ${typeof part}`);
  if (part === undefined || typeof part === "bigint" || (typeof part === "number" && !Number.isFinite(part)))
    return { $: String(part) };
  const isOpaque =
    typeof part === "object" &&
    part !== null &&
    Object.keys(part).length === 0 &&
    ![Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(part));
  if (isOpaque) throw new TypeError(`it holds a ${part.constructor.name}, whose content cannot be read`);
  return part;
}

/**
 * Data as text that differs where the data does. Sets and maps count without their order. It throws a `TypeError` for a part
 * that is no data. Certificates store such texts, so where plain JSON loses nothing, that is the text.
 */
export function canonicalText(value: unknown): string {
  try {
    const text = JSON.stringify(value);
    if (text !== undefined && !text.includes("null") && !text.includes("{}")) return text;
  } catch {
    // JSON refuses a bigint.
  }
  return JSON.stringify(value, spelt);
}
