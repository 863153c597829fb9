// The process that terminal.ts starts: asks one question on the terminal, and prints the bytes of the answer.

import { writeFileSync } from "node:fs";
import { getRawInput, question as readLine } from "readline-sync";

const question: { text: string; hidesTyping: boolean } = JSON.parse(process.env.WEFT_QUESTION ?? "");

/** Linux silently drops what is typed on a line beyond this many bytes. */
const FULL_LINE = 4095;

/** The last character of a text whose code units are the bytes of UTF-8. */
const LAST_CHARACTER = /[^\x80-\xbf][\x80-\xbf]*$/;

/** Does for the keys of raw mode what a terminal does for a line. */
function edited(keys: string): string {
  let line = "";
  for (const key of keys) {
    if (key === "\b" || key === "\x7f") line = line.replace(LAST_CHARACTER, "");
    else line += key;
  }
  return line;
}

// Ctrl-C reaches Weft too, which decides what becomes of the question.
process.on("SIGINT", () => {});

/** Returns the keys that were typed, up to Enter. */
function readKeys(text: string): string {
  const options = {
    // The text is given as a placeholder, so that nothing in it is taken for one.
    phContent: () => text,
    hideEchoBack: question.hidesTyping,
    mask: "",
    history: false,
    encoding: "latin1",
  };
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is readline-sync's notation
  readLine("${text}", options);
  // The result of readLine has lost its control characters. Here a zero stands for the end of the input.
  return getRawInput().split(/[\r\n\0]/)[0];
}

let keys = readKeys(question.text);
while (keys.length >= FULL_LINE)
  keys = readKeys(`A line must be shorter than ${FULL_LINE} bytes.\n${question.text}`);
writeFileSync(1, question.hidesTyping ? edited(keys) : keys, "latin1");
