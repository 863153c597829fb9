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
  /** It came with other keys or hard on their heels, as in a paste of any kind. */
  readonly isRushed: boolean;
}

const KEY = new RegExp(`${ESC}\\[[0-?]*[ -/]*[@-~]|${ESC}O[A-Z]|${ESC}[a-z\x7f]|\r\n|\\p{Cc}|\\P{Cc}+`, "gu");
const UNFINISHED = new RegExp(`${ESC}\\[[0-?]*$`);

/** A terminal that does not mark a paste gives it away by sending several lines at once. */
const SEVERAL_LINES = /[\r\n][^\r\n]+[\r\n]/;

/** No person presses two keys this quickly. */
const RUSH_MS = 10;

export const isEnter = (text: string): boolean => text === "\r" || text === "\n";

export class KeyQueue {
  /** The next key is the last of `#front`; newer ones are in `#back`. A long paste stays linear that way. */
  #front: Key[] = [];
  #back: Key[] = [];
  #unfinished = "";
  #isInPaste = false;
  #addedAt = -Infinity;

  /** Whether a marked paste has begun and not ended. */
  get isInPaste(): boolean {
    return this.#isInPaste;
  }

  get isEmpty(): boolean {
    return this.#front.length + this.#back.length === 0;
  }

  add(received: string): void {
    const text = this.#unfinished + received;
    // Outside a paste an ESC at the end is the Escape key, which a game must get at once.
    this.#unfinished = UNFINISHED.exec(text)?.[0] ?? (this.#isInPaste && text.endsWith(ESC) ? ESC : "");
    const looksPasted = SEVERAL_LINES.test(text);
    const keys = text.slice(0, text.length - this.#unfinished.length).match(KEY) ?? [];
    const now = performance.now();
    const isRushed = keys.length > 1 || this.#isInPaste || now - this.#addedAt < RUSH_MS;
    this.#addedAt = now;
    for (const key of keys) {
      if (key === PASTE_START || key === PASTE_END) this.#isInPaste = key === PASTE_START;
      else
        this.#back.push({
          text: key === "\r\n" ? "\r" : key,
          isPasted: this.#isInPaste || looksPasted,
          isRushed,
        });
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

  /** Puts `text` before the waiting keys, as if it had been pasted. */
  pasteFirst(text: string): void {
    for (const key of text.match(KEY)?.reverse() ?? [])
      this.putBack({ text: key, isPasted: true, isRushed: true });
  }

  /** Takes the text of all the keys. A paste that has not ended is taken to have. */
  takeAll(): string {
    let text = "";
    for (let key = this.take(); key; key = this.take()) text += key.text;
    this.#isInPaste = false;
    return text;
  }

  includes(text: string): boolean {
    return [this.#front, this.#back].some((keys) => keys.some((key) => key.text === text));
  }

  /** Drops the keys up to the first that is `text`, and that one. */
  dropThrough(text: string): void {
    while (!this.isEmpty && this.take()?.text !== text);
  }
}
