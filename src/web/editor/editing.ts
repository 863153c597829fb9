// What the editor does without knowing anything of the program. Tab is not bound, so that it moves the focus on.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";

/** A double click selects a whole name. */
const PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~";

/** The page runs the program on this key. */
const RUN_KEY = "Mod-Enter";

export const editing: Extension = [
  lineNumbers(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  drawSelection(),
  history(),
  EditorView.lineWrapping,
  EditorView.darkTheme.of(true),
  EditorView.contentAttributes.of({ "aria-label": "Forth source" }),
  EditorState.languageData.of(() => [{ commentTokens: { line: "\\" }, wordChars: PUNCTUATION }]),
  keymap.of([...defaultKeymap.filter(({ key }) => key !== RUN_KEY), ...historyKeymap]),
];
