// The page as it is used at length, on a desktop and on a phone, in Chromium. The tests of each share one visit.

import { spawnSync } from "node:child_process";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { CHROMIUM, launchBrowser, startServer } from "../support/browser.js";
import { eventually, shareVisit, visit } from "../support/page.js";

const WINDOW = { viewport: { width: 960, height: 800 } };
const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

const RUN_MODULE = `
  const wasi = new (require("node:wasi").WASI)({ version: "preview1" });
  WebAssembly.instantiate(fs.readFileSync(process.argv[1]), wasi.getImportObject()).then((m) => wasi.start(m.instance));`;

describe.skipIf(!CHROMIUM)("the page", () => {
  let server;
  let address;
  let browser;
  /** The visit that the tests of a group share, and its page. */
  let tab;
  let page;
  beforeAll(async () => {
    [{ server, address }, browser] = await Promise.all([startServer(), launchBrowser()]);
  });
  afterAll(async () => {
    server.kill();
    await browser.close();
  });

  function useDevice(device) {
    shareVisit(async (atEnd) => {
      tab = await visit(browser, address, device, atEnd);
      ({ page } = tab);
    });
    beforeEach(async () => {
      await page.selectOption("#programs", "scratch.fs");
      await type("page");
      await tab.waitFor(/^ok\n>$/);
    });
  }

  async function type(line) {
    await page.focus("#terminal textarea");
    await tab.enter(line);
  }

  /** Playwright's own click waits for frames, which cost much with no graphics card. */
  const press = (id) => page.locator(`${id}:enabled`).evaluate((button) => button.click());
  const notice = () => page.textContent("#notice");
  const boxOf = (selector) => page.locator(selector).boundingBox();

  async function runToEnd(source, ending) {
    await tab.write(source);
    await press("#run");
    await tab.waitFor(ending);
  }

  /** Starts Snake, and checks that each of its rows has both walls, and that no other square is one. */
  async function startSnake() {
    await page.selectOption("#programs", "snake.fs");
    await press("#run");
    await tab.waitFor("q stops.");
    const [top, ...rows] = (await tab.screen()).split("\n").slice(0, -1);
    expect(top).toMatch(/^(# ){20,}#$/);
    expect(rows.pop()).toBe(top);
    expect(rows.length).toBeGreaterThan(10);
    for (const row of rows) expect(row).toMatch(new RegExp(`^#[ O*]{${top.length - 2}}#$`));
  }

  describe("on a desktop", () => {
    useDevice(WINDOW);

    test("Snake's whole board is in a window 960 wide", async () => {
      await startSnake();
      await type("q");
      await tab.waitFor(/Game over[\s\S]*>$/);
    });

    test("Run starts in decimal", async () => {
      await runToEnd("16 2 * . hex", /32 +ok\nhex>$/);
      await press("#run");
      await tab.waitFor(/32 +ok\nhex> include scratch.fs\n32 +ok\nhex>$/);
      await page.selectOption("#programs", "welcome.fs");
      await press("#run");
      await tab.waitFor(/Hello from Forth!\nok\n>$/);
      expect(await tab.pixel(215, 200)).not.toEqual([0, 0, 0, 0]);
    });

    test("Primes can be run and stopped again and again", async () => {
      await page.selectOption("#programs", "primes.fs");
      const heres = [];
      for (const run of [1, 2, 3]) {
        await press("#run");
        await tab.waitFor(/348513 primes below 5000000$/);
        await press("#stop");
        await type(`page ${run} . here .`);
        await tab.waitFor(new RegExp(`^${run} \\d+ +ok\n>$`));
        heres.push((await tab.screen()).split(" ")[1]);
      }
      expect(heres).toEqual([heres[0], heres[0], heres[0]]);
    });

    test.each([
      ["a word that has been typed", ": typed old ;", "typed"],
      ["an older variable", "' old kept !", "kept perform"],
      ["the stack", "' old", "execute"],
      ["a deferred word of the system", "' old is bootmessage", "bootmessage"],
    ])("Run keeps the last run for %s", async (_, keeping, use) => {
      await type("variable kept");
      await runToEnd(": old 41 ;", /scratch.fs\n.*ok\n>$/);
      await type(keeping);
      await runToEnd("create new 99 allot  .( again)", /again ok.*\n>$/);
      await type(`${use} 1+ .`);
      await tab.waitFor(/\n42 +ok\n>$/);
    });

    test("Stop drops a key that was pressed meanwhile, and speaks of no paste", async () => {
      await runToEnd(":noname .( begun) begin again ; execute", "begun");
      await page.focus("#terminal textarea");
      await page.keyboard.press("x");
      await press("#stop");
      await tab.waitFor(/user interrupt[\s\S]*\n>$/);
      await type("1 .");
      await tab.waitFor(/> 1 .\n1 +ok/);
      expect(await tab.screen()).not.toContain("paste");
    });

    test("a key ends the bouncing ball after a click on the canvas", async () => {
      await page.selectOption("#programs", "bounce.fs");
      await page.focus(".cm-content");
      await press("#run");
      await page.click("#canvas");
      await page.keyboard.press("x");
      await tab.waitFor(/bounce.fs\nok\n>$/);
    });

    test("it asks before another width takes the words away", async () => {
      await type(": mine 7 ;");
      await tab.waitFor(/mine 7 ;\nok/);
      const asked = page
        .waitForEvent("dialog")
        .then((dialog) => dialog.dismiss().then(() => dialog.message()));
      await page.selectOption("#cells", "32");
      expect(await asked).toContain("without the words that you have defined");
      expect(await page.inputValue("#cells")).toBe("64");
      await type("mine .");
      await tab.waitFor(/7 +ok/);
    });

    test("Format indents by a program's own structures, is loaded then, and can be undone", async () => {
      const loads = () =>
        page.workers()[0].evaluate('performance.getEntriesByName(origin + "/formatter.js").length');
      const program = ": unless postpone 0= postpone if ; immediate\n: t\n  unless\n    1\n  then ;";
      const flat = `${program.replace(/^ +/gm, "")}  `;
      await tab.write(flat);
      expect(await loads()).toBe(0);
      await page.click("#more");
      await page.click("#format");
      await eventually(tab.text).toBe(program);
      expect([await notice(), await loads(), await page.isVisible("#format")]).toEqual([
        "Formatted 3 lines.",
        1,
        false,
      ]);
      await page.focus(".cm-content");
      await page.keyboard.press("Control+z");
      expect(await tab.text()).toBe(flat);
    });

    test("Download as .wasm gives a module that runs, or says why not", async () => {
      const loaded = await page.evaluate(
        'performance.getEntriesByType("resource").map(({ name }) => name).join()',
      );
      expect(loaded).not.toContain("builder");
      await tab.write("1 2 + .");
      await press("#download");
      await eventually(notice).toContain("scratch.wasm was not built. It has no word to start in.");
      await tab.write(": main 1 2 plot ;");
      await press("#download");
      await eventually(notice).toMatch(/scratch.fs:1:12: error: undefined word: plot.*neither the canvas/s);
      await tab.write(": main 6 7 * . ;  building? 0= [if] bye [then]");
      const [download] = await Promise.all([page.waitForEvent("download"), press("#download")]);
      expect(download.suggestedFilename()).toBe("scratch.wasm");
      const args = ["--no-turbo-fast-api-calls", "-e", RUN_MODULE, await download.path()];
      expect(spawnSync(process.execPath, args, { encoding: "utf8" })).toMatchObject({
        stdout: "42 ",
        status: 0,
      });
    });

    test("the notice that a text is not kept stays until it is", async () => {
      await page.evaluate(() => {
        for (let size = 2 ** 23; size >= 1; size /= 2) {
          try {
            localStorage.setItem(`filler${size}`, "x".repeat(size));
          } catch {}
        }
      });
      await tab.write("\\ A text for which there is no room.\n".repeat(9));
      await page.selectOption("#programs", "welcome.fs");
      expect(await notice()).toMatch(/will not keep your text.*scratch\.fs/);
      await page.evaluate(() => {
        for (const key of Object.keys(localStorage))
          if (key.startsWith("filler")) localStorage.removeItem(key);
      });
      await tab.write("1");
      expect(await notice()).toBe("");
      expect(await page.evaluate('localStorage["weft:text:scratch.fs"]')).toContain("no room");
    });

    test("Run works while a task keeps Forth busy at the prompt", async () => {
      await type("require tasker.fs  variable done  :noname begin pause done @ until ; execute-task drop");
      await runToEnd("done on  .( ran)", /scratch.fs\nran ok\n>$/);
    });

    test("the manual opens apart, even from its own Try it, and each tab keeps its history and its program", async () => {
      const openManual = async (from) =>
        (await Promise.all([from.waitForEvent("popup"), from.click("header >> text=Manual")]))[0];
      await type("111 drop");
      const second = await openManual(page);
      await second.click("text=Try it");
      await second.waitForSelector("#run:enabled");
      await second.selectOption("#programs", "rec-time.fs");
      await second.focus("#terminal textarea");
      await second.keyboard.type(": 222 ;\n");
      const manual = await openManual(second);
      await manual.waitForURL(`${address}manual/index.html`);
      expect(second.url()).toBe(address);
      await Promise.all([manual.close(), second.close()]);

      await type("333 drop");
      await page.reload();
      await tab.waitFor(/^Weft .*\n(.*\n)?>$/);
      expect(await page.inputValue("#programs")).toBe("scratch.fs");
      await page.keyboard.press("ArrowUp");
      await page.keyboard.press("ArrowUp");
      await tab.waitFor(/> 111 drop$/);
      expect(await page.evaluate('localStorage["weft:history"]')).toMatch(/111 drop\n: 222 ;\n333 drop\n$/);
    });
  });

  describe("on a phone", () => {
    useDevice(PHONE);
    let devTools;
    beforeAll(async () => {
      devTools = await page.context().newCDPSession(page);
      // A phone has no mouse, but Chromium's headless shell has one, and goes back to it after each tap.
      await page.evaluate('addEventListener("mouseleave", (event) => event.stopPropagation(), true)');
    });

    test("Snake's whole board is there, and it is steered by touch", async () => {
      await startSnake();
      await page.tap("#keys [value=down]");
      await tab.waitFor(/^#.*O.*#\n(# )+#\n.*\nGame over\./m);
      expect(await tab.focused()).not.toBe("terminal");
    });

    test("help breaks no word, and a finger scrolls it", async () => {
      await type("help");
      await tab.waitFor(/leaves\.\nok\n>$/);
      const atEnd = await tab.screen();
      expect(atEnd.replace(/\s+/g, " ")).toContain(
        "log its calls; profile NAME and time NAME measure it Tab completes a name, Ctrl-C stops a word, and bye or Ctrl-D leaves.",
      );
      expect(atEnd).not.toContain("Type words");
      const { x, y } = await boxOf("#terminal");
      const touch = (type, ...downs) =>
        devTools.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: downs.map((down) => ({ x: x + 50, y: y + down })),
        });
      // All at once, or a busy machine would make a long press of it.
      const moves = [100, 200, 280].map((down) => ["touchMove", down]);
      await Promise.all([["touchStart", 10], ...moves, ["touchEnd"]].map((step) => touch(...step)));
      await tab.waitFor("Type words");
    });

    test("an error's card stays clear of the toolbar", async () => {
      await tab.write("1\n2 swpa");
      await page.tap(".cm-lintRange-error");
      const [card, bar] = [await boxOf(".cm-tooltip-hover"), await boxOf("div.bar")];
      expect(card.y).toBeGreaterThanOrEqual(bar.y + bar.height);
      expect((await boxOf(".cm-diagnosticAction >> nth=0")).height).toBeGreaterThanOrEqual(44);
      await page.tap("text=Change to swap");
      expect(await tab.text()).toBe("1\n2 swap");
    });

    test("every control is 44 pixels each way, and no field makes Safari zoom", async () => {
      await page.tap("#more");
      const sizes = await page.$$eval("button, select, a", (controls) =>
        controls.map((control) => [
          control.id || control.textContent,
          Math.min(control.offsetWidth, control.offsetHeight),
        ]),
      );
      expect(sizes.length).toBeGreaterThan(15);
      expect(sizes.filter(([, size]) => size < 44)).toEqual([]);
      await page.tap("#share");
      await page.waitForSelector("#notice input");
      const letters = await page.$$eval("input, select, textarea, [contenteditable=true]", (fields) =>
        fields.map((field) => getComputedStyle(field).fontSize),
      );
      expect(letters).toEqual(Array(5).fill("16px"));
    });

    test("the prompt takes words as Android's keyboard composes, corrects and takes them up again", async () => {
      async function unnamedKey(method, parameters) {
        const key = { key: "Unidentified", windowsVirtualKeyCode: 229 };
        await devTools.send("Input.dispatchKeyEvent", { type: "rawKeyDown", ...key });
        await devTools.send(method, parameters);
        await devTools.send("Input.dispatchKeyEvent", { type: "keyUp", ...key });
      }
      const compose = (text, more) =>
        unnamedKey("Input.imeSetComposition", {
          text,
          selectionStart: text.length,
          selectionEnd: text.length,
          ...more,
        });
      const commit = (text) => unnamedKey("Input.insertText", { text });

      await commit("3");
      await commit(" ");
      for (const text of ["d", "du", "duo"]) await compose(text);
      await tab.waitFor(/> 3 duo$/);
      await commit("dup");
      await commit(" ");
      await commit("ne");
      await compose("neg", { replacementStart: 6, replacementEnd: 8 });
      await compose("negx");
      await compose("nega");
      await page.tap("#keys [value=tab]");
      await tab.waitFor(/> 3 dup negate$/);
      for (const text of ["*", "* .", "* . key emit"]) await compose(text);
      await page.keyboard.press("Enter");
      await compose("q");
      await tab.waitFor(/> 3 dup negate \* \. key emit\n-9 q ok\n>$/);
    });

    test("the prompt takes named keys and suggestions as iOS's keyboard sends them", async () => {
      await page.keyboard.type('." Ab"x');
      await page.keyboard.press("Backspace");
      await page.keyboard.type(" 1 dpu");
      await page.$eval("#terminal textarea", (field) =>
        field.setSelectionRange(field.value.length - 3, field.value.length),
      );
      await page.keyboard.insertText("dup");
      await page.keyboard.type(" + .\n");
      await tab.waitFor(/> ." Ab" 1 dup \+ \.\nAb2 +ok\n>$/);
    });

    test("a keyboard hides neither the prompt nor Run", async () => {
      // As on both systems, the window stays as it is, and only the part that is in sight shrinks.
      const [top, height] = [120, 400];
      await page.evaluate(
        ([offsetTop, height]) => {
          Object.defineProperties(visualViewport, {
            offsetTop: { value: offsetTop },
            height: { value: height },
          });
          visualViewport.dispatchEvent(new Event("resize"));
        },
        [top, height],
      );
      async function expectInSight(...selectors) {
        for (const selector of selectors) {
          const isInSight = (box) => box?.y >= top && box.y + box.height <= top + height;
          await eventually(async () => isInSight(await boxOf(selector))).toBe(true);
        }
      }
      await type("words");
      await tab.waitFor(/ok\n>$/);
      await expectInSight(".xterm-cursor", "#keys", "#stop");
      expect((await boxOf("#terminal")).height).toBeGreaterThan(250);

      await page.$eval("#terminal textarea", (field) => field.blur());
      await tab.write(`${"\n".repeat(50)}.( tapped)`);
      await expectInSight(".cm-line >> nth=-1", "#run");
      await page.tap("#run");
      await tab.waitFor("tapped ok");
      expect(await tab.focused()).not.toBe("editor");
    });
  });
});
