// Lets a message through only if it is well formed and comes at the right time. vscode-languageserver checks neither.

import {
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  type NotificationMessage,
  type RequestMessage,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node.js";
import { faultOfParameters } from "./parameters.ts";

type Phase = "new" | "running" | "shut down";

interface Refusal {
  readonly code: number;
  readonly message: string;
}

function refusalOf(
  phase: Phase,
  { method, params }: RequestMessage | NotificationMessage,
): Refusal | undefined {
  if (method === "exit") return undefined;
  if (phase === "shut down")
    return { code: ErrorCodes.InvalidRequest, message: `${method} has come after shutdown` };
  if (phase === "new" && method !== "initialize")
    return { code: ErrorCodes.ServerNotInitialized, message: `${method} has come before initialize` };
  if (phase === "running" && method === "initialize")
    return { code: ErrorCodes.InvalidRequest, message: "initialize has come twice" };
  const fault = faultOfParameters(method, params);
  return fault ? { code: ErrorCodes.InvalidParams, message: `${method}: ${fault}` } : undefined;
}

/** A connection on stdin and stdout. The process ends when stdin does. */
export function connect(): Connection {
  const reader = new StreamMessageReader(process.stdin);
  const writer = new StreamMessageWriter(process.stdout);
  let phase: Phase = "new";

  function refuse(id: unknown, error: Refusal): void {
    const isId = typeof id === "number" || typeof id === "string";
    const response: ResponseMessage = { jsonrpc: "2.0", id: isId ? id : null, error };
    writer.write(response).catch(() => {});
  }

  function handleMessage(message: Message, next: (message: Message) => void): void {
    const { id, method } = (message ?? {}) as Partial<RequestMessage>;
    // This is a response, even if it lacks its result.
    if (id !== undefined && method === undefined) {
      next(message);
    } else if (Message.isRequest(message)) {
      const refusal = refusalOf(phase, message);
      if (!refusal && message.method === "initialize") phase = "running";
      if (!refusal && message.method === "shutdown") phase = "shut down";
      if (refusal) refuse(id, refusal);
      else next(message);
    } else if (Message.isNotification(message)) {
      const refusal = refusalOf(phase, message);
      if (!refusal) next(message);
      else if (refusal.code === ErrorCodes.InvalidParams) connection.console.error(refusal.message);
    } else {
      refuse(id, {
        code: ErrorCodes.InvalidRequest,
        message: "this is no request, notification or response",
      });
    }
  }

  const connection = createConnection(reader, writer, { messageStrategy: { handleMessage } });
  reader.onError((error) => {
    if (error instanceof SyntaxError) refuse(null, { code: ErrorCodes.ParseError, message: error.message });
  });
  reader.onClose(() => process.exit(phase === "shut down" ? 0 : 1));
  process.stdin.on("end", () => process.stdin.destroy());
  return connection;
}
