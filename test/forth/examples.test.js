// Runs each program in forth/examples.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { describe, expect, onTestFinished, test } from "vitest";
import { built, runBuilt } from "../support/building.js";
import { runInInstance } from "../support/in-process.js";
import { openTerminal, TMUX } from "../support/terminal.js";
import { MODES, ROOT, WEFT, weft } from "../support/weft.js";
import { atOneWidth } from "../support/width.js";

const FOLDER = join(ROOT, "forth/examples");

const firstLineOf = ({ stdout }) => once(createInterface(stdout), "line");

test("every example has a test here", () => {
  expect(readdirSync(FOLDER).sort()).toEqual([
    "echo-server.fs",
    "http",
    "number-lines.fs",
    "rec-time.fs",
    "snake.fs",
    "sqlite.fs",
    "summary",
    "turtle.fs",
  ]);
});

describe.each(MODES)("--jit %s", (jit) => {
  function outputOf({ stdout, stderr, status }) {
    expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
    return stdout;
  }
  const run = (name, args, input) => runInInstance(name, args, { cwd: FOLDER, jit, input }).then(outputOf);

  test("number-lines filters stdin", async () => {
    const long = "x".repeat(8192);
    expect(await run("number-lines.fs", [], `a\n\n${long}\nab`)).toBe(
      `     1  a\n     2  \n     3  ${long}\n     4  ab\n`,
    );
    expect(await run("number-lines.fs", ["b"], "a\nab\n")).toBe("     2  ab\n");
  });

  test("rec-time reads times, and nothing else", () => {
    const others = ["1:60", "1:5", ":30", "1:30:", "1:00:00:00", "1-30", "1:3x"];
    const tries = others.map((text) => `s" ${text}" rec-time translate-none = .`).join(" ");
    const source = `1:30 . : t postpone 2:05:09 ; immediate : u t ; u . ${tries}`;
    const text = outputOf(weft(["--jit", jit, "rec-time.fs", "-e", source], { cwd: FOLDER }));
    expect(text).toContain("a marathon takes 3:52:04 - under four hours.\n");
    expect(text.split("\n").at(-1)).toBe(`90 7509 ${"-1 ".repeat(others.length)}`);
  });

  test("turtle draws", async () => {
    expect(await run("turtle.fs")).toContain(
      ["  /      \\     ***    ***", " |        |   *****  *****", " |        |     |      |"].join("\n"),
    );
  });

  test("snake stops at q", async () => {
    expect(await run("snake.fs", [], "q")).toMatch(/Score: 0 .*Game over\.\n$/s);
  });
});

test.skipIf(!TMUX)("snake is steered with the arrow keys, and ends at the wall", async () => {
  const terminal = openTerminal([join(FOLDER, "snake.fs")]);
  const board = await terminal.waitFor("Arrow keys steer");
  expect(board).toMatch(/^(# ){29}#$/m);
  expect(board).toContain("*");
  terminal.press("Up");
  const end = await terminal.waitFor("[exit 0]\n[terminal as found]");
  expect(end).toMatch(/^(# ){29}#\n#.*O.*#\n.*Game over\./ms);
});

test("http serves its pages until Ctrl-C", async () => {
  const handler = ':noname 2dup s" /fail" str= throw respond ; 0 serve';
  const args = [WEFT, "site.fs", "-e", handler];
  const server = spawn(process.execPath, args, { cwd: join(FOLDER, "http") });
  onTestFinished(() => server.kill("SIGKILL"));
  const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await firstLineOf(server));
  const get = (path, options) =>
    fetch(address + path, options).then(async (response) => `${response.status} ${await response.text()}`);

  expect(await get("")).toBe("200 Hello from Forth. This is visit 1.\n");
  const numbers = [12, 5, -70000];
  expect(await Promise.all(numbers.map((n) => get(`square/${n}`)))).toEqual(
    numbers.map((n) => `200 ${n * n}\n`),
  );
  expect(await get("fail")).toBe("500 ");
  expect(await get("square/x")).toMatch(/^400/);
  expect(await get("other")).toMatch(/^404/);
  expect(await get("", { method: "POST" })).toMatch(/^405/);
  const fetched = weft([join(FOLDER, "http/fetch.fs"), "-e", `s" ${address}square/3" .page`]);
  expect(fetched).toEqual({ stdout: "200 text/plain; charset=utf-8\n9\n", stderr: "", status: 0 });
  server.kill("SIGINT");
  expect(await once(server, "exit")).toEqual([130, null]);
});

describe("summary", () => {
  const cwd = join(FOLDER, "summary");

  test("passes its tests", () => {
    expect(weft(["--test"], { cwd })).toMatchObject({
      stdout: expect.stringMatching(/^5 passed, 0 failed$/m),
      status: 0,
    });
  });

  test("builds without the dictionary, and then reads UTF-16 with semicolons", () => {
    const files = { "a.csv": Buffer.from("\ufeffn;Town\r\n1,5;é\r\n2;a\r\n3; é\r\n\r\n", "utf16le") };
    const folder = built("require examples/summary/summary.fs", { files });
    const { stdout } = runBuilt(folder, ["a.csv", "town", "-n1"]);
    expect(JSON.parse(stdout)).toEqual({ values: 3, distinct: 2, top: { é: 2 } });
    expect(readFileSync(join(folder, "app.wasm")).includes("fatanh")).toBe(false);
  });
});

test("sqlite finds its package from its own folder, and SQL calls a word", () => {
  const stdout = "NEPTUNE 17.1 \nSATURN 95.2 \n";
  expect(weft([join(FOLDER, "sqlite.fs"), "-e", "main"])).toEqual({ stdout, stderr: "", status: 0 });
});

atOneWidth(test)(
  "echo-server holds 1,000 connections at once, and outlasts those that break off",
  async () => {
    const server = spawn(process.execPath, [WEFT, join(FOLDER, "echo-server.fs"), "-e", "0 serve"]);
    onTestFinished(() => server.kill("SIGKILL"));
    const port = Number(/port (\d+)/.exec(await firstLineOf(server))[1]);
    const echoOf = async (client, text) => client.write(text) && `${await once(client, "data")}`;
    const texts = Array.from({ length: 1000 }, (_, i) => `client ${i}`);
    const clients = texts.map(() => connect(port, "127.0.0.1"));
    expect(await Promise.all(clients.map((client, i) => echoOf(client, texts[i])))).toEqual(texts);
    for (const client of clients.slice(1)) client.resetAndDestroy();
    expect(await echoOf(clients[0], "last")).toBe("last");
    clients[0].destroy();
    server.kill("SIGTERM");
    expect(await once(server, "exit")).toEqual([null, "SIGTERM"]);
  },
);
