// Turns a tape of random numbers into a Forth program. It keeps count of the stacks, so that most
// programs run far, and now and then lets them go wrong.

import fc from "fast-check";
import { CELLS, MAX_N } from "../support/width.js";

/** Text for a program with 64-bit cells only. */
const wide = (text) => (CELLS === 64 ? text : "");

export const tapes = fc.array(fc.noBias(fc.nat(9999)), { minLength: 0, maxLength: 700, size: "max" });

/** What every program finds defined. `vary` gives another number each time, and `noise` fills a cell. */
export const PRELUDE = `
  create area 512 allot  create float-area 64 allot  variable var  0 value val  variable seed
  defer hook  7 constant seven  0 4 +field first 4 +field second drop
  : vary ( -- x ) seed @ 1103515245 * 12345 + dup seed ! 8 rshift $ffffff and ;
  : noise ( -- x ) vary vary 21 lshift xor ${wide("vary 42 lshift xor")} ;
  : array ( "name" -- ) create 16 cells allot does> swap 15 and cells + ;  array row
  : adder ( n "name" -- ) create , does> @ + ;  5 adder five+
  : ?return ( flag -- ) if rdrop then ;
  : skip-cell ( -- ) r> cell+ >r ;
  : maybe ( x -- x true | false ) dup 1 and if true else drop false then ;
  : reset ( -- ) area 512 erase  float-area 64 erase  0 row 16 cells erase  0 var !  0 to val  1 seed !  ['] 1+ is hook ;
`;

const NUMBERS = `0 1 2 3 -1 -2 4 7 8 31 32 33 255 256 1000 -1000 65535 $7fffffff $80000000 $55555555
  ${wide(`63 64 65 $ffffffff $100000000 $100000001 $-80000000 $-80000001 $-100000000 $20000000000000 $20000000000001
  $-20000000000001 $7fffffffffffffff $8000000000000000 $5555555555555555 noise noise noise`)}
  vary vary vary vary vary noise noise val seven`.split(/\s+/);

const byte = "255 and area +";
const float = "7 and floats float-area +";

/** Sets the upper half of a cell, half of the time. */
const high = "vary 1 and 32 lshift";

/** By effect, as "takes leaves" or "takes leaves floatTakes floatLeaves". */
const PHRASES = Object.entries({
  "1 1": `negate|1+|1-|2*|2/|cells|cell+|invert|0=|0<|0<>|0>|abs|five+|first|second|row @|hook|3 /|8 /|7 mod|16 mod|-5 /
    |255 and|3 lshift|5 rshift|2 arshift|10 *|${byte} @|${byte} c@|${byte} w@|${byte} l@ 1+|dup ${byte} w! noise|dup ${byte} l! noise|${byte} dup c@ swap 1+ c@ +|>r r@ r> +|['] 1+ execute
    |['] five+ execute|['] second execute|maybe 0= if 9 then|?dup if 1+ else 5 then|?dup 0= if 5 then|dup 0< 0= and
    |${CELLS - 1} lshift|${CELLS - 1} rshift|${CELLS - 1} arshift|${CELLS} rshift|${MAX_N} and|${MAX_N} +|${MAX_N} /|${MAX_N} mod
    ${wide(`|32 lshift|32 rshift|32 arshift|53 rshift|11 rshift 1+|$ffffffff and|$ffffffff and dup *|$ffffffff and 1+|$100000000 *
    |$100000000 /|$100000000 mod|$100000001 /|$-100000000 mod|$100000000 or|$100000000 and 0=|$100000000 and if 1 else 2 then
    |$20000000000001 and|1 and $20000000000000 +|1 and $20000000000000 + $20000000000001 <|$80000000 +|$ffffffff u>`)}`,
  "2 1": `+|-|*|and|or|xor|min|max|lshift|rshift|arshift|=|<>|<|>|u<|u>|<=|umin|nip|1 or /|1 or mod|1023 and 1+ mod
    |0< swap 0= or|0< swap 0< xor|${CELLS - 1} and lshift|${CELLS - 1} and rshift|15 and swap 255 and -|1 and if 1+ then`,
  "2 2": "swap|um*|m*|1 or /mod|2>r 2r@ 2drop 2r>|dnegate|0 swap 1 or um/mod|swap s>d rot 1 or fm/mod",
  "3 3": "rot|-rot|2 roll|vary 1 and roll",
  "3 2": "dup 0= - >r r@ abs 1 rshift 0 max umin r> um/mod|2 or >r 7 and r> fm/mod",
  "3 1": "within|255 and 1+ >r 255 and r> */",
  "4 2": "d+|d-|2nip",
  "1 2": `dup|s>d|${byte} 2@`,
  "2 3": "over|tuck|1 pick|vary 1 and pick",
  "2 4": "2dup",
  "1 0": `drop|var !|var +!|to val|.|31 and 64 + emit|1 and if ['] 2* else ['] negate then is hook|${byte} 9 65 fill`,
  "2 0": `2drop|${byte} !|${byte} c!|${byte} +!|row !|${byte} swap ${byte} 12 move|${byte} swap ${byte} 5 move
    |${byte} swap ${byte} vary 127 and move|${byte} swap 63 and 1 fill|${byte} vary 127 and rot fill`,
  "3 0": `${byte} 2!`,
  "0 1": `var @|depth|fdepth|['] seven execute|['] val execute|s" text" + 1- c@|sp@`,
  "0 0 0 1": "1.5e|3e9|-1e19|-0e|1e300|0.1e",
  "0 0 1 1": "fnegate|fabs|fabs fsqrt|floor|fsin|fdup f*",
  "0 0 2 1": "f+|f-|f*|f/|fmax|fatan2",
  "0 0 2 2": "fswap",
  "0 0 3 3": "frot",
  "0 0 2 3": "fover",
  "1 0 0 1": `s>f|${float} f@`,
  "1 0 1 0": `${float} f!`,
  "0 1 1 0": "f>s|f0<",
  "0 1 2 0": "f<|f=",
}).flatMap(([effect, texts]) =>
  texts.split("|").map((text) => [text.trim(), ...effect.split(" ").map(Number)]),
);

/** These fault, throw, or change a depth behind the generator's back. */
const MISCHIEF =
  `drop|2drop 2drop|dup|fdrop|1e|?dup|maybe|0 @|vary 1 and area * @|/|/mod|um/mod|fm/mod|pick|roll|r>  >r|rp@|rdrop
  |vary 3 and throw|vary 7 and 0= 9 and throw|abort|vary 1 and ?return|skip-cell dup|sp@ @|sp@ sp!|sp@ cell+ sp!
  |vary 3 and 0 ?do i loop|vary 3 and 0 ?do drop loop|5 execute|area -1 0 fill|vary 15 and 0= abort" no"
  |['] r@ execute|['] dup execute|area vary invert 8 move|vary 1 and if exit then|3 n>r nr> drop
  ${wide(`|${high} area + @|area $100000000 + c@|1 ${high} area + !|1 area ${high} + c!|1 var ${high} + +!|area ${high} + f@
  |area $100000000 - 2@|area 8 ${high} + 0 fill|area ${high} + 8 0 fill|area area 8 + 8 ${high} + move|area area ${high} + 8 move
  |1 ['] 1+ ${high} + execute|1 ['] 1+ $100000000 + execute|1 2 1 ${high} + pick|1 2 1 ${high} + roll|1 $100000000 pick
  |sp@ ${high} + sp!|rp@ ${high} + rp!|r> ${high} + >r|${high} throw|noise throw|area 1 ${high} + type|1 ['] 1+ ${high} + is hook hook
  |area 2 0 do dup @ var +! $100000000 + loop drop|area $100000004 + area $100000000 + do i c@ var +! loop`)}`
    .split("|")
    .map((text) => text.trim().replaceAll("\n", " "));

/**
 * What Gforth may do otherwise: words that it lacks, addresses, shifts by a cell's width or more, quotients
 * and conversions that do not fit, inexact functions, NaNs, and a loop in which it cannot see the locals.
 */
const NOT_PORTABLE =
  /arshift|sp@|depth|^(64 )?[lr]shift$|\*\/|fm\/mod|^1 or (\/|mod)|f>s|fsin|fatan2|fmax|^ahead|n>r|^try/;

class Writer {
  words = [];

  constructor(tape, isPortable) {
    this.tape = tape.values();
    this.isPortable = isPortable;
    this.phrases = this.allowed(PHRASES);
  }

  allowed(choices) {
    return choices.filter(([text]) => !(this.isPortable && NOT_PORTABLE.test(text)));
  }

  /** A spent tape gives zeros, which choose the simplest of everything. */
  below(count) {
    return (this.tape.next().value ?? 0) % count;
  }

  among(items) {
    return items[this.below(items.length)];
  }

  say(text) {
    this.text.push(text);
  }

  /** Pushes or consumes items until the stacks are so deep. */
  level(data, floats = this.floats) {
    for (; this.data < data; this.data++) this.say(this.among([...NUMBERS, ...this.names]));
    for (; this.data > data; this.data--) this.say(this.data > 1 ? "xor" : "var +!");
    for (; this.floats < floats; this.floats++) this.say("vary s>f");
    for (; this.floats > floats; this.floats--) this.say(this.floats > 1 ? "f+" : "float-area f!");
  }

  apply([text, takes, leaves, floatTakes = 0, floatLeaves = 0]) {
    this.level(Math.max(takes, this.data), Math.max(floatTakes, this.floats));
    this.say(text);
    this.data += leaves - takes;
    this.floats += floatLeaves - floatTakes;
  }

  /** Some code that leaves the depths as it found them. `scope` holds inside it. */
  block(scope = {}) {
    const { data, floats, names, unloop, nesting } = this;
    Object.assign(this, { nesting: nesting + 1 }, scope);
    for (let count = this.below(6); count > 0; count--) this.statement();
    this.level(data, floats);
    Object.assign(this, { names, unloop, nesting });
  }

  /** Each `_` in the pattern is a block, each `?` takes a flag, and `!` is an early exit. */
  structure(pattern, scope) {
    for (const part of pattern.split(" ")) {
      if (part === "_") this.block(scope);
      else if (part === "?") this.apply([this.among(["1 and", "0<", "3 and 0="]), 1, 0]);
      else if (part === "!") this.leave();
      else this.say(part);
    }
  }

  leave() {
    const { data, floats } = this;
    this.level(...this.results);
    this.say(`${this.unloop} exit`);
    Object.assign(this, { data, floats });
  }

  /** A flag must not change the depth inside a loop's pattern, so those test `vary`. */
  control() {
    const outer = this.names.filter((name) => /^x/.test(name));
    const counted = {
      names: [...outer, "i", ...(this.names.includes("i") ? ["j"] : [])],
      unloop: `unloop ${this.unloop}`,
    };
    const held = { names: [...outer, "r@"], unloop: `rdrop ${this.unloop}` };
    const guarded = { names: outer, unloop: `endtry ${this.unloop}` };
    const patterns = [
      ["? if _ then"],
      ["? if _ else _ then"],
      ["? if ! then"],
      ["vary 3 and case 0 of _ endof 2 of _ endof endcase"],
      ["4 0 do _ loop", counted],
      ["9 5 do _ i cells area + @ i 6 - 3 mod + i 2 rshift + var +! loop", counted],
      ["9 0 do _ r> 1+ 8 min >r loop", counted],
      ["vary 3 and 0 ?do _ loop", counted],
      ["10 -3 do _ 4 +loop", counted],
      ["-4 5 do _ -3 +loop", counted],
      [`${MAX_N - 1n} ${MAX_N - 15n} do _ vary 7 and 3 + +loop`, counted],
      ["$80000002 $7ffffffe do _ loop", counted],
      [`${MAX_N} 0 do _ ${MAX_N / 3n} +loop`, counted],
      [`${2n ** BigInt(CELLS / 2) + 2n} dup 4 - do _ loop`, counted],
      ["0 9 do _ vary 3 and invert +loop", counted],
      ["0 6 -do _ 2 -loop", counted],
      ["5 0 do _ vary 3 and 0= if leave then _ loop", counted],
      ["vary >r _ rdrop", held],
      ["vary 7 2 n>r _ nr> + + var +!", { names: outer, unloop: `nr> drop 2drop ${this.unloop}` }],
      ["try _ vary 3 and throw _ iferror var +! then endtry", guarded],
      ["try _ 0 restore var +! endtry", guarded],
      ["3 >r begin _ r> 1- dup >r 0= until rdrop", held],
      ["begin _ vary 3 and while _ repeat"],
      ["begin vary 3 and while _ vary 3 and while _ repeat _ else _ then"],
      ["ahead begin _ [ 1 cs-roll ] then _ vary 1 and until"],
      ["vary 1 and if begin _ [ 1 cs-roll ] then _ vary 1 and until"],
      ["begin _ begin _ vary 3 and [ 1 cs-roll ] until _ vary 3 and until"],
    ];
    this.structure(...this.among(this.allowed(patterns)));
  }

  call() {
    const [name, takes, leaves, ...floats] = this.among(this.words);
    const chosen = `vary 1 and if ['] ${name} else ['] ${name} then`;
    const text = this.among([name, name, name, `['] ${name} execute`, `${chosen} 0 + val + val - execute`]);
    if (this.below(4) < 3) this.apply([text, takes, leaves, ...floats]);
    else {
      const refill = " 0".repeat(Math.max(0, leaves - takes)) + " drop".repeat(Math.max(0, takes - leaves));
      this.apply([`['] ${name} catch ?dup if var +!${refill} then`, takes, leaves, ...floats]);
    }
  }

  statement() {
    const choice = this.below(40);
    const local = this.among([undefined, ...this.names.filter((name) => /^x/.test(name))]);
    if (choice === 39 && !this.isPortable) this.say(this.among(MISCHIEF));
    else if (choice > 32 && this.nesting < 3) this.control();
    else if (choice > 26 && this.words.length > 0) this.call();
    else if (choice > 24 && local) this.apply([`to ${local}`, 1, 0]);
    else if (choice > 23 && this.hasFloatLocal) this.apply(["r f+ fdup to r", 0, 0, 1, 1]);
    else if (choice > 19) this.level(this.data + 1);
    else this.apply(this.among(this.phrases));
  }

  definition() {
    const name = `w${this.words.length}`;
    const [takes, leaves] = [this.below(4), this.below(4)];
    const [floatTakes, floatLeaves] = [this.below(5) >> 2, this.below(5) >> 2];
    Object.assign(this, { text: [":", name], names: [], unloop: "", nesting: 0, hasFloatLocal: false });
    Object.assign(this, { data: takes, floats: floatTakes, results: [leaves, floatLeaves] });
    if (this.below(3) === 2) {
      this.hasFloatLocal = this.below(3) === 2;
      this.apply([`{ x1 x2 ${this.hasFloatLocal ? "f: r" : ""} }`, 2, 0, this.hasFloatLocal ? 1 : 0, 0]);
      this.names = ["x1", "x2"];
    }
    for (let count = 1 + this.below(12); count > 0; count--) this.statement();
    if (this.below(8) === 7) {
      const { data, floats } = this;
      this.say("vary 3 and if");
      this.apply(["recurse", takes, leaves, floatTakes, floatLeaves]);
      this.level(data, floats);
      this.say("then");
    }
    this.level(leaves, floatLeaves);
    this.words.push([name, takes, leaves, floatTakes, floatLeaves]);
    return `${this.text.join(" ")} ;`;
  }
}

/** Definitions, the last of which is `main ( -- i*x )`. A portable program has no fault, and runs on Gforth too. */
export function programFrom(tape, { isPortable = false } = {}) {
  const writer = new Writer(tape, isPortable);
  const lines = Array.from({ length: 1 + writer.below(5) }, () => writer.definition());
  const [name, takes, , floatTakes] = writer.words.at(-1);
  return [...lines, `: main ${"vary ".repeat(takes + 1)}${"2e ".repeat(floatTakes)}${name} ;`].join("\n");
}
