// The protocol's own test client on `weft --dap`, with shorthands.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { onTestFinished } from "vitest";
import { folderWith, WEFT } from "./weft.js";

class Client extends DebugClient {
  printed = { stdout: "", stderr: "", console: "" };
  /** The stops and exits that `halt` has not yet taken. */
  #halts = [];

  constructor(folder, options) {
    super("", "", "weft");
    this.folder = folder;
    this.adapter = spawn(process.execPath, [WEFT, ...options, "--dap"], {
      env: { ...process.env, WEFT_CELLS: "" },
    });
    onTestFinished(() => this.adapter.kill("SIGKILL"));
    this.connect(this.adapter.stdout, this.adapter.stdin);
    this.on("output", ({ body }) => (this.printed[body.category] += body.output));
    for (const event of ["stopped", "exited"])
      this.on(event, ({ body }) => this.emit("halt", this.#halts.push(body)));
  }

  async ask(command, args = {}) {
    return (await this.send(command, { threadId: 1, ...args })).body;
  }

  /** Each breakpoint is a line, or a line and a condition. */
  async mark(name, ...lines) {
    const breakpoints = lines
      .map((given) => [given].flat())
      .map(([line, condition]) => ({ line, condition }));
    return (await this.ask("setBreakpoints", { source: { path: join(this.folder, name) }, breakpoints }))
      .breakpoints;
  }

  async run(launch = {}) {
    await this.ask("launch", { program: join(this.folder, "main.fs"), ...launch });
    await this.ask("configurationDone");
  }

  async frames() {
    const { stackFrames } = await this.ask("stackTrace");
    return stackFrames.map(({ name, line, column }) => `${name}:${line}:${column}`);
  }

  /** Waits for a stop, and gives its reason and its innermost frame; or for the exit status. */
  async halt() {
    if (this.#halts.length === 0) await once(this, "halt");
    const { reason, exitCode } = this.#halts.shift();
    return reason ? `${reason} ${(await this.frames())[0]}` : `exit ${exitCode}`;
  }

  /** Makes each of the requests in `commands`, and gives the halts that follow them. */
  async go(commands, args) {
    const halts = [];
    for (const command of commands.split(" ")) {
      await this.ask(command, args);
      halts.push(await this.halt());
    }
    return halts;
  }

  /** The variables of a frame as texts, by scope. */
  async scopes(frameId = 1) {
    const shown = {};
    for (const { name, variablesReference } of (await this.ask("scopes", { frameId })).scopes) {
      const { variables } = await this.ask("variables", { variablesReference });
      shown[name] = variables.map((variable) => `${variable.name}=${variable.value}`).join(" ");
    }
    return shown;
  }

  async evaluate(expression, frameId) {
    return (await this.ask("evaluate", { expression, frameId, context: "repl" })).result;
  }
}

/** An initialized client, for a folder with these files. One text or list of lines alone is main.fs. */
export async function debugClient(files, options = []) {
  const named = typeof files === "string" || Array.isArray(files) ? { "main.fs": files } : files;
  const texts = Object.entries(named).map(([name, lines]) => [name, `${[lines].flat().join("\n")}\n`]);
  const client = new Client(realpathSync(folderWith(Object.fromEntries(texts))), options);
  await client.initializeRequest();
  return client;
}
