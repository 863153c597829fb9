// The checker's results as data, and as text for people.

import { NONE } from "../analysis/flow.ts";
import type { Location } from "../host/report.ts";
import { decodeExactly, shown } from "../host/text.ts";
import { namesIn } from "./comments/declaration.ts";
import { stemOf } from "./comments/names.ts";
import { counted, type Defect, type DefectKind, isAboutReturns } from "./defects.ts";
import { declaredBy, nameOf, type Place, type WordInfo } from "./dictionary.ts";
import type { Judgement, Verdict } from "./judgement.ts";
import { describeEffect } from "./notation.ts";
import { UNKNOWN_CONVENTION } from "./reasons.ts";

export interface CheckReport {
  readonly kind: DefectKind;
  readonly word: string;
  readonly message: string;
  readonly location: Location;
  /** The word's stack comment, if it has one. */
  readonly declared?: string;
  /** What its code does, as a stack comment. */
  readonly found: string;
  /** The whole report, as the command line prints it. */
  readonly text: string;
}

export interface CheckedDefinition {
  readonly word: string;
  readonly location: Location;
  readonly verdict: Verdict;
  /** Why it is unchecked. */
  readonly reason?: string;
}

export interface CheckResult {
  readonly reports: CheckReport[];
  readonly definitions: CheckedDefinition[];
}

/** Where a colon definition, with its quotations and DOES> parts, was compiled from. */
export interface Source {
  readonly file: string;
  readonly words: WordInfo[];
  /**
   * `names` has the place of each word's name. `code` has the place that the code from each address on came
   * from.
   */
  readonly names: Map<WordInfo, Place>;
  readonly code: (Place & { readonly address: number })[];
  readonly lines: ReadonlyMap<number, Uint8Array>;
}

/** How many characters of a long line are shown on each side. */
const MARGIN = 100;

const charactersOf = (bytes: Uint8Array): string[] => [...shown(decodeExactly(bytes))];

function split({ lines }: Source, { line, column }: Place): [before: string[], after: string[]] | undefined {
  const bytes = lines.get(line);
  return bytes && [charactersOf(bytes.subarray(0, column - 1)), charactersOf(bytes.subarray(column - 1))];
}

export function locate(source: Source, place: Place = { line: 0, column: 0 }): Location {
  const isAscii =
    source.lines
      .get(place.line)
      ?.subarray(0, place.column)
      .every((byte) => byte < 0x80) ?? true;
  const column = isAscii ? place.column : (split(source, place)?.[0].length ?? 0) + 1;
  return { file: source.file, line: place.line, column };
}

function excerpt(source: Source, place: Place | undefined): string {
  const parts = place && split(source, place);
  if (!parts) return "";
  const before = (parts[0].length > MARGIN ? "..." : "") + parts[0].slice(-MARGIN).join("");
  const after = parts[1].slice(0, MARGIN).join("") + (parts[1].length > MARGIN ? "..." : "");
  const carets = "^".repeat(Math.max(1, [...after.split(/\s/, 1)[0]].length));
  return `${(before + after).replace(/[^\t\P{Cc}]/gu, " ")}\n${before.replace(/[^\t]/gu, " ")}${carets}\n`;
}

function placeOf(source: Source, word: WordInfo, { index }: Defect): Place | undefined {
  const inCode =
    index === NONE ? undefined : source.code.findLast(({ address }) => address <= word.flow[index].at);
  return inCode ?? source.names.get(word);
}

/** Says what is wrong with a word, and what that rests on besides its own code and comment. */
function describeDefect(word: WordInfo, defect: Defect): string {
  const message = defect.describe(nameOf(word));
  if (isAboutReturns(defect) || defect.kind === "type") return message;
  const learned = [...(word.widths ?? [])]
    .filter(([name]) => namesIn(declaredBy(word)).some((each) => stemOf(each) === name))
    .map(([name, width]) => `${name} is ${counted(width)} as in the other words`);
  return learned.length > 0 ? `${message}, if ${learned.join(" and ")}` : message;
}

/** The effect of a colon definition, followed by a comment that says why if it is not verified. */
export function describeJudgement(word: WordInfo, judgement: Judgement): string {
  const { verdict, reason, defect, provenEffects, found } = judgement;
  const declaration = verdict === "verified" && !provenEffects ? undefined : declaredBy(word);
  const remarks = [
    verdict === "trusted" && verdict,
    defect ? `faulty: ${describeDefect(word, defect)}` : reason && `unchecked: ${reason}`,
    declaration && `declared ${declaration.text}`,
  ].filter(Boolean);
  return describeEffect(found) + (remarks.length > 0 ? `  \\ ${remarks.join("; ")}` : "");
}

export function reportOf(
  source: Source,
  word: WordInfo,
  judgement: Judgement,
  defect: Defect,
  label: string,
): CheckReport {
  const place = placeOf(source, word, defect);
  const location = locate(source, place);
  const message = describeDefect(word, defect);
  const declared = declaredBy(word)?.text;
  const found = describeEffect(judgement.found);
  const effects = [declared && `declared ${declared}`, defect.kind !== "type" && `found ${found}`].filter(
    Boolean,
  );
  const headline = [
    `${location.file}:${location.line}:${location.column}`,
    label,
    message,
    effects.join(", "),
  ];
  const text = `${headline.filter(Boolean).join(": ")}\n${excerpt(source, place)}`;
  return { kind: defect.kind, word: nameOf(word), message, location, declared, found, text };
}

/** Says once for each file that some of its words disagree with their comments, and yet have no report. */
function notesOnConventions(definitions: readonly CheckedDefinition[]): string {
  const excused = definitions.filter(({ reason }) => reason === UNKNOWN_CONVENTION);
  const notes = [...new Set(excused.map(({ location }) => location.file))].map((file) => {
    const words = excused.filter(({ location }) => location.file === file).map(({ word }) => word);
    const cause = "their comments may follow a convention that the checker does not know";
    return `${file}: note: these words are unchecked, since ${cause}: ${words.join(" ")}\n`;
  });
  return notes.join("");
}

/** The line that counts the verdicts, after any notes. */
export function summaryLine({ definitions }: CheckResult): string {
  const count = (verdict: Verdict): number => definitions.filter((each) => each.verdict === verdict).length;
  const verdicts: Verdict[] = ["verified", "uncommented", "trusted", "unchecked", "faulty"];
  const counts = verdicts
    .filter((verdict) => count(verdict) > 0)
    .map((verdict) => `${count(verdict)} ${verdict}`);
  const line = [counted(definitions.length, "definition"), counts.join(", ")].filter(Boolean).join(": ");
  return `${notesOnConventions(definitions)}${line}\n`;
}
