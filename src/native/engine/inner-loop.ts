// The inner interpreter as one function, around a `br_table`.
//
//   loop:  if the token lies outside memory, fault
//          br_table on the opcode in its code field, unless that is one of the commonest four
//            dup:   check the stack, do the work, fetch the next token, br loop
//            exit:  check the return stack, pop Ip, check that and the fuel, fetch the next token, br loop
//            ...
//            any rare primitive:  return, and the driver calls a function for it
//
// Only the common primitives are here. V8 optimizes a function as a whole, and Node does not exit until it has
// finished. Every step pays fuel, but only those that jump look at it, or at whether `Ip` is still inside memory:
// code that runs straight on comes to the guard, whose zeros are no xts.

import { Access, FIRST_VALID, Field, NO_WORD, Shared, SLOT_MASK } from "../../vm/layout.ts";
import { sharedAddress } from "../../vm/memory.ts";
import { allPrimitives, Op, type Primitive } from "../../vm/primitives.ts";
import { Throw } from "../../vm/throw-codes.ts";
import { Exit } from "../convention.ts";
import { EngineReg, Mask, Table, Visit } from "../tables.ts";
import { stepLoop } from "../translate/counting.ts";
import { translatePrimitive } from "../translate/primitives.ts";
import { emitTruth } from "../translate/values.ts";
import { Label, Loop, Switch } from "../wasm/code.ts";
import type { Definition } from "../wasm/linking.ts";
import { W } from "../wasm/opcodes.ts";
// biome-ignore format: the notation has many names
import {
  addressAt, and, cellAt, choose, decrease, type Expression, emit, goTo, goToIf, increase, intAt, isBelow,
  isCellAbove, isCellSet, isEqual, isGreater, isLess, isNoPointer, lowBitsOf, minus, not, onStack, or, plus,
  register, repeatWhile, type Statement, sequence, shiftLeft, shiftRight, shortAt, toCell, when,
} from "./expressions.ts";
import { End, Frame, hash, noteBadAccess, passTo, returnFloor, Stray, Thrown, Word } from "./registers.ts";
import { Steps } from "./steps.ts";

/** Besides these, every primitive is here that jumps. */
const COMMON = `dovar docon dovalue dofield dodoes dodefer (lit) (do) unloop i i' j (local@) (local!)
  dup drop swap over rot nip tuck 2dup 2drop pick >r r> r@ rdrop 2>r 2r> @ ! +! c@ c! 2@ 2!
  + - * /mod negate 1+ 1- cells cell+ min max and or xor lshift rshift = <> < > u< 0= 0<
  (flit) (flocal@) (flocal!) f@ f! fdup fdrop fswap fover f+ f- f* f/`.split(/\s+/);

/**
 * A third of all steps are these, and the loop asks for them one by one before it uses its table. A processor
 * predicts only so many paths through one indirect jump; on an AMD Zen 3, this takes a third off large programs.
 */
const COMMONEST = [Op.Exit, Op.Docol, Op.Lit, Op.ZeroBranch];

const JUMPING = [
  ...[Op.Docol, Op.Doframe, Op.Doservice, Op.Exit, Op.Execute, Op.Throw, Op.Unframe, Op.String, Op.QueryDup],
  ...[Op.Branch, Op.ZeroBranch, Op.QueryDo, Op.Loop, Op.PlusLoop, Op.MinusLoop],
];

export const isInInnerLoop = ({ op, name }: Primitive): boolean =>
  JUMPING.includes(op) || COMMON.includes(name);

/** In `Table.Targets`: an EXECUTE has been given more than one xt. */
const MANY_TARGETS = 1;

export class InnerLoop extends Steps {
  readonly end = this.newCell();
  readonly floor = register(EngineReg.Floor);
  /** The xt of the next step, or the address that a jump leads to. It has not been checked. */
  private readonly token = this.newCell();
  private readonly loop = new Loop(this.b.code.another());
  /** The endings that steps share. `token` holds the xt to pass control to, or the head of a loop. */
  private readonly passed = new Label();
  private readonly looped = new Label();
  /** A jump leads out of memory, so the next step will be a fault. */
  private readonly strayed = new Label();
  /** `token` is no word. */
  private readonly unknown = new Label();
  /** The step has not been taken, and the driver is to see to its word. */
  private readonly declined = new Label();

  build(): Definition {
    const { loop, token, ip } = this;
    const { code } = this.b;
    this.loadRegisters();
    this.add(
      this.end.set(toCell(End)),
      this.floor.set(returnFloor),
      ip.set(choose(isBelow(minus(ip, FIRST_VALID), minus(End, FIRST_VALID)), ip, 0)),
      token.set(toCell(shiftLeft(Word, this.m.width.shift))),
      when(isEqual(Word, NO_WORD), this.fetchToken()),
      Word.set(NO_WORD),
    );
    this.b.code = loop.body;
    this.addSteps();
    this.addEndings();
    this.b.code = code.add(loop);
    return this.finish("inner-loop");
  }

  protected next(): Statement {
    return sequence(this.fetchToken(), goTo(this.loop.head));
  }

  protected pass(): Statement {
    return sequence(this.token.set(onStack), goTo(this.passed));
  }

  private fetchToken(): Statement {
    return sequence(this.token.set(cellAt(this.ip)), increase(this.ip, this.m.width.size));
  }

  private addSteps(): void {
    const { token, xt, number: opcode } = this;
    const { code } = this.b;
    const primitives = allPrimitives();
    const labels = primitives.map((primitive) => (isInInnerLoop(primitive) ? new Label() : this.declined));
    this.add(
      decrease(this.fuel, 1),
      goToIf(not(isCellAbove(this.end, token)), this.unknown),
      xt.set(lowBitsOf(token)),
      opcode.set(intAt(xt)),
    );
    for (const op of COMMONEST) emit(code, isEqual(opcode, op)).jumpIf(labels[op - Op.First]);
    this.add(minus(opcode, Op.First));
    code.add(new Switch(labels, this.unknown));
    for (const [n, label] of labels.entries()) {
      if (label === this.declined) continue;
      code.place(label);
      this.step(primitives[n]);
    }
  }

  /** Sets `Ip` from `token`. */
  private jump(): Statement {
    const { token } = this;
    return sequence(
      goToIf(not(isCellAbove(this.end, token)), this.strayed),
      goToIf(isLess(lowBitsOf(token), FIRST_VALID), this.strayed),
      this.ip.set(and(lowBitsOf(token), -this.m.width.size)),
    );
  }

  private nextIfFuel(): Statement {
    return sequence(this.stopIf(not(isGreater(this.fuel, 0)), Exit.Paused), this.next());
  }

  /** Goes on at the operand. */
  private takeBranch(): Statement {
    const { token, ip } = this;
    return sequence(
      token.set(cellAt(ip)),
      goToIf(isCellAbove(toCell(ip), token), this.looped),
      this.jump(),
      this.next(),
    );
  }

  private addEndings(): void {
    const { token, ip, fuel } = this;
    const { width } = this.m;
    const { code } = this.b;
    emit(code.place(this.looped), this.jump(), this.visit(ip, Exit.AtLoop), this.nextIfFuel());
    emit(code.place(this.strayed), Stray.set(token), ip.set(0), goTo(this.stop(Exit.Paused)));
    emit(
      code.place(this.unknown),
      noteBadAccess(this.m, Access.Execute, choose(isCellSet(token), token, Stray), toCell(0)),
      Stray.set(toCell(0)),
      goTo(this.stop(Throw.InvalidAddress)),
    );
    emit(code.place(this.passed), isGreater(fuel, 0)).jumpIf(this.loop.head);
    this.add(passTo(width, token), goTo(this.stop(Exit.Paused)));
    emit(code.place(this.declined), increase(fuel, 1), Word.set(shiftRight(this.xt, width.shift)));
    code.jump(this.stop(Exit.Declined));
  }

  /** Counts a call of a word, or a round of a loop. The driver has a look if that is a tick, or if there is native code. */
  private visit(address: Expression, exit: Exit): Statement {
    const { number } = this;
    const visits = shortAt(hash(this.m.width, address, Mask.Visit), Table.Visits);
    return sequence(
      number.set(plus(visits, 1)),
      visits.set(number),
      this.stopIf(and(number, Visit.Tick | Visit.Native), exit),
    );
  }

  private pushReturnAddress(address: Expression): Statement {
    return sequence(decrease(this.rp, this.m.width.size), addressAt(this.rp).set(address));
  }

  private enterBody(): void {
    const { ip, xt } = this;
    this.add(
      ip.set(and(this.fieldAddress(Field.Body), -this.m.width.size)),
      this.visit(xt, Exit.AtWord),
      this.nextIfFuel(),
    );
  }

  private enterFrame(): void {
    const { rp, number: slots } = this;
    const { size, shift } = this.m.width;
    this.add(
      slots.set(and(addressAt(this.xt, Field.Does * size), SLOT_MASK)),
      this.stopIf(
        isLess(minus(rp, shiftLeft(slots, shift)), this.m.layout.returnLimit + 3 * size),
        Throw.ReturnStackOverflow,
      ),
      this.pushReturnAddress(this.ip),
      this.pushReturnAddress(Frame),
      Frame.set(rp),
      repeatWhile(slots, this.pushReturnAddress(0), decrease(slots, 1)),
      this.pushReturnAddress(sharedAddress(this.m, Shared.Unframe)),
    );
    this.enterBody();
  }

  private leaveFrame(): void {
    const { rp, number: outer } = this;
    const { size } = this.m.width;
    this.add(
      this.stopIf(isNoPointer(Frame, rp, minus(this.floor, size), size), Throw.ReturnStackImbalance),
      outer.set(addressAt(Frame)),
      this.stopIf(
        isNoPointer(outer, plus(Frame, size), this.m.layout.returnBase, size),
        Throw.ReturnStackImbalance,
      ),
      rp.set(plus(Frame, size)),
      Frame.set(outer),
      this.next(),
    );
  }

  /** The table keeps the xt for as long as it is always the same. */
  private execute(): void {
    const xt = this.popped();
    const target = intAt(and(this.ip, Mask.Target), Table.Targets);
    this.add(
      target.set(choose(or(not(target), isEqual(target, lowBitsOf(xt))), lowBitsOf(xt), MANY_TARGETS)),
    );
    this.passTo(xt);
  }

  /** Ends a step that has left on the stack of WebAssembly whether it branches. */
  private branch(otherwise = sequence()): void {
    this.settle();
    this.b.code.when(this.takeBranch());
    this.add(otherwise, increase(this.ip, this.m.width.size), this.next());
  }

  private jumpTo(address: Statement): void {
    this.add(this.token.set(address));
    this.settle();
    this.add(this.jump(), this.nextIfFuel());
  }

  protected override act(primitive: Primitive): void {
    const { ip, rp } = this;
    const { code } = this.b;
    const { size } = this.m.width;
    const dropLoop = increase(rp, 2 * size);
    switch (primitive.op) {
      case Op.Docol:
        this.add(this.pushReturnAddress(ip));
        this.enterBody();
        break;
      case Op.Doframe:
        this.enterFrame();
        break;
      case Op.Unframe:
        this.leaveFrame();
        break;
      case Op.Doservice:
        this.add(goTo(this.declined));
        break;
      case Op.Exit:
        this.jumpTo(sequence(cellAt(rp), increase(rp, size)));
        break;
      case Op.Execute:
        this.execute();
        break;
      case Op.Throw:
        this.add(Thrown.set(this.popped()));
        this.settle();
        this.add(this.stopIf(isCellAbove(Thrown, toCell(0)), Exit.Thrown), this.next());
        break;
      case Op.String:
        this.pushCell(toCell(plus(ip, size)));
        this.pushCell(cellAt(ip));
        this.jumpTo(toCell(plus(ip, addressAt(ip), 2 * size - 1)));
        break;
      case Op.QueryDup:
        emitTruth(code, this.b.peek()).op(W.Eqz).when(this.next());
        this.b.push(this.b.peek());
        this.goOn();
        break;
      case Op.Branch:
        this.add(this.takeBranch());
        break;
      case Op.ZeroBranch:
        this.add(this.popped());
        code.cellOp(W.Eqz);
        this.branch();
        break;
      case Op.QueryDo:
        this.withReturns(primitive, () => {
          this.b.use(this.b.peek(), this.b.peek(1)).cellOp(W.Eq);
          translatePrimitive(this.b, Op.Do, 0);
        });
        this.settle();
        code.when(sequence(dropLoop, this.takeBranch()));
        this.add(increase(ip, size), this.next());
        break;
      case Op.Loop:
      case Op.PlusLoop:
      case Op.MinusLoop:
        this.withReturns(primitive, () => stepLoop(this.b, primitive.op));
        this.branch(dropLoop);
        break;
      default:
        super.act(primitive);
    }
  }
}
