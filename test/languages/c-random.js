// Random C programs with many variables and tangled control flow. They end, and do nothing undefined
// but to let signed integers wrap.

const TYPES = ["unsigned", "unsigned", "int", "int", "unsigned char", "short", "unsigned long long"];
const EDGES = ["(-1)", "2147483647", "0x80000000", "4294967296"];
const OPERATORS = ["+", "-", "*", "&", "|", "^", "<", "==", ">=", "&&", "||"];

/**
 * `random(n)` gives a number below n. The program prints a line for each call of its `count` functions.
 * `long` is a type of 64 bits.
 */
export function randomProgram(random, count, long) {
  const types = [...TYPES, long];
  const pick = (choices) => choices[random(choices.length)];
  const times = (n, make) => Array.from({ length: n }, (_, index) => make(index));
  const arities = times(count, () => 1 + random(5));
  let names;
  let loops;

  function value(depth) {
    if (depth === 0) return random(5) ? pick(names) : pick([`${random(20)}`, `${random(20)}u`, ...EDGES]);
    const part = () => value(random(depth));
    return pick([
      () => `(${part()} ${pick(["+", "-", "^"])} ${part()})`,
      () => `(${part()} ${pick(OPERATORS)} ${part()})`,
      () => `(${pick(["-", "~", "!", `(${pick(types)})`])}${part()})`,
      () => `(${part()} ${pick(["/", "%"])} (${part()} >> 1 & ~1 | 2))`,
      () => `(${part()} ${pick(["<<", ">>"])} (${part()} & 7))`,
      () => `(${part()} ? ${part()} : ${part()})`,
      () => `memory[${part()} & 7]`,
      () => `mix(${part()}, ${part()}, ${part()})`,
    ])();
  }

  function statement(depth, inLoop, self) {
    const block = (loop = inLoop) =>
      `{ ${times(1 + random(4), () => statement(depth - 1, loop, self)).join(" ")} }`;
    const test = () => `${value(1)} & ${1 + random(3)}`;
    const simple = [
      () => `${pick(names)} = ${value(2)};`,
      () => `${pick(names)} = ${value(1)};`,
      () => `${pick(names)} ${pick(["+=", "^=", "*="])} ${value(1)};`,
      () => `memory[${value(0)} & 7] = ${value(2)};`,
      () => `{ unsigned once = ${value(1)}; ${pick(names)} = ${value(1)}; ${pick(names)} ^= once; }`,
      () => `{ unsigned once = note(${value(0)}); memory[0]++; ${pick(names)} = memory[1] - once; }`,
      () => `${value(0)} && (${pick(names)} = ${value(1)});`,
      () =>
        `if (${test()}) ${inLoop ? pick(["break;", "continue;"]) : pick(["goto end;", `return ${value(1)};`])}`,
    ];
    if (depth === 0 || random(3)) return pick(simple)();
    const index = `i${loops++}`;
    const callee = random(self);
    return pick([
      () => `if (${test()}) ${block()}`,
      () => `if (${test()}) ${block()} else ${block()}`,
      () => `for (int ${index} = 0; ${index} < 3; ${index}++) ${block(true)}`,
      () => `{ int ${index} = 2; do ${block(true)} while (--${index}); }`,
      () => `switch (${value(0)} & 3) { case 0: ${block()} case 1: ${block()} break; default: ${block()} }`,
      () =>
        callee >= 3 || self === 0
          ? block()
          : `${pick(names)} = f${callee}(${times(arities[callee], () => value(1)).join(", ")});`,
    ])();
  }

  function definition(self) {
    const parameters = times(arities[self], (index) => `p${index}`);
    const locals = times(random(4), (index) => `v${index}`);
    names = parameters;
    const declarations = locals.map((name) => `${pick(types)} ${name} = ${value(1)};`);
    names = [...parameters, ...locals];
    loops = 0;
    return [
      `unsigned f${self}(${parameters.map((name) => `${pick(types)} ${name}`).join(", ")}) {`,
      ...declarations,
      ...times(2 + random(5), () => statement(2, false, self)),
      `end: return ${value(2)} ^ (${long})${value(2)} >> 32; }`,
    ].join("\n  ");
  }

  const call = (self) => `note(f${self}(${times(arities[self], () => random(1000)).join(", ")}));`;
  return `#include <stdio.h>
unsigned memory[8], seen;
unsigned mix(unsigned a, unsigned b, unsigned c) { return a * 31 + (b ^ c << 3); }
unsigned note(unsigned x) { memory[1] += x; return seen = seen * 33 + x; }
${times(count, definition).join("\n")}
void show(void) { for (int i = 0; i < 8; i++) seen ^= memory[i]; printf("%u\\n", seen); }
int main(void) {
${times(count, (self) => `  ${call(self)} ${call(self)} show();`).join("\n")}
  return 0;
}
`;
}
