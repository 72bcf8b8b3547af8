// Ships generated data once, for a browser and for Node. Its large parts are functions, which are rarely called.

export interface Packed {
  /** A statement that gives the data a global name, for the start of a web worker's file. */
  readonly script: string;
  /** The same data for Node, where each large part is read from that file only when it is asked for. */
  readonly reader: string;
}

export function packed(data: object, globalName: string, workerFile: string): Packed {
  let script = `var ${globalName}=`;
  let outline = "";
  const write = (text: string): void => void ((script += text), (outline += text));
  const writeAll = (entries: readonly (() => void)[]): void =>
    entries.forEach((entry, index) => (write(index > 0 ? "," : ""), entry()));

  function add(value: unknown): void {
    if (typeof value === "function") {
      const json = asciiJson(value());
      write("()=>");
      outline += `part(${script.length + 1},${json.length})`;
      script += `(${json})`;
    } else if (value instanceof Map) {
      write("new Map([");
      writeAll(
        [...value].map(
          ([key, entry]) =>
            () => (write(`[${asciiJson(key)},`), add(entry), write("]")),
        ),
      );
      write("])");
    } else if (Array.isArray(value)) {
      write("[");
      writeAll(value.map((entry: unknown) => () => add(entry)));
      write("]");
    } else if (typeof value === "object" && value !== null) {
      write("{");
      writeAll(
        Object.entries(value).map(
          ([key, entry]) =>
            () => (write(`${key}:`), add(entry)),
        ),
      );
      write("}");
    } else write(asciiJson(value));
  }

  add(data);
  // The file is held open, so that a new build does not change it under a running server.
  const reader = `
    import { openSync, readSync } from "node:fs";
    const file = openSync(__dirname + "/${workerFile}");
    const parts = new Map();
    function part(position, length) {
      if (!parts.has(position)) {
        const bytes = Buffer.allocUnsafe(length);
        readSync(file, bytes, 0, length, position);
        parts.set(position, JSON.parse(bytes.toString("latin1")));
      }
      return parts.get(position);
    }
    const ${globalName} = ${outline};`;
  return { script: `${script};`, reader };
}

/** So that a length in characters is one in bytes. */
function asciiJson(value: unknown): string {
  return asAscii(JSON.stringify(value));
}

export function asAscii(script: string): string {
  return script.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
