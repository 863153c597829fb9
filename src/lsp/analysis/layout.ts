// What loading a file shows of its layout: the structure that each line lies in, and the lines that are no code.
// No word is known by its name here. A name that leaves more on the stack while compiling has opened a structure,
// which lasts until those cells are gone.

import { Reg } from "../../vm/layout.ts";
import type { Machine } from "../../vm/machine.ts";
import { depth } from "../../vm/stacks.ts";
import type { Span } from "./text.ts";

/** What lies on top of the stack, as in forth/editor/services.fs. */
export enum Top {
  Plain,
  Item,
  Clause,
}

export interface StackShape {
  readonly depth: number;
  /** It differs if the top two cells do. */
  readonly mark: number;
}

export function stackShape(m: Machine): StackShape {
  const count = depth(m);
  const cell = (i: number): number =>
    i < count ? m.view.getInt32(m.registers[Reg.Sp] + i * m.width.size, true) : 0;
  return { depth: count, mark: cell(1) * 0x1_0000 + (cell(0) & 0xffff) };
}

/** How things stand after a name. */
export interface Outcome {
  readonly stack: StackShape;
  readonly top: Top;
  readonly isCompiling: boolean;
  /** Whether it has parsed the rest of the line as text. */
  readonly hasTakenRest: boolean;
  /** Whether the newest word has nothing in its body yet, as after CREATE. */
  readonly isBodyEmpty: boolean;
}

/** What a name has done. */
export interface Step extends Outcome {
  readonly span: Span;
  /** The line on which it has stopped parsing. */
  readonly endLine: number;
  readonly kind: "comment" | "number" | "skipping" | "other";
  readonly isDefining: boolean;
  /** The mark of the last item of the control-flow stack that it has made. */
  readonly item?: number;
  /** Whether it is one of Weft's words, and has defined a word with a name. */
  readonly isSystemDefiner: boolean;
  /** Whether, outside a definition, it may have begun something that later lines belong to. */
  readonly mayBeginBlock: boolean;
  readonly failure?: string;
}

export interface Structure {
  /** A record is what BEGIN-STRUCTURE begins. */
  readonly kind: "definition" | "control" | "record";
  /** The line that has opened it. */
  readonly line: number;
  /** Whether it was opened on the first line of its definition, which already counts as one level. */
  readonly isInHeading: boolean;
  /** False for a colon definition. A control structure outside one is a definition with cells. */
  readonly hasCells: boolean;
  /** Its cells lie between these depths of the stack. */
  readonly base: number;
  top: number;
}

/** A line that the text interpreter has begun. */
export interface CodeLine {
  readonly first: Span;
  readonly firstKind: Step["kind"];
  /** The innermost structure that is open at its start, or the outermost that its first name closes. */
  within?: Structure;
  /** Where the name stands that closes or divides that structure, as THEN and ELSE do. */
  edge?: "first" | "later";
  /** The structure that is open at its end. */
  after?: Structure;
  /** Whether it holds more than comments. */
  hasCode: boolean;
  /** Where its last name starts, if that begins a comment. */
  comment?: number;
  /** Whether one of its names may have begun something that later lines belong to, though no structure shows that. */
  mayBeginBlock: boolean;
  /** Whether it ends outside a definition, but with more on the stack or still compiling. */
  leavesWork: boolean;
  /** Whether the blanks at its end have been parsed as text. */
  endsInText: boolean;
}

/** Lines that may not be what they seem. The last is Infinity if that holds to the end of the file. */
export interface Doubt {
  readonly first: number;
  last: number;
  readonly reason: string;
}

export class Layout {
  readonly code: (CodeLine | undefined)[] = [];
  /** The lines that a word has read or looked at. */
  readonly data = new Set<number>();
  /** The lines that a word such as [IF] has passed over. */
  readonly skipped = new Set<number>();
  /** Each begins at a failure, or with the definition that holds it, and ends before the next sound definition. */
  readonly doubts: Doubt[] = [];
  /** The last line that has been interpreted, read or skipped. */
  lastLine = -1;
  /** The line on which the program first took the id of this file, with which it can read lines uncounted. */
  handedOver?: number;
  /** Whether the file has been loaded to its end. */
  isComplete = false;

  #open: Structure[] = [];
  /** The line that is being interpreted, unless that has been done before. */
  #current?: CodeLine;
  #line = -1;
  /** How things stood before the name that is being interpreted. */
  #before = { stack: { depth: 0, mark: 0 }, top: Top.Plain, isDefining: false };
  /** The depth of the stack at the start of the last line that began outside a definition. */
  #restingDepth = 0;
  /** The line on which the last failure was. */
  #failedAt = -1;

  get #definition(): Structure | undefined {
    return this.#open.find(({ kind }) => kind === "definition");
  }

  beginName(stack: StackShape, isDefining: boolean): void {
    this.#before = { stack, top: this.#before.top, isDefining };
  }

  endName(step: Step): void {
    const { span, endLine, kind } = step;
    const isFirst = span.line !== this.#line;
    if (isFirst) this.#beginLine(step);
    if (step.failure) this.#doubt(span.line, step.failure);
    const touched = this.#follow(step);
    const line = this.#current;
    if (line) {
      if (touched && touched.line < span.line) this.#noteEdge(line, touched, isFirst);
      line.after = this.#open.at(-1);
      line.hasCode ||= kind !== "comment";
      line.comment = kind === "comment" ? span.start : undefined;
    }
    const known = this.code[span.line];
    if (known && step.hasTakenRest && kind !== "comment") known.endsInText = true;
    this.#noteBlock(step);
    for (let at = span.line + 1; at <= endLine; at++)
      (kind === "skipping" ? this.skipped : this.data).add(at);
    this.#line = endLine;
    this.lastLine = Math.max(this.lastLine, endLine);
    this.#before.top = step.top;
  }

  see(line: number, isWholeFile: boolean): void {
    if (isWholeFile) this.handedOver ??= line;
    else this.data.add(line);
  }

  /** Something is closed that the program has left open. */
  noteUnclosed(): void {
    this.#doubt(this.#definition?.line ?? this.#line, "a definition or a control structure is not closed");
  }

  /** The definition lacks its end. If a name has shown that, its line is about to be interpreted again. */
  abandonDefinition(again?: number): void {
    if (again === this.#line && again !== this.#definition?.line) {
      this.code[again] = undefined;
      this.#line = -1;
    }
    this.#open = this.#open.filter(({ kind }) => kind === "record");
    this.#before.isDefining = false;
  }

  end(): void {
    this.isComplete = true;
    this.#open = [];
    this.#line = -1;
  }

  #beginLine({ span, kind }: Step): void {
    if (!this.#before.isDefining) this.#restingDepth = this.#before.stack.depth;
    this.#current = undefined;
    if (this.code[span.line]) return;
    this.#current = {
      first: span,
      firstKind: kind,
      within: this.#open.at(-1),
      hasCode: false,
      mayBeginBlock: false,
      leavesWork: false,
      endsInText: false,
    };
    this.code[span.line] = this.#current;
  }

  #noteEdge(line: CodeLine, touched: Structure, isFirst: boolean): void {
    if (isFirst) Object.assign(line, { within: touched, edge: "first" });
    else if (touched === line.within && touched.kind === "control") line.edge ??= "later";
  }

  #noteBlock({ isDefining, isCompiling, kind, stack, mayBeginBlock }: Step): void {
    const line = this.#current;
    if (!line) return;
    if (kind === "skipping") line.mayBeginBlock = true;
    else if (!isDefining && !this.#before.isDefining) line.mayBeginBlock ||= mayBeginBlock;
    line.leavesWork = !isDefining && (isCompiling || stack.depth > this.#restingDepth);
  }

  #doubt(line: number, reason: string): void {
    this.#failedAt = line;
    if (this.doubts.at(-1)?.last === Infinity) return;
    this.doubts.push({ first: this.#definition?.line ?? line, last: Infinity, reason });
  }

  /** Brings the open structures up to date. Gives the outermost that the name has closed or divided. */
  #follow(step: Step): Structure | undefined {
    const { stack, isDefining, span } = step;
    const before = this.#before;
    const open = this.#open;
    const begin = (kind: Structure["kind"], base: number): undefined => {
      const line = this.#current?.first.line ?? span.line;
      const outer = open.at(-1);
      const isInHeading = outer?.line === line && (outer.isInHeading || !outer.hasCells);
      const hasCells = kind !== "definition" || step.item !== undefined;
      open.push({ kind, line, isInHeading, hasCells, base, top: stack.depth });
    };
    if (isDefining && !before.isDefining) return begin("definition", -Infinity);
    if (!isDefining && before.isDefining) return this.#endDefinition();

    let closed: Structure | undefined;
    while (stack.depth <= (open.at(-1)?.base ?? -Infinity)) closed = open.pop();
    const inner = open.at(-1);
    if (!isDefining) {
      if (step.isSystemDefiner && stack.depth > before.stack.depth) begin("record", before.stack.depth);
      return closed;
    }
    if (!inner) return closed;
    if (stack.depth > before.stack.depth && !this.#hasReachedUnder(step))
      return begin("control", before.stack.depth);
    if (step.top === Top.Clause && step.item !== undefined && inner.kind === "control") {
      open.pop();
      (open.at(-1) as Structure).top = stack.depth;
      return inner;
    }
    const isReplaced = step.item !== undefined && stack.mark !== before.stack.mark;
    const isDivided = stack.depth !== inner.top || isReplaced;
    inner.top = stack.depth;
    return closed ?? (isDivided && inner.hasCells ? inner : undefined);
  }

  /** Whether the name has put its item beneath what the innermost structure has, as WHILE does. */
  #hasReachedUnder({ stack, top, item }: Step): boolean {
    const before = this.#before;
    if (item === undefined || item === stack.mark || !this.#open.at(-1)?.hasCells) return false;
    return stack.mark === before.stack.mark || (top === Top.Plain && before.top === Top.Plain);
  }

  #endDefinition(): Structure | undefined {
    const definition = this.#definition;
    if (!definition) return undefined;
    this.#open.length = this.#open.indexOf(definition);
    const doubt = this.doubts.at(-1);
    if (doubt?.last === Infinity && this.#failedAt < definition.line) doubt.last = definition.line - 1;
    return definition;
  }
}
