// The page: a Forth behind the same prompt as in a terminal, with an editor, a stack view and a canvas.

import { Forth, ForthError, MemoryFiles } from "../index.ts";
import { inColour, paintReport } from "../prompt/colour.ts";
import { Console } from "../prompt/console.ts";
import { Foreground } from "../prompt/foreground.ts";
import { banner, repl } from "../prompt/repl.ts";
import { Screen } from "../prompt/screen.ts";
import type { CellBits } from "../vm/cell.ts";
import { defineCanvasWords, trackPointer } from "./canvas.ts";
import { content } from "./content.js";
import { element } from "./dom.ts";
import { Analyst } from "./editor/analyst.ts";
import { Editor } from "./editor/editor.ts";
import { fragmentOf, LinkError } from "./link.ts";
import { offerLink, showNotice } from "./notice.ts";
import { showStacks } from "./stack-view.ts";
import { displayOf, openTerminal, storedHistory } from "./terminal.ts";

/** The width that this bundle has been built for. */
declare const BUNDLED_CELLS: CellBits;

const STACK_VIEW_MS = 100;

const files = new MemoryFiles({ "canvas.fs": content.canvasWords });
const analyst = new Analyst(`worker${BUNDLED_CELLS}.js`, (cause) =>
  showNotice(`The program cannot be coloured or checked: ${cause}`, "problem"),
);
const editor = new Editor(analyst, (file, text) => files.replace(file, new TextEncoder().encode(text)));
const canvas = element<HTMLCanvasElement>("canvas");
const pointer = trackPointer(canvas);
const runButton = element<HTMLButtonElement>("run");
const stopButton = element<HTMLButtonElement>("stop");
const xterm = openTerminal(element("terminal"), (): boolean => !prompt.isFresh);
const screen = new Screen(displayOf(xterm));
const prompt = new Console(screen, {
  history: storedHistory(),
  hasColour: true,
  marksPaste: true,
  interrupt: () => foreground?.interrupt(),
  onBusy: showState,
});
let foreground: Foreground | undefined;
/** The file that is to be included once the running word has stopped. */
let nextFile: string | undefined;
let stackTimer: ReturnType<typeof setInterval> | undefined;

function showState(isBusy: boolean): void {
  runButton.disabled = isBusy;
  stopButton.disabled = !isBusy;
  document.body.classList.toggle("running", isBusy);
  element("state").textContent = isBusy ? "running" : "ready";
  clearInterval(stackTimer);
  const show = (): void => foreground && showStacks(foreground.forth);
  if (isBusy) stackTimer = setInterval(show, STACK_VIEW_MS);
  else show();
  // The prompt takes a line only once it has been shown.
  if (!isBusy && nextFile) setTimeout(includeNext);
}

function showError(error: ForthError): void {
  prompt.tidy();
  screen.write(paintReport(error.report, inColour));
}

function includeNext(): void {
  if (!nextFile) return;
  if (!prompt.isAtPrompt) {
    foreground?.stop();
    return;
  }
  prompt.enter(`include ${nextFile}`);
  nextFile = undefined;
}

function run(): void {
  editor.trust();
  nextFile = editor.file;
  includeNext();
}

/** On a touch screen that would bring up a keyboard, in front of the output. */
function focusTerminal(): void {
  if (!matchMedia("(pointer: coarse)").matches) xterm.focus();
}

async function share(): Promise<void> {
  try {
    const fragment = await fragmentOf({ cells: BUNDLED_CELLS, text: editor.text });
    await offerLink(location.origin + location.pathname + fragment);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    showNotice(error.message, "problem");
  }
}

export const openLinked = (text: string): boolean => editor.openLinked(text);

async function startForth(): Promise<Forth> {
  const forth = await Forth.create({
    output: (text) => screen.write(text),
    input: prompt,
    files,
    sources: content.sources,
    screen: () => ({ rows: xterm.rows, columns: xterm.cols }),
    edit: (path, line) => (editor.goTo(path, line) ? 0 : -1),
  });
  defineCanvasWords(forth, canvas, pointer);
  forth.evaluate("include canvas.fs");
  return forth;
}

/** There is nowhere to leave to, so BYE starts a new Forth. The files stay. */
async function serve(): Promise<never> {
  for (;;) {
    foreground = new Foreground(await startForth());
    const greeting = banner(content.version, foreground.forth.cells);
    screen.write(greeting.length > xterm.cols ? greeting.replace(". ", ".\n") : greeting);
    try {
      await repl(foreground, prompt, showError);
    } catch (error) {
      if (!(error instanceof ForthError)) throw error;
      showError(error);
    }
    foreground.forth.close();
    screen.write("Starting afresh.\n");
  }
}

xterm.onData((text) => prompt.receive(text));
element("share").addEventListener("click", share);
runButton.addEventListener("click", () => {
  run();
  focusTerminal();
});
stopButton.addEventListener("click", () => {
  foreground?.stop();
  focusTerminal();
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  run();
});
focusTerminal();
serve().catch((error) => {
  element("state").textContent = "failed";
  screen.write(`Weft cannot run here: ${error}\n`);
});
