// What the rest of Weft uses of the checker. The command loads this only when needed; see ../cli/parts.ts.

import { commentOfLocals } from "./comments/comment.ts";
import { Inspector } from "./inspector.ts";
import { summaryLine } from "./report.ts";

export const loadChecker = () => ({ commentOfLocals, Inspector, summaryLine });
