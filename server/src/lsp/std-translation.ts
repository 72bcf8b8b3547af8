// For a client that cannot open `traitwise-std:` URIs, std's files go by the URIs of copies. The two are swapped as
// messages pass, so no feature has to know.
import {
  InitializeRequest,
  Message,
  type InitializeParams,
  type MessageReader,
  type MessageWriter,
} from "vscode-languageserver";
import { clientSupport } from "./client-support";
import { isStdUri, STD_SCHEME } from "./extensions";

export interface StdCopies {
  /** Makes the copy where it is missing. Undefined where that fails. */
  copyOf(stdUri: string): string | undefined;
  /** Undefined for a file that is no copy. */
  originalOf(uri: string): string | undefined;
}

/** The target of a Markdown link, as in `[in std](<traitwise-std:/ops.trait#L12>)`. */
const LINK_TARGET = new RegExp(String.raw`(?<=\]\(<)${STD_SCHEME}:[^#>]+`, "g");

export class StdTranslation {
  private isNeeded = false;

  constructor(private readonly copies: StdCopies) {}

  reading(reader: MessageReader): MessageReader {
    return {
      onError: reader.onError,
      onClose: reader.onClose,
      onPartialMessage: reader.onPartialMessage,
      listen: (receive) => reader.listen((message) => receive(this.fromClient(message))),
      dispose: () => reader.dispose(),
    };
  }

  writing(writer: MessageWriter): MessageWriter {
    return {
      onError: writer.onError,
      onClose: writer.onClose,
      write: (message) => writer.write(this.toClient(message)),
      end: () => writer.end(),
      dispose: () => writer.dispose(),
    };
  }

  private fromClient(message: Message): Message {
    if (Message.isRequest(message) && message.method === InitializeRequest.method) {
      const capabilities = (message.params as Partial<InitializeParams> | undefined)?.capabilities;
      this.isNeeded = !clientSupport(capabilities ?? {}).servesStd;
    }
    return this.translate(message, (key, text) => (key === "uri" ? (this.copies.originalOf(text) ?? text) : text));
  }

  private toClient(message: Message): Message {
    const copyOf = (uri: string): string => (isStdUri(uri) ? this.copies.copyOf(uri) : undefined) ?? uri;
    return this.translate(message, (key, text) =>
      key === "uri" ? copyOf(text) : key === "value" ? text.replace(LINK_TARGET, copyOf) : text,
    );
  }

  private translate(message: Message, change: (key: string, text: string) => string): Message {
    const visit = (key: string, value: unknown): unknown => {
      if (typeof value === "string") return change(key, value);
      if (typeof value !== "object" || value === null) return value;
      if (Array.isArray(value)) return value.map((element) => visit(key, element));
      return Object.fromEntries(Object.entries(value).map(([inner, part]) => [inner, visit(inner, part)]));
    };
    return this.isNeeded ? (visit("", message) as Message) : message;
  }
}
