// The lazy language, whose graphs run as threaded code and rewrite themselves.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { QUICK_MODES } from "../support/weft.js";
import { atOneWidth, CELLS } from "../support/width.js";
import { headlines, language, OVERFLOW, success } from "./session.js";

const { run, typed, answered, example } = language("lazy");

const DEFINITIONS = String.raw`
nfib n = if n < 2 then 1
  else nfib (n - 1)
    + nfib (n - 2) + 1
isEven n = n == 0 || isOdd (n - 1)
isOdd n = n /= 0 && isEven (n - 1)
primes = sieve [2..]
sieve ns = head ns : sieve (filter (\n -> n % head ns /= 0) (tail ns))
foldr = "not the prelude's"`;

const RESULTS = [
  ["S K K 5", "5"],
  ["[1 + 2 * 3, 10 - 3 - 2, -7 / 2, (-7) / 2, (-7) % 2, 2 - -1]", "[7, 5, -3, -4, 1, 3]"],
  [
    '[1 < 2, 2 <= 1, "a" == "a", [1, [2]] == [1, [2]], [1] == [1, 2], [1..] /= [2..]]',
    "[true, false, true, true, false, true]",
  ],
  ["[K, K 1, (+) 1, map]", "[<function>, <function>, <function>, <function>]"],
  [String.raw`(\x y -> x) 1 (error "unused") + (λx. x) 2`, "3"],
  ["[true || head [], false && head [], null [head []]]", "[true, false, false]"],
  ["let f n = if n == 0 then 1 else n * f (n - 1) in f 10", "3628800"],
  ["let ones = 1 : ones in take 3 ones", "[1, 1, 1]"],
  ["sum . map (* 2) . filter odd $ [1..5] ++ [7]", "32"],
  ["[reverse [1..3], concat [[1], [], [2]], [3..1], drop 2 [1..3]]", "[[3, 2, 1], [1, 2], [], [3]]"],
  [
    "[takeWhile (< 9) (iterate (* 2) 1), dropWhile even [2, 3], take 1 (repeat 0)]",
    "[[1, 2, 4, 8], [3], [0]]",
  ],
  [
    "[abs (-1), min 1 2, max 1 2, product [1..4], any even [1..], all odd [1..]]",
    "[1, 1, 2, 24, true, false]",
  ],
  ["foldr", `"not the prelude's"`],
  // Each of these makes many times the nodes that the heap holds.
  ["nfib 16", "3193"],
  ["nth 40 primes", "173"],
  ["isEven 2001", "false"],
  ["length [1..3000]", "3000"],
];

describe.each(QUICK_MODES)("--jit %s", (jit) => {
  test("results, in a small heap", async () => {
    const { rows, stderr } = await answered(RESULTS, {
      definitions: DEFINITIONS,
      jit,
      args: ["--heap", "2500"],
    });
    expect({ rows, stderr }).toEqual({ rows: RESULTS, stderr: "" });
  });

  test("sharing, and the same reductions and faults", async () => {
    const input = `:count nth 30 fibs\n5 3\nx = 1 + x\nx\nlet xs = [1..] in length xs + head xs\nS K K 6`;
    const { stdout, stderr } = await run(["--heap", "500", example("sharing"), "-"], { jit, input });
    expect(stdout).toBe(
      '5\nC S I\n"evaluated"\n42\n1\n102334155\n514229\n1413 reductions, 5 collections\n6\n',
    );
    expect(headlines(stderr)).toEqual([
      "<stdin>:2:1: error: a number is applied as if it were a function",
      "<stdin>:4:1: error: out of stack: the recursion is too deep",
      "<stdin>:5:1: error: out of heap: the limit is 500 nodes, and --heap sets it",
    ]);
  });
});

atOneWidth(test)("nfib 25, and the 300th prime", async () => {
  const primes = "[2, 3, 5, 7, 11, 13, 17, 19, 23, 29]";
  expect(await run([example("nfib"), example("primes")])).toEqual(success(`242785\n${primes}\n1987\n`));
});

test("a long list is printed in a small heap", async () => {
  const list = Array.from({ length: 5000 }, (_, i) => i + 1).join(", ");
  expect(await typed("[1..5000]", { args: ["--heap", "300"] })).toEqual(success(`[${list}]\n`));
});

test("integers are larger with 64-bit cells", async () => {
  const { stdout, stderr } = await typed("product [1..20]\nproduct [1..20] * 21", { cells: 64 });
  expect(stdout).toBe("2432902008176640000\n");
  expect(headlines(stderr)).toEqual(["<stdin>:2:17: error: integer overflow with 64-bit cells"]);
});

test("a recursion may be 10,000 calls deep", async () => {
  expect(await typed("foldr (+) 0 [1..10000]")).toEqual(success("50005000\n"));
});

test("random lambda terms give what JavaScript gives", async () => {
  const variable = fc.constantFrom("a", "b", "c");
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 5, depthSize: "xlarge" },
      variable.map((name) => [name, name]),
      fc.nat(9).map((n) => [`${n}`, `${n}`]),
      fc.tuple(tie("term"), tie("term")).map(([x, y]) => [0, 1].map((i) => `(${x[i]} - ${y[i]})`)),
      fc
        .tuple(variable, tie("term"), tie("term"))
        .map(([v, body, x]) => [`((\\${v} -> ${body[0]}) ${x[0]})`, `((${v}) => ${body[1]})(${x[1]})`]),
      fc
        .tuple(tie("term"), tie("term"), tie("term"))
        .map(([p, x, y]) => [
          `(if ${p[0]} < 5 then ${x[0]} else ${y[0]})`,
          `(${p[1]} < 5 ? ${x[1]} : ${y[1]})`,
        ]),
    ),
  }));
  const expected = fc
    .sample(term, { seed: 1, numRuns: 200 })
    .map(([lazy, js]) => [
      `(\\a b c -> ${lazy}) 3 20 100`,
      `${new Function("a", "b", "c", `return ${js}`)(3, 20, 100)}`,
    ]);
  expect(await answered(expected)).toEqual({ rows: expected, stderr: "" });
});

test("errors have their places", async () => {
  const cases = [
    ["1 + nothing", 5, "undefined name: nothing"],
    ["f x = x +", 10, "expected an expression, found the end of the line"],
    ["f 0 = 1", 3, "expected = or a name, found 0"],
    ["(1, 2)", 3, "expected ), found ,"],
    ["1 )", 3, "expected an operator or the end of the statement, found )"],
    ["if true 1 else 2", 11, "expected then, found else"],
    ["2.5", 1, "expected an integer, found 2.5"],
    ["1 + head []", 5, "expected a list with elements, found []"],
    ["  + 2", 3, "the expression above is complete; to go on here, put it in parentheses"],
    ["1 + [2]", 3, "expected a number, found a list"],
    ["1 + 2 / 0", 7, "division by zero"],
    ["K == K", 3, "functions cannot be compared"],
    ['id (error "mine")', 5, "mine"],
    ["65536 * (65536 * 65536 * 65536)", CELLS === 32 ? 16 : 7, OVERFLOW],
    ["[1,", 4, "expected an expression, found the end of the input"],
  ];
  const { stdout, stderr, status } = await typed(cases.map(([text]) => text).join("\n"));
  expect({ stdout, status }).toEqual({ stdout: "", status: 1 });
  expect(headlines(stderr)).toEqual(
    cases.map(([, column, why], i) => `<stdin>:${i + 1}:${column}: error: ${why}`),
  );
});

test("an error in a list comes after the elements before it", async () => {
  expect(await typed("[1, 2, 1 / 0]")).toMatchObject({ stdout: "[1, 2, \n", status: 1 });
});
