// The page: a Forth behind the same prompt as in a terminal, with an editor, a stack view and a canvas.

import { Forth, ForthError, MemoryFiles } from "../index.ts";
import { inColour, paintReport } from "../prompt/colour.ts";
import { Console } from "../prompt/console.ts";
import { Foreground } from "../prompt/foreground.ts";
import { banner, repl } from "../prompt/repl.ts";
import { Screen } from "../prompt/screen.ts";
import { defineCanvasWords, trackPointer } from "./canvas.ts";
import { element } from "./dom.ts";
import { Editor, type Program } from "./editor.ts";
import { showStacks } from "./stack-view.ts";
import { displayOf, openTerminal, storedHistory } from "./terminal.ts";

/** What build.js gathers for the page. */
declare const CONTENT: {
  readonly version: string;
  readonly programs: readonly Program[];
  readonly canvasWords: string;
  /** Weft's own Forth source. */
  readonly sources: Readonly<Record<string, string>>;
};

const STACK_VIEW_MS = 100;

const files = new MemoryFiles({ "canvas.fs": CONTENT.canvasWords });
const editor = new Editor(CONTENT.programs, (file, text) =>
  files.replace(file, new TextEncoder().encode(text)),
);
const canvas = element<HTMLCanvasElement>("canvas");
const pointer = trackPointer(canvas);
const runButton = element<HTMLButtonElement>("run");
const stopButton = element<HTMLButtonElement>("stop");
const xterm = openTerminal(element("terminal"));
const screen = new Screen(displayOf(xterm));
const prompt = new Console(screen, {
  history: storedHistory(),
  hasColour: true,
  marksPaste: true,
  interrupt: () => foreground?.interrupt(),
  onBusy: showState,
});
let foreground: Foreground | undefined;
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
}

function showError(error: ForthError): void {
  prompt.tidy();
  screen.write(paintReport(error.report, inColour));
}

function run(): void {
  prompt.enter(`include ${editor.file}`);
  xterm.focus();
}

async function startForth(): Promise<Forth> {
  const forth = await Forth.create({
    output: (text) => screen.write(text),
    input: prompt,
    files,
    sources: CONTENT.sources,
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
    screen.write(banner(CONTENT.version, foreground.forth.cells));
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
runButton.addEventListener("click", run);
stopButton.addEventListener("click", () => {
  foreground?.stop();
  xterm.focus();
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  runButton.click();
});
xterm.focus();
serve().catch((error) => {
  element("state").textContent = "failed";
  screen.write(`Weft cannot run here: ${error}\n`);
});
