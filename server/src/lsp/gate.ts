// Turns away the messages that come out of turn or are malformed, so that no feature has to expect them.
import {
  ErrorCodes,
  Message,
  ResponseError,
  type MessageReader,
  type MessageStrategy,
  type MessageWriter,
  type NotificationMessage,
  type ResponseMessage,
} from "vscode-languageserver";
import { malformedField } from "./params";

export class Gate implements MessageStrategy {
  private stage: "new" | "running" | "shutDown" = "new";

  constructor(
    reader: MessageReader,
    private readonly writer: MessageWriter,
  ) {
    reader.onError((error) => {
      if (error instanceof SyntaxError) this.refuse(null, new ResponseError(ErrorCodes.ParseError, error.message));
    });
  }

  get isShutDown(): boolean {
    return this.stage === "shutDown";
  }

  handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> {
    if (Message.isRequest(message)) {
      const objection = this.objectionTo(message);
      if (objection) return this.refuse(message.id, objection);
      if (message.method === "initialize") this.stage = "running";
      if (message.method === "shutdown") this.stage = "shutDown";
    } else if (Message.isNotification(message) && this.objectionTo(message)) {
      // A notification has no answer in which to say so.
      return;
    }
    return next(message);
  }

  private objectionTo({ method, params }: NotificationMessage): ResponseError | undefined {
    if (method === "exit") return undefined;
    if (this.stage === "shutDown") return new ResponseError(ErrorCodes.InvalidRequest, "The server has shut down.");
    if (this.stage === "new" && method !== "initialize")
      return new ResponseError(ErrorCodes.ServerNotInitialized, "The first request must be initialize.");
    if (this.stage === "running" && method === "initialize")
      return new ResponseError(ErrorCodes.InvalidRequest, "The server is initialized already.");
    const field = malformedField(method, params);
    if (field) return new ResponseError(ErrorCodes.InvalidParams, `${method} needs a valid \`${field}\`.`);
    return undefined;
  }

  private refuse(id: ResponseMessage["id"], error: ResponseError): void {
    const response: ResponseMessage = { jsonrpc: "2.0", id, error: error.toJson() };
    // The writer reports its failures to the connection by itself.
    this.writer.write(response).catch(() => {});
  }
}
