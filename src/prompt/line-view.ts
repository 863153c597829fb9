// Draws the line that is being edited. It moves the cursor only relative to where the line began and
// clears only cells that it has used, so a line can stand anywhere, even in a full-screen form.

import { advance, charactersOf } from "./characters.ts";
import { CSI, type Screen } from "./screen.ts";

const SHOWN_TAB = "    ";

/** The further lines of an entry stand beneath the first one as it is after the plain prompt. */
const MARGIN = "  ";

/** Stands for the end of a line if the entry is too tall for the screen, whose top the cursor cannot pass. */
const SHOWN_BREAK = " ↵ ";

export class LineView {
  readonly #origin: number;
  #drawn: string[] = [];
  /** How many of those characters lie before the cursor. */
  #cursor = 0;

  constructor(readonly screen: Screen) {
    this.#origin = screen.column;
  }

  #offset(characters: readonly string[], count = characters.length): number {
    return advance(this.#origin, characters.slice(0, count).join(""), this.screen.columns);
  }

  /** The characters that show `text`. A line ends with blanks up to the edge of the screen. */
  #shown(text: string, isTall: boolean): string[] {
    const { columns } = this.screen;
    const [first, ...further] = text.replaceAll("\t", SHOWN_TAB).split("\n");
    let shown = first;
    let at = advance(this.#origin, first, columns);
    for (const line of further) {
      const next = (isTall ? SHOWN_BREAK : " ".repeat(columns - (at % columns)) + MARGIN) + line;
      shown += next;
      at = advance(at, next, columns);
    }
    return charactersOf(shown);
  }

  #move(from: number, to: number): string {
    const { columns } = this.screen;
    const down = Math.floor(to / columns) - Math.floor(from / columns);
    const right = (to % columns) - (from % columns);
    const vertical = down === 0 ? "" : `${CSI}${Math.abs(down)}${down > 0 ? "B" : "A"}`;
    return vertical + (right > 0 ? `${CSI}${right}C` : "\b".repeat(-right));
  }

  /** A wide character that starts the next row leaves a cell behind it, which has to be cleared. */
  #fitted(characters: readonly string[], start: number): string {
    const { columns } = this.screen;
    let at = start;
    let text = "";
    for (const character of characters) {
      const next = advance(at, character, columns);
      text += next > advance(at, character) ? ` ${character}` : character;
      at = next;
    }
    return text;
  }

  /** Shows `before` and `after` with the cursor between them, sending only what has changed. */
  draw(before: string, after: string): void {
    const { columns, display } = this.screen;
    const isTall = this.#offset(this.#shown(before + after, false)) >= columns * display.rows();
    const head = this.#shown(before, isTall);
    const line = this.#shown(before + after, isTall);
    const old = this.#drawn;
    let same = 0;
    while (same < line.length && line[same] === old[same]) same++;
    let at = this.#offset(old, this.#cursor);
    let output = "";
    if (same < Math.max(line.length, old.length)) {
      const start = this.#offset(line, same);
      const end = this.#offset(line);
      const blanks = Math.max(this.#offset(old) - end, 0);
      output = this.#move(at, start) + this.#fitted(line.slice(same), start) + " ".repeat(blanks);
      at = end + blanks;
      // A terminal leaves the cursor in the last column until one more character comes.
      if (at % columns === 0) output += " \r";
    }
    this.screen.write(output + this.#move(at, this.#offset(line, head.length)));
    this.#drawn = line;
    this.#cursor = head.length;
  }
}
