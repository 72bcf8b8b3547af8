// The server's entry point in a browser, where it runs as a web worker and has no disk.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { serve } from "./server";

serve(createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self)));
