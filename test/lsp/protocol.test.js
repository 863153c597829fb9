// What LSP 3.17 asks of any server: the order of messages, errors, cancellation, capabilities, settings and watching.

import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { CancellationTokenSource, FileChangeType, LSPErrorCodes } from "vscode-languageserver/node.js";
import { startServer } from "../support/language-client.js";
import { folderWith, weft } from "../support/weft.js";
import { editorOn, TAKES_FIXES, WHOLE } from "./support.js";

const START = { line: 0, character: 0 };

const soon = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** A server that is sent messages as they are. `send` gives the next message that comes back. */
function bareServer(args) {
  const { child, exited, reader, writer } = startServer(args);
  onTestFinished(() => child.kill());
  let deliver;
  reader.listen((message) => deliver(message));
  const next = () => new Promise((done) => (deliver = done));
  const tell = (message) => writer.write({ jsonrpc: "2.0", ...message });
  const send = async (message) => (await Promise.all([next(), tell(message)]))[0];
  const errorOf = async (method, params) => (await send({ id: 1, method, params })).error;
  return { child, exited, next, tell, send, errorOf };
}

test("a message at the wrong time or of the wrong form gets its error, and the server goes on", async () => {
  const { child, exited, next, tell, send, errorOf } = bareServer([
    "--stdio",
    `--clientProcessId=${process.pid}`,
  ]);
  const textDocument = { uri: "untitled:a" };
  const open = {
    method: "textDocument/didOpen",
    params: { textDocument: { ...textDocument, version: 1, text: ": a ;" } },
  };
  const codeOf = async (method, params) => (await errorOf(method, params))?.code;

  await tell(open);
  expect(await codeOf("textDocument/hover", { textDocument, position: START })).toBe(-32002);
  expect(await codeOf("shutdown")).toBe(-32002);
  expect(await codeOf("initialize", {})).toBe(-32602);
  const capabilities = { workspace: { workspaceFolders: true, configuration: true } };
  expect(await send({ id: 1, method: "initialize", params: { capabilities } })).toHaveProperty("result");
  expect(await codeOf("initialize", { capabilities: {} })).toBe(-32600);
  expect((await send({ id: 1, method: "workspace/symbol", params: { query: "" } })).result).toEqual([]);

  for (const [method, params, fault] of [
    ["textDocument/hover", undefined, "params must be an object"],
    ["textDocument/hover", { textDocument }, "params.position must be an object"],
    [
      "textDocument/completion",
      { textDocument, position: { line: -1, character: 0 } },
      "params.position.line must",
    ],
    ["textDocument/rename", { textDocument, position: START, newName: 1 }, "params.newName must be a string"],
    ["textDocument/inlayHint", { textDocument, range: { start: START } }, "params.range.end must"],
    ["textDocument/documentSymbol", { textDocument: { uri: null } }, "params.textDocument.uri must"],
    ["workspace/symbol", {}, "params.query must"],
    ["workspace/executeCommand", { command: "other", arguments: [] }, "other is not"],
  ]) {
    expect(await errorOf(method, params)).toEqual({ code: -32602, message: expect.stringContaining(fault) });
  }
  const change = { textDocument, contentChanges: [{ range: WHOLE, text: "" }] };
  expect((await send({ method: "textDocument/didChange", params: change })).params.message).toContain(
    "whole texts",
  );
  expect(await codeOf("$/unknown", {})).toBe(-32601);
  expect(await send({ id: 7, method: 1 })).toMatchObject({ id: 7, error: { code: -32600 } });
  child.stdin.write("Content-Length: 1\r\n\r\n{");
  expect(await next()).toMatchObject({ id: null, error: { code: -32700 } });

  expect(await codeOf("shutdown")).toBeUndefined();
  await tell(open);
  expect(await codeOf("workspace/symbol", { query: "" })).toBe(-32600);
  expect(await codeOf("shutdown")).toBe(-32600);
  child.stdin.end();
  expect(await exited).toBe(0);
});

test("without a shutdown, the server ends with status 1: on exit, with its input, or with the client's process", async () => {
  const gone = startServer();
  gone.child.stdin.end();
  expect(await gone.exited).toBe(1);
  const [told, orphan] = [bareServer(), bareServer(["--clientProcessId", `${gone.child.pid}`])];
  await told.tell({ method: "exit" });
  expect(await Promise.all([told.exited, orphan.exited])).toEqual([1, 1]);
  expect(weft(["--lsp", "--clientProcessId=me"]).stderr).toContain("the number of a process, not me");
});

test("a cancelled request stops loading programs", async () => {
  const names = Array.from({ length: 25 }, (_, i) => `${i}`);
  const files = names.flatMap((name) => [
    [`work/${name}.fs`, `s" ../marks/${name}/none" r/o open-file  : sought ;`],
    [`marks/${name}/mark`, ""],
  ]);
  const top = folderWith({ ...Object.fromEntries(files), "package.json": '{ "weft": {} }' });
  const cancellation = new CancellationTokenSource();
  // Each program seeks a file in a folder of its own, which the server then has watched.
  let loaded = 0;
  const editor = await editorOn(
    {},
    {
      folder: join(top, "work"),
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
      answer(_method, parameters) {
        if (/marks\/\d/.test(JSON.stringify(parameters)) && ++loaded === 1) cancellation.cancel();
      },
    },
  );
  const search = (...token) => editor.request("workspace/symbol", { query: "sought" }, ...token);
  await expect(search(cancellation.token)).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  // Loads take turns, so a search that went on would get as far as these do.
  for (const name of names) await editor.type("main.fs", name);
  expect(loaded).toBeLessThan(names.length);
  expect(await search()).toHaveLength(names.length);
  expect(loaded).toBe(names.length);
});

test("hints and tokens are called for again when another file has changed them", async () => {
  const asked = [];
  const folder = folderWith({ "lib.fs": "1 constant n", "data/more.txt": "3" });
  const refresh = { refreshSupport: true };
  const editor = await editorOn(
    {},
    {
      folder,
      capabilities: { workspace: { inlayHint: refresh, semanticTokens: refresh } },
      answer: (method) => void asked.push(method),
    },
  );
  const report = (name, type) =>
    editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uriOf(name), type }] });
  async function hintAfter(change) {
    change();
    await soon(() => expect(asked).toHaveLength(2));
    expect(asked.splice(0).sort()).toEqual([
      "workspace/inlayHint/refresh",
      "workspace/semanticTokens/refresh",
    ]);
    return (await editor.ask("inlayHint", "main.fs", { range: WHOLE }))[0]?.label;
  }
  await editor.type("main.fs", "");
  await editor.type("main.fs", "require lib.fs n include data/more.txt");
  await report("build.log", FileChangeType.Created);
  await editor.ask("inlayHint", "main.fs", { range: WHOLE });
  expect(asked).toEqual([]);

  writeFileSync(join(folder, "lib.fs"), "2 constant n");
  expect(await hintAfter(() => report("lib.fs", FileChangeType.Changed))).toBe("( 2 3 )");
  writeFileSync(join(folder, "data/more.txt"), "4");
  expect(await hintAfter(() => report("data/more.txt", FileChangeType.Changed))).toBe("( 2 4 )");
  expect(await hintAfter(() => editor.type("lib.fs", "5 constant n"))).toBe("( 5 4 )");
  rmSync(join(folder, "data"), { recursive: true });
  expect(await hintAfter(() => report("data", FileChangeType.Deleted))).toBeUndefined();
});

test.each([true, false])(
  "every file is watched, outside the workspace too (relative patterns: %s)",
  async (isRelative) => {
    const top = folderWith({ "work/main.fs": "", "library/LIB.4TH": "", "forth-packages/it/it.fs": "" });
    const patterns = [];
    const editor = await editorOn(
      {},
      {
        folder: join(top, "work"),
        settings: { includePath: ["../library"] },
        capabilities: {
          workspace: {
            didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: isRelative },
          },
        },
        answer: (_method, { registrations: [{ registerOptions }] }) =>
          void patterns.push(registerOptions.watchers[0].globPattern),
      },
    );
    await editor.problems("main.fs", "require LIB.4TH require ../forth-packages/it/it.fs");
    const within = (name, pattern) =>
      isRelative ? { baseUri: editor.uriOf(`../${name}`), pattern } : join(top, name, pattern);
    expect(patterns).toEqual([
      "**/*",
      within("library", "**/*"),
      within("forth-packages", "*"),
      within("forth-packages/it", "*"),
    ]);
  },
);

test("two URIs of one file each keep their text", async () => {
  const folder = folderWith({ "real.fs": "" });
  symlinkSync("real.fs", join(folder, "link.fs"));
  const editor = await editorOn({}, { folder });
  const symbols = async (name) =>
    (await editor.ask("documentSymbol", name)).map(
      ({ name, location }) => `${name} ${editor.place(location)}`,
    );
  const problems = Promise.all([
    editor.problems("real.fs", ": one ; zzz1"),
    editor.problems("link.fs", ": two ; zzz2"),
  ]);
  expect(await problems).toEqual([
    [expect.stringContaining("word: zzz1")],
    [expect.stringContaining("word: zzz2")],
  ]);
  expect([await symbols("real.fs"), await symbols("link.fs")]).toEqual([
    ["one real.fs:1:3"],
    ["two link.fs:1:3"],
  ]);
  await editor.type("real.fs", ": three ;");
  expect(await editor.problems("main.fs", "require link.fs three")).toEqual([]);
  expect(await symbols("link.fs")).toEqual(["two link.fs:1:3"]);
  editor.notify("textDocument/didClose", { textDocument: { uri: editor.uriOf("real.fs") } });
  expect(await symbols("link.fs")).toEqual(["two link.fs:1:3"]);
});

test("an untitled document can require the files of each folder of the workspace", async () => {
  const files = {
    "a/one.fs": ": one ;",
    "a/sub/two.fs": ": two ;",
    "b/three.fs": ": three ;",
    "secret.fs": "",
  };
  const editor = await editorOn(files, { folders: ["a", "b"] });
  const problems = (text) => editor.problems("untitled:Untitled-1", text);
  expect(await problems("require one.fs require ./sub/two.fs require three.fs  one two three")).toEqual([]);
  expect(await problems("require none.fs")).toEqual([expect.stringMatching(/no such file/i)]);
  expect(await problems("require ../secret.fs")).toEqual([expect.stringContaining("outside the workspace")]);
});

/** What a client is sent, of all that depends on its capabilities. */
async function sentTo(capabilities) {
  const edits = [];
  const answer = (_method, { edit }) => ({ applied: edits.push(edit) > 0 });
  const editor = await editorOn({}, { capabilities, answer });
  const [unclosed] = await editor.type(
    "main.fs",
    ": t if ;\n: maker create does> ; maker made  1 constant one\nswpa ",
  );
  const position = { line: 2, character: 0 };
  const fixes = (context) =>
    editor.ask("codeAction", "main.fs", { range: { start: position, end: position }, context });
  const [fix] = await fixes({ diagnostics: [] });
  expect(await fixes({ diagnostics: [], only: ["refactor"] })).toEqual([]);
  if (fix?.command) await editor.request("workspace/executeCommand", fix);
  const item = (await editor.at("completion", "main.fs", "swpa ^")).items.find(
    ({ label }) => label === "one",
  );
  const { renameProvider, codeActionProvider } = editor.capabilities;
  return {
    renameProvider,
    codeActionProvider,
    related: unclosed.relatedInformation?.length,
    fix: fix && Object.keys(fix),
    replacement: Object.values((fix?.edit ?? edits[0])?.changes ?? {})[0]?.[0].newText,
    hover: (await editor.at("hover", "main.fs", "^made")).contents.kind,
    documentation: (await editor.request("completionItem/resolve", item)).documentation.kind,
    kinds: [
      item.kind,
      (await editor.ask("documentSymbol", "main.fs"))[2].kind,
      (await editor.request("workspace/symbol", { query: "made" }))[0].kind,
    ],
  };
}

test("a client is sent only what it has said that it takes", async () => {
  const plain = { renameProvider: true, hover: "plaintext", kinds: [12, 13, 13] };
  expect(await sentTo({})).toEqual(plain);
  expect(
    await sentTo({
      workspace: { applyEdit: true },
      textDocument: { hover: { contentFormat: ["plaintext", "markdown"] } },
    }),
  ).toEqual({
    ...plain,
    codeActionProvider: true,
    fix: ["title", "command", "arguments"],
    replacement: "swap",
  });
  const all = { valueSet: Array.from({ length: 25 }, (_, i) => i + 1) };
  const textDocument = {
    rename: { prepareSupport: true },
    publishDiagnostics: { relatedInformation: true },
    codeAction: { ...TAKES_FIXES.codeAction, isPreferredSupport: true },
    hover: { contentFormat: ["markdown"] },
    completion: { completionItemKind: all, completionItem: { documentationFormat: ["markdown"] } },
    documentSymbol: { symbolKind: all },
  };
  expect(await sentTo({ textDocument, workspace: { symbol: { symbolKind: all } } })).toEqual({
    renameProvider: { prepareProvider: true },
    codeActionProvider: { codeActionKinds: ["quickfix"] },
    related: 1,
    fix: ["title", "kind", "isPreferred", "diagnostics", "edit"],
    replacement: "swap",
    hover: "markdown",
    documentation: "markdown",
    kinds: [21, 19, 19],
  });
});

test("the settings are asked for at the start and after each change, before any diagnostics", async () => {
  let section = { includePath: ["more"] };
  const registered = [];
  const editor = await editorOn(
    { "more/lib.fs": "", "first/other.fs": "" },
    {
      settings: { includePath: ["first"] },
      capabilities: {
        workspace: { configuration: true, didChangeConfiguration: { dynamicRegistration: true } },
      },
      async answer(_method, { items, registrations = [] }) {
        registered.push(...registrations.map(({ method }) => method));
        await new Promise((go) => setTimeout(go, 100));
        return items?.map((item) => (item.section === "weft" ? section : null));
      },
    },
  );
  expect(await editor.problems("main.fs", "require lib.fs require other.fs")).toEqual([
    expect.stringMatching(/^1 other.fs/),
  ]);
  expect(registered).toEqual(["workspace/didChangeConfiguration"]);
  const changed = editor.nextDiagnostics("main.fs");
  section = null;
  editor.notify("workspace/didChangeConfiguration", { settings: null });
  expect((await changed).map(({ message }) => message)).toEqual([expect.stringContaining("lib.fs")]);
});
