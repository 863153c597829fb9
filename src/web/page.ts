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
import { download } from "./download.ts";
import { Analyst } from "./editor/analyst.ts";
import { Editor } from "./editor/editor.ts";
import { fragmentOf, LinkError } from "./link.ts";
import { offerLink, showNotice } from "./notice.ts";
import { Runner } from "./runner.ts";
import { showStacks } from "./stack-view.ts";
import { displayOf, openTerminal, storedHistory } from "./terminal.ts";
import { isTouchScreen } from "./touch.ts";

/** The width that this bundle has been built for. */
declare const BUNDLED_CELLS: CellBits;

const STACK_VIEW_MS = 100;

const files = new MemoryFiles(content.pageWords);
const analyst = new Analyst(`worker${BUNDLED_CELLS}.js`, (cause) =>
  showNotice(`The program cannot be coloured or checked: ${cause}`, "problem"),
);
/** The files that a reload brings back. */
const lasting = new Set(files.list());
const editor = new Editor(analyst, (file, text) => {
  files.replace(file, new TextEncoder().encode(text));
  lasting.add(files.resolve(file));
});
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
  interrupt: () => runner?.foreground.interrupt(),
  onBusy: showState,
});
let runner: Runner | undefined;
let hasDefinitions = (): boolean => false;
let stackTimer: ReturnType<typeof setInterval> | undefined;

function showState(isBusy: boolean): void {
  runButton.disabled = isBusy;
  stopButton.disabled = !isBusy;
  document.body.classList.toggle("running", isBusy);
  element("state").textContent = isBusy ? "running" : "ready";
  clearInterval(stackTimer);
  const show = (): void => runner && showStacks(runner.foreground.forth);
  if (isBusy) stackTimer = setInterval(show, STACK_VIEW_MS);
  else show();
  if (!isBusy) runner?.onIdle();
}

function showError(error: ForthError): void {
  prompt.tidy();
  screen.write(paintReport(error.report, inColour));
}

function run(): void {
  editor.trust();
  xterm.scrollToBottom();
  runner?.run(editor.file);
}

/** On a touch screen that would bring up a keyboard, in front of the output. */
function focusTerminal(): void {
  if (!isTouchScreen) xterm.focus();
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

async function downloadProgram(): Promise<void> {
  const button = element<HTMLButtonElement>("download");
  editor.trust();
  button.disabled = true;
  const contents = Object.fromEntries(files.list().map((path) => [path, files.read(path)]));
  await download(`builder${BUNDLED_CELLS}.js`, editor.file, contents);
  button.disabled = false;
}

/** What would be gone if the page were loaded again. */
export function losses(): string[] {
  return [
    ...(hasDefinitions() ? ["the words that you have defined"] : []),
    ...(files.list().some((path) => !lasting.has(path)) ? ["the files that Forth has written"] : []),
    ...editor.unkeptFiles.map((file) => `your changes to ${file}`),
  ];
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
  forth.evaluate("include canvas.fs  include runs.fs");
  const [dp] = forth.call("dp");
  const start = forth.readCell(dp);
  hasDefinitions = () => forth.readCell(dp) !== start;
  return forth;
}

/** There is nowhere to leave to, so BYE starts a new Forth. The files stay. */
async function serve(): Promise<never> {
  for (;;) {
    const foreground = new Foreground(await startForth());
    runner = new Runner(foreground, prompt);
    const greeting = banner(content.version, foreground.forth.cells);
    screen.write(greeting.length > xterm.cols ? greeting.replace(". ", ".\n") : greeting);
    try {
      await repl(foreground, prompt, showError);
    } catch (error) {
      if (!(error instanceof ForthError)) throw error;
      showError(error);
    }
    runner = undefined;
    hasDefinitions = () => false;
    foreground.forth.close();
    screen.write("Starting afresh.\n");
  }
}

xterm.onData((text) => prompt.receive(text));
element("share").addEventListener("click", share);
element("download").addEventListener("click", downloadProgram);
// If a button took the focus from a keyboard, the panes would move under the finger before the click.
if (isTouchScreen)
  for (const button of document.querySelectorAll("button"))
    button.addEventListener("mousedown", (event) => event.preventDefault());
// A program that draws reads its keys from the terminal too.
element("easel").addEventListener("mousedown", (event) => {
  event.preventDefault();
  focusTerminal();
});
runButton.addEventListener("click", () => {
  run();
  focusTerminal();
  // This puts the keyboard away.
  if (isTouchScreen) (document.activeElement as HTMLElement).blur();
});
stopButton.addEventListener("click", () => {
  runner?.stop();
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
