// Leaves out the notes, and the system's words that nothing reaches. Nothing moves: what is left out becomes zeros.
//
// Forth has no types, so any cell that could be an address keeps its target. All that the program has defined is kept,
// since it may reach that by arithmetic. forth/wasi/shaking.fs says what makes a program open or closed.

import { bodyOf } from "../analysis/flow.ts";
import type { Range } from "../memory/ranges.ts";
import { Field, NOTE_CELLS, NoteKind, Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, getShared, setCell, setShared, sharedAddress } from "../vm/memory.ts";
import { redirect, type WasiHost } from "./host.ts";
import { HeaderField, hasOwnCell, headerCell, holdsData, type Part, PartKind, type Parts } from "./parts.ts";

/** The fields of a header that only an open program can read. */
const FOR_NAMES = [
  HeaderField.Previous,
  HeaderField.Chain,
  HeaderField.Wordlist,
  Field.Interpretation,
  Field.Compilation,
  HeaderField.Optimizer,
];

export interface Shaken {
  readonly isOpen: boolean;
  /** The words whose tokens the program's data holds. */
  readonly held: ReadonlySet<number>;
}

/** What a program could reach of a part by arithmetic on an address elsewhere. */
const dataOf = (m: Machine, { start, end, xt }: Part): Range => [
  xt ? bodyOf(m, xt) + (hasOwnCell(m, xt) ? m.width.size : 0) : start,
  end,
];

/** The parts that a closed program can reach from the addresses that it has been given. */
class Reach {
  readonly held = new Set<number>();
  private readonly reached = new Set<number>();
  private readonly unsearched: number[] = [];
  private readonly sharedCells = new Set<number>();
  private readonly fence: number;

  constructor(
    private readonly m: Machine,
    private readonly parts: Parts,
    private readonly host: WasiHost,
  ) {
    this.fence = host.systemEnd;
  }

  has(index: number): boolean {
    return this.reached.has(index);
  }

  addPart(index: number): void {
    if (index < 0 || this.reached.has(index)) return;
    this.reached.add(index);
    this.unsearched.push(index);
  }

  /** An address just past some data counts for that too. */
  add(address: number): void {
    const { m, parts } = this;
    if (address >= m.layout.shared && address < sharedAddress(m, Shared.Trace)) this.addShared(address);
    const index = parts.indexAt(address);
    // What points to the very start of a header, as FENCE may, points to the end of what comes before.
    if (!parts.all[index]?.xt || parts.all[index].start !== address) this.addPart(index);
    const before = parts.at(address - 1);
    if (before?.end === address && holdsData(before)) this.addPart(parts.indexAt(address - 1));
  }

  /** The bytes of two cells often look like an address, so there only that of a word or of its body counts. */
  searchData([start, end]: Range): void {
    const { m, parts } = this;
    const { size } = m.width;
    const toBody = bodyOf(m, 0);
    for (let at = start; at + size <= Math.min(end + size - 1, m.bytes.length); at++) {
      const x = m.view.getInt32(at, true);
      if (x < m.layout.shared || x > parts.here || (size > 4 && m.view.getInt32(at + 4, true) !== 0))
        continue;
      if (parts.isWord(x)) this.held.add(x);
      if (at % size === 0 || parts.isWord(x) || parts.isWord(x - toBody)) this.add(x);
    }
  }

  /** Follows the addresses in what has been reached, but not in the words for which `skips` is true. */
  finish(skips: (xt: number) => boolean): void {
    for (let index = this.unsearched.pop(); index !== undefined; index = this.unsearched.pop()) {
      if (this.parts.all[index - 1]?.kind === PartKind.Name) this.reached.add(index - 1);
      if (!skips(this.parts.all[index].xt)) this.search(index);
    }
  }

  search(index: number): void {
    const { m, parts, host } = this;
    const part = parts.all[index];
    const replacement = host.replacements.get(part.xt) ?? host.replacementsIfClosed.get(part.xt);
    if (replacement) {
      this.add(replacement);
      return;
    }
    // The field holds the class of a value.
    if (part.kind === PartKind.Word) this.add(addressAt(m, headerCell(m, part.xt, Field.End)));
    for (const next of parts.continuationsOf(index)) this.addPart(next);
    for (const cell of parts.cellsOf(part)) {
      // The program's data is searched whether it is reached or not.
      if (holdsData(part) && cell >= this.fence && cell >= dataOf(m, part)[0]) break;
      this.add(addressAt(m, cell));
    }
  }

  private addShared(address: number): void {
    const cell = address & -this.m.width.size;
    if (this.sharedCells.has(cell)) return;
    this.sharedCells.add(cell);
    this.add(addressAt(this.m, cell));
  }
}

/** A word is told from data by having a note, so each gets one that says nothing. */
function renewNotes(m: Machine, words: readonly number[]): void {
  const noteSize = NOTE_CELLS * m.width.size;
  const notes = getShared(m, Shared.DictionaryEnd);
  for (const [i, xt] of words.entries()) {
    const note = (i + 1) * noteSize;
    setCell(m, notes + note, NoteKind.Definition);
    setCell(m, notes + note + noteSize - m.width.size, xt);
    setCell(m, headerCell(m, xt, HeaderField.Note), note);
    setCell(m, headerCell(m, xt, HeaderField.File), 0);
  }
  setShared(m, Shared.NotesUsed, (words.length + 1) * noteSize);
}

function leaveOut(m: Machine, parts: Parts, reach: Reach, fence: number): void {
  for (const [index, { start, end, xt }] of parts.all.entries()) {
    if (start >= fence) return;
    if (!reach.has(index)) m.bytes.fill(0, start, Math.min(end, fence));
    else if (xt) for (const field of FOR_NAMES) setCell(m, headerCell(m, xt, field), 0);
  }
}

/** `outside` is the memory that the program has beyond the dictionary: its heap, strings and control structures. */
export function shake(m: Machine, parts: Parts, host: WasiHost, outside: readonly Range[]): Shaken {
  const fence = host.systemEnd;
  const reach = new Reach(m, parts, host);
  for (const cell of host.cleared) setCell(m, cell, 0);
  for (const xt of Object.values(host.runs)) reach.add(xt);
  for (const cell of [Shared.Unframe, Shared.Unframe + 1, Shared.ErrorReporter])
    reach.add(sharedAddress(m, cell));
  for (const part of parts.all) {
    const [start, end] = dataOf(m, part);
    if (holdsData(part) && end > fence) reach.searchData([Math.max(start, fence), end]);
  }
  for (const range of outside) reach.searchData(range);
  reach.finish((xt) => host.harmless.has(xt) || host.openers.has(xt));

  const isOpen = [...host.openers].some((xt) => reach.has(parts.indexAt(xt)));
  if (!isOpen) {
    for (const xt of host.harmless) reach.search(parts.indexAt(xt));
    for (const [index, { start }] of parts.all.entries()) if (start >= fence) reach.addPart(index);
    // The one opener that holds data points to the table of all names.
    reach.finish((xt) => host.openers.has(xt) && holdsData(parts.at(xt) as Part));
    leaveOut(m, parts, reach, fence);
  }
  const replacements = [...host.replacements, ...(isOpen ? [] : host.replacementsIfClosed)];
  const isKept = (xt: number): boolean => xt !== 0 && addressAt(m, xt) !== 0;
  for (const [xt, action] of replacements) if (isKept(xt)) redirect(m, xt, action);
  renewNotes(m, parts.all.map(({ xt }) => xt).filter(isKept));
  return { isOpen, held: reach.held };
}
