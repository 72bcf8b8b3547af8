// The one place where a file's bytes become text: for the command line, the server and the extension.

/**
 * Decodes UTF-8, UTF-16 or, failing those, Windows-1252, and drops a byte-order mark.
 * Returns `undefined` for a binary file.
 */
export function decodeSource(bytes: Uint8Array): string | undefined {
  const utf16 = utf16Encoding(bytes);
  const text = utf16 ? new TextDecoder(utf16).decode(bytes) : (decodeUtf8(bytes) ?? decodeLegacy(bytes));
  if (text === undefined || text.includes("\0")) return undefined;
  // Editors show a lone carriage return as a line break, but it would not end a `//` comment.
  return text.includes("\n") ? text : text.replaceAll("\r", "\n");
}

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

export function encodingOf(bytes: Uint8Array): Encoding {
  return utf16Encoding(bytes) ?? (decodeUtf8(bytes) === undefined ? "windows-1252" : "utf-8");
}

function utf16Encoding(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length % 2 !== 0 || !bytes.includes(0)) return undefined;
  // With no mark, UTF-16 still shows itself: source is mostly ASCII, whose high bytes are zero.
  const mostlyZero = (parity: number): boolean =>
    bytes.filter((byte, index) => byte === 0 && index % 2 === parity).length > bytes.length / 4;
  return mostlyZero(1) ? "utf-16le" : mostlyZero(0) ? "utf-16be" : undefined;
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Any bytes are valid Windows-1252, so it is control characters that give a binary file away. */
function decodeLegacy(bytes: Uint8Array): string | undefined {
  if (bytes.some((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x20))) return undefined;
  // Without `stream`, some Node releases take a short cut through Latin-1, which has no curly quotes.
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}
