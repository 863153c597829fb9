// Strings and control structures last for as long as they are pointed to, in bounded memory.

import { describe, expect, test } from "vitest";
import { failureOf, instance } from "../support/instance.js";
import { MODES } from "../support/weft.js";
import { LEAST_MIB } from "../support/width.js";

const memory = LEAST_MIB << 20;
const env = { SHORT: "short", LONG: "x".repeat(4000) };

/** It makes 8 MiB of strings, which is as much as all of the least memory. */
const CHURN = ': churn ( -- ) 2100 0 do s" LONG" getenv 2drop loop ;';

async function small(options) {
  const forth = await instance({ memory, env, args: ["one", "two"], ...options });
  forth.evaluate(CHURN);
  return forth;
}

describe.each(MODES)("with --jit %s", (jit) => {
  test("every kind of string lasts", async () => {
    const forth = await small({ jit });
    forth.define("given", (f) => f.pushString("host"));
    forth.pushString("pushed");
    forth.evaluate(String.raw`
      2constant a  s" plain" 2constant b  s\" esc\x41" 2constant c  "quoted" 2constant d
      c" counted" constant e  s" SHORT" getenv 2constant f  given 2constant g
      [: ." printed" ;] $tmp 2constant h  s" 5%" $unescape 2constant k
      1 if s" inside" c" too" then constant m 2constant l
      : show ( c-addr u -- ) type space ;  : temporaries 40 0 do ['] cr $tmp 2drop loop ;
      churn temporaries
      a show b show c show d show e count show f show g show h show k show l show m count show`);
    expect(forth.printed()).toBe("pushed plain escA quoted counted short host printed 5%% inside too ");
  });

  test("wherever its address is kept", async () => {
    const forth = await small({ jit });
    forth.evaluate(`
      require tasker.fs
      create odd 1 c, s" unaligned" , ,
      2 cells allocate throw constant block  s" heap" block 2!
      s" my tail" 3 /string 2constant tail
      s" end" + constant past
      s" 0123456789abcdef" drop constant outer  s" inner" outer 2!
      : waits ( c-addr u -- ) 2 0 newtask pass  pause type space ;  s" task" waits pause
      : holds {: d: local w^ address u :} 2>r churn 2r> type space local type space address @ u type space ;
      s" stack" s" return" s" local" s" w^" holds type space pause
      odd 1+ 2@ type space  block 2@ type space  tail type space  past 3 - 3 type space  outer 2@ type`);
    expect(forth.printed()).toBe("return local w^ stack task unaligned heap tail end inner");
  });

  test("a quotation outlasts its control structure, among any number of others", async () => {
    const forth = await small({ jit });
    forth.evaluate(String.raw`
      create xts  2 0 do [: ." kept " s" text " type ;] , loop
      defer latest-one
      : again-and-again 600 0 do s\" 1 if [ 4000 allot ] then" 2drop
        s\" 1 if [: 7 ahead [ 4000 allot ] then ;] is latest-one then" evaluate loop ;
      unused again-and-again churn unused - .  xts perform latest-one .`);
    expect(forth.printed()).toBe("0 kept text 7 ");
  });
});

test("each evaluation gives a string of its own, with the text of the source", async () => {
  const forth = await small();
  forth.evaluate(String.raw`
    : literal-abc s\" s\" abc\"" evaluate ;
    here literal-abc over 'X' swap c!  literal-abc  s" abc"  type type type  here = .`);
  expect(forth.printed()).toBe("abcabcXbc-1 ");
});

test("a string outlasts a marker, and can be freed or resized", async () => {
  const forth = await small();
  forth.evaluate(`
    2variable v  marker gone  s" late" v 2!  gone  churn v 2@ type
    s" free" drop free .  s" free" drop 1+ free .
    s" ab" drop s" neighbour" 2drop 64 resize throw  dup 2 type  2 + 62 0 skip nip .`);
  expect(forth.printed()).toBe("late0 -60 ab0 ");
});

test("a server can push any number of strings, and each stays what it was", async () => {
  const forth = await small();
  forth.evaluate("2variable first  : keep first 2! ;");
  forth.pushString("the first request");
  forth.call("keep");
  forth.pushString("only JavaScript has this address");
  const [length, address] = [forth.pop(), forth.pop()];
  for (let i = 0; i < 100_000; i++) {
    const text = `request ${i} `.repeat(8);
    forth.pushString(text);
    if (forth.popString() !== text) expect.unreachable(`request ${i} has changed`);
    if (i === 15_000) expect(Buffer.from(forth.readBytes(address, length)).toString()).toMatch(/^only.*ess$/);
  }
  forth.evaluate("first 2@");
  expect(forth.popString()).toBe("the first request");
});

test("strings can be large and many, and too many are an error that loses none", async () => {
  const forth = await small({ memory: 64 << 20 });
  forth.pushString("y".repeat(3 << 20));
  forth.evaluate(`2constant large  create all 4000 cells allot
    : hoard 4000 0 do s" LONG" getenv drop all i th! loop ;`);
  const error = await failureOf(() => forth.evaluate("hoard"));
  expect(error).toMatchObject({ code: -257, message: expect.stringMatching(/no room for more strings/) });
  forth.evaluate("large 'y' skip nip .  all 1000 th@ 4000 'x' skip nip .  all 4000 cells erase  churn churn");
  expect(forth.printed()).toBe("0 0 ");
});
