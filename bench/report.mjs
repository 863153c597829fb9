// Prints tables of times and ratios, and the targets with their measured figures.

const NAME_WIDTH = 24;
const COLUMN_WIDTH = 12;

export function printCells(name, cells) {
  console.log(name.padEnd(NAME_WIDTH) + cells.map((cell) => cell.padStart(COLUMN_WIDTH)).join(""));
}

export function printHeading(title, first, second) {
  console.log(`\n${title}`);
  printCells("", [first, second, "ratio"]);
}

export function printRow(name, first, second) {
  printCells(`  ${name}`, [first.toFixed(0), second.toFixed(0), (first / second).toFixed(2)]);
}

export function printNote(name, note) {
  console.log(`${`  ${name}`.padEnd(NAME_WIDTH)}${note}`);
}

export const geometricMean = (rows) =>
  Math.exp(rows.reduce((sum, row) => sum + Math.log(row.ratio), 0) / rows.length);

export function printMean(rows) {
  if (rows.length > 1) printCells("  geometric mean", ["", "", geometricMean(rows).toFixed(2)]);
}

// Both make a list of targets from rows of { name, ratio }; it is empty if nothing was measured.

export function meanTarget(label, rows, limit) {
  if (rows.length === 0) return [];
  return [{ label: `${label}, geometric mean of ${rows.length}`, figure: geometricMean(rows), limit }];
}

export function worstTarget(label, rows, limit) {
  if (rows.length === 0) return [];
  const worst = rows.reduce((a, b) => (b.ratio > a.ratio ? b : a));
  return [{ label: `${label}, worst (${worst.name})`, figure: worst.ratio, limit }];
}

export function printTargets(targets) {
  if (targets.length === 0) return;
  const width = Math.max(...targets.map(({ label }) => label.length));
  console.log("\nTargets");
  for (const { label, figure, limit } of targets) {
    const measured = figure.toFixed(2).padStart(7);
    const verdict = figure <= limit ? "met" : "MISSED";
    console.log(`  ${label.padEnd(width)}${measured}  at most ${String(limit).padEnd(5)} ${verdict}`);
  }
}
