#!/usr/bin/env node
// The launcher. It is CommonJS because Node's loader of ES modules would add a fifth to each start.

const { dirname } = require("node:path");
const { main } = require("../dist/cli.cjs");

main(process.argv.slice(2), dirname(__dirname)).then((status) => process.exit(status));
