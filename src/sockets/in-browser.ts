// Stands for services.ts in a browser, which has no sockets.

import { fail, Throw } from "../vm/throw-codes.ts";

export const socketActions = (): never => fail(Throw.NoSockets);
