// What a terminal sends, cut into keys that wait until something reads them.

export const ESC = "\x1b";
export const CTRL_C = "\x03";

const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;

export interface Key {
  /** One control character, one escape sequence, or a run of other characters. */
  readonly text: string;
  /** A pasted Tab is a character of the text, not a wish for completion. */
  readonly isPasted: boolean;
}

const KEY = new RegExp(`${ESC}\\[[0-?]*[ -/]*[@-~]|${ESC}O[A-Z]|${ESC}[a-z\x7f]|\r\n|\\p{Cc}|\\P{Cc}+`, "gu");
const UNFINISHED = new RegExp(`${ESC}\\[[0-?]*$`);

/** A terminal that does not mark a paste gives it away by sending several lines at once. */
const SEVERAL_LINES = /[\r\n][^\r\n]+[\r\n]/;

export class KeyQueue {
  /** The next key is the last of `#front`; newer ones are in `#back`. A long paste stays linear that way. */
  #front: Key[] = [];
  #back: Key[] = [];
  #unfinished = "";
  #isInPaste = false;

  get isEmpty(): boolean {
    return this.#front.length + this.#back.length === 0;
  }

  add(received: string): void {
    const text = this.#unfinished + received;
    // Outside a paste an ESC at the end is the Escape key, which a game must get at once.
    this.#unfinished = UNFINISHED.exec(text)?.[0] ?? (this.#isInPaste && text.endsWith(ESC) ? ESC : "");
    const looksPasted = SEVERAL_LINES.test(text);
    for (const key of text.slice(0, text.length - this.#unfinished.length).match(KEY) ?? []) {
      if (key === PASTE_START || key === PASTE_END) this.#isInPaste = key === PASTE_START;
      else this.#back.push({ text: key === "\r\n" ? "\r" : key, isPasted: this.#isInPaste || looksPasted });
    }
  }

  take(): Key | undefined {
    if (this.#front.length === 0) [this.#front, this.#back] = [this.#back.reverse(), []];
    return this.#front.pop();
  }

  /** Makes `key` the next one again. */
  putBack(key: Key): void {
    this.#front.push(key);
  }

  includes(text: string): boolean {
    return [this.#front, this.#back].some((keys) => keys.some((key) => key.text === text));
  }

  /** Drops the keys up to the first that is `text`, and that one. */
  dropThrough(text: string): void {
    while (!this.isEmpty && this.take()?.text !== text);
  }
}
