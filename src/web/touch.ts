// What the terminal needs on a touch screen: scrolling by a finger, an on-screen keyboard, and the keys that it lacks.

import type { Terminal } from "@xterm/xterm";
import { charactersOf } from "../prompt/characters.ts";
import { ESC } from "../prompt/keys.ts";

export const isTouchScreen = matchMedia("(pointer: coarse)").matches;

/** What the buttons under the terminal send, by their values. */
const BUTTON_KEYS: Readonly<Record<string, string>> = {
  tab: "\t",
  escape: ESC,
  up: `${ESC}[A`,
  down: `${ESC}[B`,
  right: `${ESC}[C`,
  left: `${ESC}[D`,
};

const BACKSPACE = "\x7f";

/** The code of each key that an on-screen keyboard does not name. */
const UNNAMED_KEY = 229;

/** How much of its speed the text keeps at each frame, once the finger has let go. */
const GLIDE = 0.95;

/** A finger that has rested this long before it lets go leaves the text where it is. */
const REST_MS = 80;

export function scrollByFinger(xterm: Terminal, parent: HTMLElement): void {
  let fingerY: number | undefined;
  let movedAt = 0;
  /** The last move, and what has been moved of the next line, in lines. */
  let [speed, part] = [0, 0];

  function scroll(): void {
    const lines = Math.trunc(part + speed);
    part += speed - lines;
    xterm.scrollLines(lines);
  }

  function glide(): void {
    speed *= GLIDE;
    if (fingerY !== undefined || Math.abs(speed) < 0.2) return;
    scroll();
    requestAnimationFrame(glide);
  }

  parent.addEventListener("pointerdown", ({ pointerType, clientY }) => {
    if (pointerType !== "mouse") fingerY = clientY;
    speed = 0;
  });
  addEventListener("pointermove", ({ clientY, isPrimary, timeStamp }) => {
    if (fingerY === undefined || !isPrimary) return;
    speed = ((fingerY - clientY) * xterm.rows) / parent.clientHeight;
    [fingerY, movedAt] = [clientY, timeStamp];
    scroll();
  });
  for (const type of ["pointerup", "pointercancel"])
    addEventListener(type, ({ timeStamp }) => {
      if (fingerY !== undefined && timeStamp - movedAt < REST_MS) requestAnimationFrame(glide);
      fingerY = undefined;
    });
  xterm.onData(() => {
    speed = 0;
  });
}

/** The keys that turn one text into another, with the cursor at its end. */
function keysBetween(before: string, after: string): string {
  const [old, now] = [before, after].map(charactersOf);
  let same = 0;
  while (same < old.length && old[same] === now[same]) same++;
  const added = now.slice(same).join("").replaceAll("\n", "\r").replaceAll("\u00a0", " ");
  return BACKSPACE.repeat(old.length - same) + added;
}

/** Whether the key is left to edit the terminal's text field, which `followTextField` watches. */
export const editsTextField = ({ key, keyCode, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean =>
  isTouchScreen && (keyCode === UNNAMED_KEY || (key.length === 1 && !ctrlKey && !altKey && !metaKey));

/**
 * An on-screen keyboard edits a text field: it composes a word, takes it up again, or replaces it by a suggestion.
 * xterm.js would hold back such a word until it ends, and may send it twice. This sends each change at once, as keys.
 */
export function followTextField(xterm: Terminal, parent: HTMLElement): void {
  const field = xterm.textarea as HTMLTextAreaElement;
  let before = "";
  let isSending = false;
  const intercept = (type: string, action?: (event: InputEvent) => void): void =>
    parent.addEventListener(
      type,
      (event) => {
        event.stopPropagation();
        action?.(event as InputEvent);
      },
      { capture: true },
    );

  for (const type of ["compositionstart", "compositionupdate", "compositionend"]) intercept(type);
  intercept("beforeinput", () => {
    before = field.value;
  });
  intercept("input", ({ inputType }) => {
    const keys = keysBetween(before, field.value);
    // xterm.js has sent a paste already.
    const isPaste = inputType === "insertFromPaste";
    isSending = true;
    if (keys && !isPaste) xterm.input(keys);
    isSending = false;
    if (isPaste || keys.includes("\r")) field.value = "";
  });
  // After any other key, the field no longer holds what stands before the cursor.
  xterm.onData(() => {
    if (!isSending) field.value = "";
  });
}

export function offerKeys(xterm: Terminal, row: HTMLElement): void {
  for (const button of row.querySelectorAll("button")) {
    const send = (): void => xterm.input(BUTTON_KEYS[button.value]);
    // A game cannot wait for the finger to lift. A click that no pointer has made is a screen reader's, or a key's.
    button.addEventListener("pointerdown", send);
    button.addEventListener("click", ({ detail }) => detail === 0 && send());
  }
}
