// xterm.js as the display and keyboard of the prompt.

import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";
import { HISTORY_LIMIT, type History, readEntries, storeEntries } from "../prompt/history.ts";
import type { Display } from "../prompt/screen.ts";
import { element, keep, recall, recallForTab } from "./dom.ts";
import { editsTextField, followTextField, isTouchScreen, offerKeys, scrollByFinger } from "./touch.ts";

const SCROLLBACK = 5000;

/** Output that waits to be drawn is cut to this, which is more than the scrollback is likely to hold. */
const MOST_WAITING = 500_000;

/** The escape sequence that makes a link of text. */
const LINK = 8;

/** With a selection Ctrl-C copies, Ctrl-V pastes, and Ctrl-Enter is the page's. Shift-Tab always moves the focus. */
function isForTerminal(xterm: Terminal, event: KeyboardEvent, wantsTab: () => boolean): boolean {
  const { ctrlKey, metaKey, shiftKey, key } = event;
  if (editsTextField(event)) return false;
  if (key === "Tab") return !shiftKey && wantsTab();
  if (key === "Enter") return !ctrlKey && !metaKey;
  return !(ctrlKey && (key === "v" || (key === "c" && xterm.hasSelection())));
}

/** Unless `wantsTab` holds, Tab moves the focus on. */
export function openTerminal(parent: HTMLElement, wantsTab: () => boolean): Terminal {
  const style = (name: string): string => getComputedStyle(parent).getPropertyValue(`--${name}`);
  const xterm = new Terminal({
    convertEol: true,
    fontFamily: style("mono"),
    fontSize: Number.parseFloat(style("code-size")),
    scrollback: SCROLLBACK,
    theme: {
      background: style("pane"),
      foreground: style("text"),
      cursor: style("warm"),
      red: style("bad"),
      brightRed: style("bad"),
      green: style("good"),
      brightGreen: style("good"),
    },
  });
  const fit = new FitAddon();
  xterm.loadAddon(fit);
  xterm.parser.registerOscHandler(LINK, () => true);
  xterm.attachCustomKeyEventHandler((event) => isForTerminal(xterm, event, wantsTab));
  xterm.open(parent);
  scrollByFinger(xterm, parent);
  offerKeys(xterm, element("keys"));
  if (isTouchScreen) followTextField(xterm, parent);
  fit.fit();
  // A new size can leave the scrollbar short of the end, where the view would no longer follow the output.
  // xterm.js sizes the bar in the next frame, and scrolls by distances from it, so `scrollToBottom` would fall short too.
  new ResizeObserver(() => {
    const { viewportY, baseY } = xterm.buffer.active;
    fit.fit();
    if (viewportY === baseY) requestAnimationFrame(() => xterm.scrollLines(SCROLLBACK));
  }).observe(parent);
  return xterm;
}

/** A program can print faster than xterm.js draws, so this gives it one batch at a time. */
export function displayOf(xterm: Terminal): Display {
  let waiting = "";
  let isDrawing = false;
  function drawWaiting(): void {
    const batch = waiting.slice(-MOST_WAITING);
    waiting = "";
    isDrawing = batch !== "";
    if (isDrawing) xterm.write(batch, drawWaiting);
  }
  return {
    columns: () => xterm.cols,
    rows: () => xterm.rows,
    write(text) {
      waiting += text;
      if (waiting.length > 2 * MOST_WAITING) waiting = waiting.slice(-MOST_WAITING);
      if (!isDrawing) drawWaiting();
    },
  };
}

/** A line is added to the history of this tab, and to the one that a new tab starts with. */
export function storedHistory(): History {
  function add(line: string): void {
    for (const store of ["sessionStorage", "localStorage"] as const) {
      const entries = readEntries((recall("history", store) ?? "") + line);
      keep("history", storeEntries(entries.slice(-HISTORY_LIMIT)), store);
    }
  }
  return { entries: readEntries(recallForTab("history")), keep: add };
}
