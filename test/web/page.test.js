// The page of `npm run web`, in Chromium.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { CHROMIUM, launchBrowser, startServer } from "../support/browser.js";
import { DESKTOP, eventually, shareVisit, visit } from "../support/page.js";
import { ROOT } from "../support/weft.js";
import { CELLS, MAX_N, OTHER_CELLS } from "../support/width.js";

let server;
let address;
beforeAll(async () => {
  ({ server, address } = await startServer());
});
afterAll(() => server.kill());

describe("the server", () => {
  test("serves the page and nothing else", async () => {
    expect((await fetch(address)).headers.get("content-type")).toContain("text/html");
    for (const path of ["package.json", "..%2fsystem.img", "%"]) {
      expect((await fetch(address + path)).status).toBe(404);
    }
  });

  test("says why it cannot start", () => {
    const serve = (port) =>
      spawnSync(process.execPath, [join(ROOT, "src/build/serve.js"), "--port", port], { encoding: "utf8" });
    expect(serve("eighty")).toMatchObject({ status: 2, stderr: expect.stringContaining("not eighty") });
    expect(serve(new URL(address).port)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("EADDRINUSE"),
    });
  });
});

describe.skipIf(!CHROMIUM)("the page", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  const openPage = () => visit(browser, address);

  test("has the same prompt: editing, completion, history and the stack view", async () => {
    const { page, enter, waitFor, stack } = await openPage();
    await page.keyboard.type(": square\ndup * ;\n7 squ");
    await page.keyboard.press("Tab");
    await enter("1.5e 2");
    await waitFor("> : square\n: square> dup * ;\nok\n> 7 square 1.5e 2\nok <2> 49 2 F: <1> 1.5e\n>");
    expect(await stack()).toEqual(["2", "49", "1.5"]);
    await page.reload();
    await waitFor(/^Weft .*\n>$/);
    await page.keyboard.press("ArrowUp");
    await waitFor(/> 7 square 1.5e 2$/);
  });

  test("shows whole cells, loads only its own width, and offers the other", async () => {
    const { page, write, enter, waitFor, stack } = await openPage();
    await enter("-1 1 rshift -2");
    await waitFor("ok <2>");
    expect(await stack()).toEqual(["-2", `${MAX_N}`]);
    expect(await page.getAttribute("#stack li", "data-note")).toBe(`$${"E".padStart(CELLS / 4, "F")}`);
    const loaded = await page.evaluate('performance.getEntriesByType("resource").map(({ name }) => name)');
    expect(loaded).toContain(`${address}page${CELLS}.js`);
    expect(loaded.filter((url) => url.endsWith(`${OTHER_CELLS}.js`))).toEqual([]);
    await write("cell constant size");
    await page.hover(".forth-definition:text-is('size')");
    expect(await page.textContent(".word-card .origin")).toContain(`constant ${CELLS / 8}`);
    expect(await page.inputValue("#cells")).toBe(`${CELLS}`);
    await Promise.all([page.waitForEvent("load"), page.selectOption("#cells", `${OTHER_CELLS}`)]);
    await waitFor(`${OTHER_CELLS}-bit cells`);
  });

  test("each program's text survives a reload, until it is reverted", async () => {
    const { page, write, waitFor, text } = await openPage();
    const original = await text();
    await write("changed");
    await page.selectOption("#programs", "scratch.fs");
    await write(".( kept)");
    await page.reload();
    await page.click("#run");
    await waitFor("include scratch.fs\nkept ok");
    await page.selectOption("#programs", "welcome.fs");
    expect(await text()).toBe("changed");
    page.once("dialog", (dialog) => dialog.accept());
    await page.click("#revert");
    expect(await text()).toBe(original);
  });

  test("every example runs", async () => {
    const { page, enter, screen, waitFor, pixel } = await openPage();
    const endings = {
      "welcome.fs": () => waitFor("Hello from Forth!"),
      "mandelbrot.fs": () => eventually(() => pixel(639, 399)).not.toEqual([0, 0, 0, 0]),
      "bounce.fs": () => page.keyboard.press("x"),
      "primes.fs": () => waitFor("348513 primes below 5000000").then(() => page.click("#stop")),
      "snake.fs": () => waitFor("Score: 0").then(() => page.keyboard.press("q")),
      "rec-time.fs": () => waitFor("under four hours"),
      "scratch.fs": () => waitFor("include scratch.fs\nok"),
    };
    const files = await page.$$eval("#programs option", (options) => options.map(({ value }) => value));
    expect(files).toEqual(Object.keys(endings));
    for (const file of files) {
      await page.selectOption("#programs", file);
      await page.click("#run");
      await endings[file]();
      await waitFor(/\n>$/);
      expect(await screen()).not.toMatch(/error: (?!user interrupt)|redefined|ok </);
      await enter("page");
      await waitFor(/^ok\n>$/);
    }
  });

  test("the canvas words draw, and follow the pointer", async () => {
    const { page, enter, run, waitFor, pixel, stack } = await openPage();
    await run(
      "1 2 3 rgb ink 5 6 plot  10 20 30 40 box  $ffff invert ink 100 100 9 disc  200 7 300 7 line frame",
    );
    await waitFor("ok");
    const colours = [
      [5, 6],
      [39, 59],
      [40, 60],
      [100, 106],
      [250, 7],
    ].map(([x, y]) => pixel(x, y));
    expect((await Promise.all(colours)).map(String)).toEqual([
      "1,2,3,255",
      "1,2,3,255",
      "0,0,0,0",
      "255,0,0,255",
      "255,0,0,255",
    ]);
    await enter(": t wipe begin frame pointer 0= while 2drop repeat ; t");
    await page.hover("#canvas");
    await page.mouse.down();
    await waitFor(/ok <2>.*\n>$/);
    const [y, x] = await stack();
    expect(Math.hypot(x - 320, y - 200)).toBeLessThan(4);
    expect(await pixel(5, 6)).toEqual([0, 0, 0, 0]);
  });

  describe("in one visit, with a new Forth for each test", () => {
    let tab;
    shareVisit(async (atEnd) => {
      tab = await visit(browser, address, DESKTOP, atEnd);
    });
    beforeEach(async () => {
      await tab.page.focus("#terminal textarea");
      await tab.enter("bye");
      await tab.waitFor(/Starting afresh.\nWeft .*\n>$/);
      await tab.page.keyboard.press("Control+l");
      await tab.waitFor(/^>$/);
    });

    test("completes a name that was typed while a line ran", async () => {
      const { page, enter, waitFor } = tab;
      await page.keyboard.type("1000 ms\n5 negat");
      await page.keyboard.press("Tab");
      await enter("");
      await waitFor("> 5 negate\nok <1> -5\n>");
    });

    test("runs tasks, also while the prompt waits", async () => {
      const { enter, waitFor } = tab;
      await enter(`require tasker.fs  :noname 200 ms 6 7 * . ; execute-task drop`);
      await waitFor(/^> 42$/m);
      await enter(":noname 6 8 * . ; execute-task drop  key .");
      await waitFor(/^48$/m);
      await enter("");
      await waitFor(/^48 13 +ok$/m);
    });

    test("has the tools, for the system's words and the editor's", async () => {
      const { page, enter, run, waitFor, focused, text } = tab;
      await run("\n: mine 1 2 + ;");
      await waitFor("include welcome.fs\nok");
      await enter("help swap  help disc  locate mine");
      await waitFor(/x1 x2 -- x2 x1[\s\S]*Fill a circle[\s\S]*welcome\.fs:2[\s\S]*: mine 1 2 \+ ;[\s\S]*>$/);
      await enter("edit mine");
      await eventually(focused).toBe("editor");
      await page.keyboard.type("here ");
      expect(await text()).toBe("\nhere : mine 1 2 + ;");
    });

    test("hot words run as WebAssembly, and the debugger steps through them", async () => {
      const { page, enter, waitFor } = tab;
      await enter(": inc 1+ ; : hot 0 5000000 0 do inc loop drop ; hot see-code hot");
      await waitFor(/hot: native[\s\S]*>$/);
      await enter("page 3 dbg inc");
      await waitFor(/dbg>$/);
      await page.keyboard.press("c");
      await waitFor("ok <1> 4");
    });

    test("KEY and ACCEPT read the terminal", async () => {
      const { page, enter, run, waitFor } = tab;
      await run(".( Name? ) pad dup 20 accept type key .");
      await waitFor("Name?");
      await enter("Zoë");
      await page.keyboard.press("x");
      await waitFor(/Name\? Zoë\nZoë120 +ok/);
    });

    test("Run reports an error with its line, and first drops what was begun at the prompt", async () => {
      const { page, write, enter, waitFor } = tab;
      await enter(": open");
      await page.keyboard.type("half");
      await waitFor(": open> half");
      await write("1 2\nswpa");
      await page.keyboard.press("Control+Enter");
      await waitFor(/half\^C\n> include welcome.fs\nwelcome\.fs:2:1: error: undefined word: swpa/);
    });

    test.each([
      ["computes", "begin again"],
      ["prints", 'begin ." flood " again'],
      ["draws", "begin 320 200 400 disc again"],
      ["catches everything", "begin [: begin again ;] catch drop again"],
      ["waits", "key drop"],
    ])("Stop ends a word that %s for ever, and the page answers meanwhile", async (_, body) => {
      const { page, enter, run, waitFor, stack } = tab;
      await run(`: five 5 ; : t 4242 ${body} ; t`);
      await eventually(stack).toContain("4242");
      await page.click("#stop");
      await waitFor(/user interrupt[\s\S]*>$/);
      await enter("five");
      await waitFor("ok <1> 5");
    });

    test("Ctrl-C stops a loop, and BYE starts afresh", async () => {
      const { page, enter, waitFor } = tab;
      await enter(": t begin again ; t");
      await page.waitForSelector("#stop:enabled");
      await page.keyboard.press("Control+c");
      await waitFor(/user interrupt[\s\S]*>$/);
      await enter("bye");
      await waitFor(/Starting afresh.\nWeft .*\n>$/);
      await enter("[defined] t [defined] disc");
      await waitFor("ok <2> 0 -1");
    });

    test("output is only ever text", async () => {
      const { page, run, waitFor } = tab;
      await run(String.raw`.( <b id=bold>&amp;</b>) s\" \e]8;;/x\alink\e]8;;\a" type`);
      await waitFor("<b id=bold>&amp;</b>link ok");
      expect(await page.locator("#bold, main a, [class*=xterm-underline]").count()).toBe(0);
    });
  });
});
