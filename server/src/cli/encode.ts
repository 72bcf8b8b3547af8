// The way back from text to bytes, in the form that the file had: the inverse of `decodeSource`.
import { encodingOf, type Encoding } from "../lsp/decode";

const BYTE_ORDER_MARK = "\ufeff";

/** `text` with the encoding, the byte-order mark and the lone carriage returns of `original`. Throws if it cannot be. */
export function encodeLike(original: Uint8Array, text: string): Buffer {
  const encoding = encodingOf(original);
  const raw = new TextDecoder(encoding, { ignoreBOM: true }).decode(original);
  const mark = raw.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const endsLinesInReturn = raw.includes("\r") && !raw.includes("\n");
  return encode(mark + (endsLinesInReturn ? text.replaceAll("\n", "\r") : text), encoding);
}

function encode(text: string, encoding: Encoding): Buffer {
  switch (encoding) {
    case "utf-8":
    case "utf-16le":
      return Buffer.from(text, encoding);
    case "utf-16be":
      return Buffer.from(text, "utf-16le").swap16();
    case "windows-1252":
      return encodeLegacy(text);
  }
}

/** Each byte has a character of its own, so the bytes of any other code page come back as they were too. */
function encodeLegacy(text: string): Buffer {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const characters = new TextDecoder("windows-1252").decode(everyByte, { stream: true });
  return Buffer.from(
    [...text].map((character) => {
      const byte = characters.indexOf(character);
      if (byte < 0) throw new Error(`its code page, Windows-1252, has no '${character}'; save it as UTF-8 first`);
      return byte;
    }),
  );
}
