#!/usr/bin/env node
// The same command with 64-bit cells whatever WEFT_CELLS says, for use where no option can be given, as in a #! line.

/** @type {{ weftCells?: 32 | 64 }} */ (globalThis).weftCells = 64;
require("./weft.js");
