// The page's editor, its links and its manual, in Chromium.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { manualFiles } from "../../src/build/manual.js";
import { CHROMIUM, launchBrowser, startServer } from "../support/browser.js";
import { eventually, openTab, visit } from "../support/page.js";
import { ROOT } from "../support/weft.js";

const PHONE = { viewport: { width: 390, height: 664 }, isMobile: true, hasTouch: true };

const textsOf = (page, selector) => page.locator(selector).allTextContents();
const fragmentOf = (text, cells = 64) => `#cells=${cells}&program=${deflateSync(text).toString("base64url")}`;

test("every link in the manual leads to a file and a heading that are there", () => {
  const files = manualFiles(ROOT);
  const pages = [...files].filter(([name]) => name.endsWith(".html"));
  expect(pages.length).toBe(
    readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md")).length + 1,
  );
  const broken = pages.flatMap(([name, html]) =>
    [...html.matchAll(/ (?:href|src)="(?!\.\.\/|https?:)([^"#]*)#?([^"]*)"/g)]
      .filter(([, file, id]) => {
        const target = files.get(file || name);
        return !target || (id && !target.includes(` id="${id}"`));
      })
      .map(([link]) => name + link),
  );
  expect(broken).toEqual([]);
});

test("no bundle of the library or the command has CodeMirror", () => {
  const bundles = readdirSync(join(ROOT, "dist")).filter((name) => /\.c?js$/.test(name));
  expect(bundles).toContain("browser.js");
  expect(
    bundles.filter((name) => readFileSync(join(ROOT, "dist", name), "utf8").includes("cm-content")),
  ).toEqual([]);
});

describe.skipIf(!CHROMIUM)("the page", () => {
  let server;
  let address;
  let browser;
  beforeAll(async () => {
    [{ server, address }, browser] = await Promise.all([startServer(), launchBrowser()]);
  });
  afterAll(async () => {
    server.kill();
    await browser.close();
  });

  test("colours, checks and describes what Forth has seen, apart from the user's own Forth", async () => {
    const { page, write, enter, waitFor, text, pixel } = await visit(browser, address);
    const program = [
      "hex face decimal drop  0 [if] skipped [then]",
      ": spin ( -- ) begin again ;  0 0 9 9 box  .( 😀 dup) spin",
      ": two ( a b -- c ) + dup ;",
      ": t ( -- ) 1 2 swpa plot ;",
    ];
    await write(program.join("\n"));
    await eventually(() => textsOf(page, ".cm-lintRange-error")).toEqual(["swpa"]);
    expect(await textsOf(page, ".cm-lintRange-warning")).toEqual(["two"]);
    expect(await textsOf(page, ".cm-lintRange-info")).toEqual(["spin"]);
    expect(await textsOf(page, ".forth-definition")).toEqual(["spin", "two", "t"]);
    expect(await textsOf(page, ".forth-string")).toEqual(["😀 dup)"]);
    expect(await textsOf(page, ".forth-number")).toContain("face");
    expect(await textsOf(page, ".forth-comment")).toContain("skipped [then]");

    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("F1");
    expect(await page.textContent(".word-card")).toMatch(/plot \( x y -- \).*Colour one point/);
    await page.keyboard.press("Escape");
    await page.waitForSelector(".word-card", { state: "detached" });
    await page.hover(".cm-lintRange-error");
    await page.click("text=Change to swap");
    expect(await text()).toContain("1 2 swap plot");

    await page.click("#terminal");
    await enter("[defined] spin");
    await waitFor(/^Weft .*\n> \[defined\] spin\nok <1> 0\n>$/);
    expect(await pixel(1, 1)).toEqual([0, 0, 0, 0]);
  });

  test("indents as one types, but not a line that has been indented by hand", async () => {
    const { page, write, text } = await visit(browser, address);
    const program = [
      ": t ( n -- )",
      "  dup if",
      "    begin \\ then",
      '      ." loop" postpone if',
      "    while",
      "      1-",
      "    repeat",
      "  else",
      "    drop",
      "  then ;",
      ": maker",
      "  :",
      ";",
      "1",
    ].join("\n");
    const flat = program.replace(/^ +/gm, "");
    await write("");
    await page.keyboard.type(flat);
    await eventually(text).toBe(program);

    await write(flat);
    await page.keyboard.press("Control+a");
    await page.keyboard.press("Control+Alt+\\");
    await eventually(text).toBe(program);

    await write(": u");
    await page.keyboard.press("Enter");
    await eventually(text).toBe(": u\n  ");
    await page.keyboard.type("   77");
    await eventually(() => textsOf(page, ".forth-number")).toEqual(["77"]);
    await page.keyboard.type(" 88");
    await eventually(() => textsOf(page, ".forth-number")).toEqual(["77", "88"]);
    expect(await text()).toBe(": u\n     77 88");
  });

  test("can be used with the keyboard alone, and Ctrl-Enter leaves the focus in the editor", async () => {
    const { page, write, waitFor, focused, text } = await visit(browser, address);
    async function press(key, count = 1) {
      const stops = [];
      while (stops.length < count) stops.push(await page.keyboard.press(key).then(focused));
      return stops;
    }
    expect(await press("Shift+Tab", 7)).toEqual([
      "editor",
      "run",
      "share",
      "download",
      "format",
      "programs",
      "cells",
    ]);
    expect(await press("Tab", 7)).toEqual([
      "programs",
      "format",
      "download",
      "share",
      "run",
      "editor",
      "terminal",
    ]);
    expect(await press("Tab")).not.toEqual(["terminal"]);

    const program = ".( begun) :noname begin again ; execute";
    await write(program);
    await press("Control+Enter");
    await waitFor(/begun$/);
    expect(await press("Control+Enter")).toEqual(["editor"]);
    await waitFor(/user interrupt[\s\S]*include welcome.fs\nbegun$/);
    expect(await text()).toBe(program);
    expect([...(await press("Tab")), ...(await press("Shift+Tab", 2))]).toEqual([
      "terminal",
      "editor",
      "stop",
    ]);
    await press("Enter");
    await waitFor(/\n>$/);
  });

  test("a link carries the program and its width, and nothing of it runs until the user says so", async () => {
    const { page, write, waitFor, text, screen } = await visit(browser, address);
    const program = ": linked ( -- ) cell . ;\n.( Zoë 😀) linked";
    await write("include link1.fs");
    await page.addInitScript(() => {
      const { postMessage } = Worker.prototype;
      window.sentToWorker = [];
      Worker.prototype.postMessage = function (message) {
        window.sentToWorker.push(message);
        postMessage.call(this, message);
      };
    });
    const sentToWorker = () => page.evaluate("JSON.stringify(sentToWorker)");

    await page.goto(page.url() + fragmentOf(program.replace("\n", "\r\n"), 32));
    await page.waitForURL(`${address}?cells=32`);
    expect(await text()).toBe(program);
    await page.reload();
    await waitFor(/^Weft .*32-bit.*\n>$/);
    expect(await page.textContent("#notice")).toContain("Nothing of it runs");

    // The user's own text is still there, and analysing that does not reach the linked one either.
    await page.selectOption("#programs", "welcome.fs");
    expect(await text()).toBe("include link1.fs");
    await eventually(() => textsOf(page, ".cm-lintRange-error")).toEqual(["link1.fs"]);
    expect(await sentToWorker()).not.toContain("Zoë");
    expect(await screen()).not.toContain("Zoë");

    await page.selectOption("#programs", "link1.fs");
    await page.click("#run");
    await waitFor(/Zoë 😀 ?4 +ok/);
    await eventually(() => textsOf(page, ".forth-definition")).toEqual(["linked"]);
    expect(await sentToWorker()).toContain("Zoë");

    await page.click("#share");
    const [start, packed] = (await page.inputValue("#notice input")).split("&program=");
    expect(start).toBe(`${address}#cells=32`);
    expect(`${inflateSync(Buffer.from(packed, "base64url"))}`).toBe(program);
  });

  test("a link replaces no text, not even that of an earlier link or of another tab", async () => {
    const { page, write, text } = await visit(browser, address);
    await page.goto(page.url() + fragmentOf("1 drop"));
    await eventually(text).toBe("1 drop");
    await write("11 drop");
    await eventually(() => textsOf(page, ".forth-number")).toEqual(["11"]);

    const other = await openTab(page.context(), address + fragmentOf("2 drop"));
    await eventually(other.text).toBe("2 drop");
    other.page.once("dialog", (dialog) => dialog.accept());
    await other.page.click("text=Remove");
    await other.page.goto(other.page.url() + fragmentOf("1 drop"));
    await eventually(other.text).toBe("11 drop");
    expect(await other.page.textContent("#notice")).toContain("opened this link before");
    expect(await textsOf(other.page, "option[value^=link]")).toEqual(["link1.fs, from a link"]);
    await other.write("111 drop");
    await eventually(text).toBe("111 drop");
  });

  test("a damaged link says so, and changes nothing", async () => {
    const { page, text } = await visit(browser, address);
    const before = await text();
    const good = fragmentOf(": square dup * ;  7 square .", 32);
    const changed = good.slice(0, -12) + (good.at(-12) === "A" ? "B" : "A") + good.slice(-11);
    const damaged = [
      good.slice(0, -2),
      good.slice(0, 30),
      "#cells=6",
      changed,
      `${good}%`,
      fragmentOf("1", 16),
    ];
    const cases = [
      ...damaged.map((link) => [link, "damaged"]),
      [fragmentOf(" ".repeat(2e6)), "1,000,000 bytes"],
    ];
    for (const [fragment, message] of cases) {
      await page.selectOption("#programs", "welcome.fs");
      expect(await page.textContent("#notice")).toBe("");
      await page.goto(`${address}${fragment}`);
      await eventually(() => page.textContent("#notice")).toContain(message);
      expect([await text(), await page.inputValue("#cells")]).toEqual([before, "64"]);
    }
  });

  test("on a phone every pane is in sight, and so is the manual's text", async () => {
    const { page, waitFor, focused } = await visit(browser, address, PHONE);
    await page.tap("#run");
    await waitFor("Hello from Forth!");
    expect(await focused()).not.toBe("terminal");
    for (const { width, height } of [
      { width: 750, height: 340 },
      { width: 320, height: 568 },
      PHONE.viewport,
    ]) {
      await page.setViewportSize({ width, height });
      for (const id of ["#state", "#stop", "#editor", "#canvas", "#stack-pane", "#terminal"]) {
        const box = await page.locator(id).boundingBox();
        const isInSight =
          box.height > 10 && box.y >= 0 && box.y + box.height <= height && box.x + box.width <= width;
        expect(isInSight, `${id} at ${width} by ${height}`).toBe(true);
      }
    }

    const [manual] = await Promise.all([page.waitForEvent("popup"), page.tap("header >> text=Manual")]);
    await manual.tap("main >> text='Browser'");
    await manual.tap("text='The same prompt'");
    await manual.waitForURL(`${address}manual/command-line.html#the-repl`);
    expect(await manual.textContent(":target")).toBe("The REPL");
    expect(await manual.evaluate("document.documentElement.scrollWidth")).toBe(PHONE.viewport.width);
  });
});
