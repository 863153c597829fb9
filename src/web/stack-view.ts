// The pane that shows the stacks, top first.

import type { Forth } from "../index.ts";
import { element } from "./dom.ts";

const MOST_SHOWN = 50;

function row(text: string, note: string): HTMLLIElement {
  const item = document.createElement("li");
  item.textContent = text;
  item.dataset.note = note;
  return item;
}

function fill<Item>(id: string, items: readonly Item[], note: (item: Item) => string): void {
  const rows = items.slice(-MOST_SHOWN).map((item) => row(`${item}`, note(item)));
  if (items.length > MOST_SHOWN) rows.unshift(row("", `and ${items.length - MOST_SHOWN} more`));
  element(id).replaceChildren(...rows.reverse());
}

export function showStacks(forth: Forth): void {
  const items = forth.bigIntStack;
  element("depth").textContent = items.length === 0 ? "empty" : `${items.length} deep`;
  fill("stack", items, (x) => `$${BigInt.asUintN(forth.cells, x).toString(16).toUpperCase()}`);
  fill("float-stack", forth.floatStack, () => "float");
}
