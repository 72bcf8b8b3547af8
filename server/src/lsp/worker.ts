// The server's entry point in a browser, where it runs as a web worker and has no disk.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { Gate } from "./gate";
import { serve } from "./server";

const reader = new BrowserMessageReader(self);
const writer = new BrowserMessageWriter(self);
serve(createConnection(reader, writer, { messageStrategy: new Gate(reader, writer) }));
