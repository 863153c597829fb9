// The stack effects of primitives and services.

/** The items that are taken from one stack and left on it, deepest first. */
export interface Items {
  readonly takes: readonly string[];
  readonly leaves: readonly string[];
  /** How many are taken, and how many more than that are left. The interpreter reads these at each step. */
  readonly needed: number;
  readonly growth: number;
}

export interface Signature {
  readonly data: Items;
  readonly returns: Items;
  readonly floats: Items;
}

function parseItems(text = "--"): Items {
  const [takes, leaves] = text.split("--").map((side) => side.split(" ").filter(Boolean));
  return { takes, leaves, needed: takes.length, growth: leaves.length - takes.length };
}

/** Reads a table entry such as `n -- R: -- n` or `addr -- F: -- r`, in which each name is one item. */
export function parseSignature(effect: string): Signature {
  const [rest, floats] = effect.split("F:");
  const [data, returns] = rest.split("R:");
  return { data: parseItems(data), returns: parseItems(returns), floats: parseItems(floats) };
}
