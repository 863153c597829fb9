// The guess that a word which asks the same thing twice, as with `v @ if … then … v @ if`, gets the same answer.

import type { Flow } from "../../analysis/flow.ts";
import { Op } from "../../vm/primitives.ts";
import { dataDepth } from "./values.ts";
import type { Rules } from "./walk.ts";

const MAX_QUESTIONS = 48;

/** Wraps `step` so that an instruction which gives one new item gives the same item again for the same arguments. */
export function withRepeatedTests(flow: Flow, step: Rules["step"]): Rules["step"] {
  const locals = flow.filter(({ op }) => op === Op.LocalStore || op === Op.LocalFetch);
  const firstFreeSlot = 1 + locals.reduce((most, { operand }) => Math.max(most, operand), 0);
  const slots = new Map<string, number>();
  return (index, path) => {
    const before = path.data.slice();
    const depth = dataDepth(path);
    const paths = step(index, path);
    const answer = path.data.at(-1);
    if (paths.length !== 1 || paths[0] !== path || path.depthUnknown || !answer) return paths;
    const taken = depth + 1 - dataDepth(path);
    const isNew = answer.id > 0 && answer.known === undefined && !before.some(({ id }) => id === answer.id);
    if (!isNew || taken < 0 || taken > before.length || flow[index].op === Op.LocalFetch) return paths;
    const given = before.slice(before.length - taken).map(({ id, known }) => known ?? `#${id}`);
    const question = `${flow[index].xt} ${given}`;
    if (!slots.has(question) && slots.size >= MAX_QUESTIONS) return paths;
    const slot = slots.get(question) ?? firstFreeSlot + slots.size;
    slots.set(question, slot);
    path.slots[slot] ??= answer;
    path.data[path.data.length - 1] = path.slots[slot];
    return paths;
  };
}
