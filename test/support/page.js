// A visit to the page, as a test makes it.

import { beforeAll, expect, onTestFinished, vi } from "vitest";
import { CELLS } from "./width.js";

export const PATIENCE = { timeout: 60_000, interval: 50 };

export const eventually = (get) => expect.poll(get, PATIENCE);

export const DESKTOP = { viewport: { width: 1360, height: 1000 } };

/** Every test also holds the page to having no errors and asking no other server. `atEnd` is given that check. */
export async function visit(browser, address, device = DESKTOP, atEnd = onTestFinished) {
  const context = await browser.newContext(device);
  context.setDefaultTimeout(PATIENCE.timeout);
  const problems = [];
  context.on("weberror", (failure) => problems.push(failure.error().message));
  context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  context.on("request", (request) => request.url().startsWith(address) || problems.push(request.url()));
  atEnd(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  return openTab(context, CELLS === 64 ? address : `${address}?cells=${CELLS}`);
}

/** A visit takes a second, so the tests of a group may share one. `open` passes its argument on as `atEnd`. */
export function shareVisit(open) {
  beforeAll(async () => {
    let leave;
    await open((check) => {
      leave = check;
    });
    return leave;
  });
}

export async function openTab(context, url) {
  const page = await context.newPage();
  const screen = async () => {
    const rows = await page.locator(".xterm-rows > div").allTextContents();
    return rows
      .map((row) => row.replaceAll("\u00a0", " ").trimEnd())
      .join("\n")
      .trimEnd();
  };
  const waitFor = (expected) => vi.waitFor(async () => expect(await screen()).toMatch(expected), PATIENCE);
  /** Pastes over the editor's text. Playwright's `fill` selects through the DOM, which CodeMirror may undo. */
  async function write(source) {
    await page.focus(".cm-content");
    await page.keyboard.press("Control+a");
    await page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, source);
  }
  await page.goto(url);
  await waitFor(/^Weft .*\n(.*\n)?>$/);
  return {
    page,
    screen,
    waitFor,
    write,
    async enter(line) {
      await page.keyboard.insertText(line);
      await page.keyboard.press("Enter");
    },
    async run(source) {
      await write(source);
      await page.click("#run");
    },
    text: async () => (await page.locator(".cm-line").allTextContents()).join("\n"),
    /** The id of the element that has the focus, or of the nearest around it that has one. */
    focused: () => page.evaluate('document.activeElement.closest("[id]")?.id'),
    stack: () => page.locator("#stacks li").allTextContents(),
    pixel: (x, y) =>
      page.$eval("#canvas", (canvas, at) => [...canvas.getContext("2d").getImageData(...at, 1, 1).data], [
        x,
        y,
      ]),
  };
}
