// What the callers of a word may count on. A word has one meaning or several, the likeliest first, and
// a caller is blamed only if it is wrong under all of them. So one fault gives one report.

import { NONE } from "../analysis/flow.ts";
import { type Declaration, namesIn } from "./declaration.ts";
import { type Dictionary, declaredBy, type Entry, isMarked, isSystemWord, Mark } from "./dictionary.ts";
import { mayUnwind } from "./faults.ts";
import { type Finding, settingOf } from "./finding.ts";
import {
  firstReading,
  floatGrowthOf,
  growthOf,
  hasOneDepth,
  type Reading,
  readingsOf,
  type Setting,
  summaryOf,
  withFlag,
} from "./readings.ts";
import { playsWithReturns } from "./return-stack.ts";
import { astray, isKnown, isTagged, neverReturns, type Summary, summaryOfWalk, unknown } from "./summary.ts";

export type Meanings = readonly Summary[];

function isAmbiguous(declaration: Declaration, setting: Setting): boolean {
  const depths = (reading: Reading): string =>
    String([...new Set(reading.map((each) => `${growthOf(each)} ${floatGrowthOf(each)}`))].sort());
  const [first, ...others] = readingsOf(declaration, { ...setting, isDoesPart: false });
  return others.some((reading) => depths(reading) !== depths(first));
}

/** A word that is taken at its comment. Where no code shows whether an `r` is a float, it may be either. */
export function asDeclared(entry: Entry, given: Setting = {}): Meanings {
  const setting = { ...given, widths: entry.widths };
  const declaration = declaredBy(entry);
  if (!declaration || declaration.varies || declaration.data.length === 0) return [unknown()];
  const isEither = !setting.floats && namesIn(declaration).some((name) => /^r\d*$/i.test(name));
  const meanings = (isEither ? [{ ...setting, floats: true }, setting] : [setting]).map((each) =>
    summaryOf(firstReading(declaration, each)),
  );
  const isOpen = declaration.isVague || (!isMarked(entry, Mark.System) && isAmbiguous(declaration, setting));
  return isOpen || !isTagged(meanings[0]) ? [...meanings, unknown()] : meanings;
}

export function ofDeferred(entry: Entry): Meanings {
  const mayNotReturn = /error|abort|fail|throw|die|panic|fatal|quit/i.test(entry.name);
  return [...asDeclared(entry), ...(mayNotReturn ? [neverReturns()] : [])];
}

/** A DOES> child whose action is not known may have a comment of its own. */
export function ofChild(child: Entry, action: Meanings): Meanings {
  const [declared] = isKnown(action[0]) ? [] : asDeclared(child, { isDoesPart: true });
  return declared && isKnown(declared) ? [declared, ...action] : action;
}

export function ofTrusted(entry: Entry, { walk }: Finding): Meanings {
  const ends = walk.exits.length === 0 ? [neverReturns()] : [];
  return [...asDeclared(entry, settingOf(entry, walk)), ...(playsWithReturns(walk) ? [astray()] : ends)];
}

/** What the code does, where it can be followed to every exit. */
export function asFound(dictionary: Dictionary, { walk, reading }: Finding): Meanings {
  if (playsWithReturns(walk)) return [astray()];
  if (walk.lostAt !== NONE || walk.runsAway) return [unknown()];
  const found = summaryOfWalk(walk);
  const summary =
    reading && !hasOneDepth(reading)
      ? { ...found, exits: found.exits.map((path) => withFlag(reading, path)) }
      : found;
  // With no comment to confirm it, the result is only as good as the guesses at the callees.
  const isGuessed = !reading && [...walk.doubts.keys()].some((xt) => dictionary.entries.has(xt));
  return isGuessed || !isTagged(summary) ? [summary, unknown()] : [summary];
}

/** A word that runs code which it is handed often says nothing of what that code does. */
function runsAnything(dictionary: Dictionary, entry: Entry): boolean {
  if (isMarked(entry, Mark.System)) return false;
  if (isMarked(entry, Mark.DoesPart)) return true;
  if (namesIn(declaredBy(entry)).some((name) => /(^|[^e])xt|cfa|^'|quot|^fn|func/i.test(name))) return true;
  return dictionary
    .calleesOf(entry)
    .some((callee) => ["evaluate", "included"].some((name) => isSystemWord(callee, name)));
}

/** A word with no fault, whose code or comment leaves something open. */
export function ofUnchecked(dictionary: Dictionary, entry: Entry, finding: Finding): Meanings {
  const found = asFound(dictionary, finding);
  if (isKnown(found[0])) return found[0].exits.length > 1 ? [found[0], unknown()] : found;
  if (mayUnwind(finding.walk)) return [...asDeclared(entry, settingOf(entry, finding.walk)), unknown()];
  if (!finding.reading || playsWithReturns(finding.walk)) return found;
  const meanings = [
    summaryOf(finding.reading),
    ...asDeclared(entry, settingOf(entry, finding.walk)).slice(1),
  ];
  return runsAnything(dictionary, entry) ? [...meanings, unknown()] : meanings;
}

/** Callers may have been written for the comment or for the code. */
export function ofFaulty(dictionary: Dictionary, entry: Entry, finding: Finding): Meanings {
  const found = asFound(dictionary, finding);
  const { exits } = found[0];
  if (!declaredBy(entry)) return isKnown(found[0]) ? [unknown()] : found;
  const singly = exits.length > 1 ? exits.map((path) => ({ exits: [path] })) : [];
  return [...asDeclared(entry, settingOf(entry, finding.walk)), ...found, ...singly];
}
