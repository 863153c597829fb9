// Writes the effect that a word was found to have in the form of a stack comment.

import type { Summary } from "./paths/summary.ts";
import { copyPath, dataDepth, ensureItems, floatDepth, type Path, returnDepth } from "./paths/values.ts";

/** More alternatives or items than these are shown as dots. */
const MAX_ALTERNATIVES = 4;
const MAX_ITEMS = 12;

function listed(names: readonly string[]): string {
  return (names.length > MAX_ITEMS ? [...names.slice(0, 2), "...", names[names.length - 1]] : names).join(
    " ",
  );
}

const numbered = (letter: string, first: number, count: number): string[] =>
  Array.from({ length: count }, (_, i) => `${letter}${first + i}`);

function comment(label: string, takes: readonly string[], alternatives: readonly string[][]): string {
  const leaves = [...new Set(alternatives.map(listed))].join(" | ");
  return `( ${label} ${listed(takes)} -- ${leaves} )`.replace(/ +/g, " ");
}

/** An input keeps its name where it is left. Only the flag that tells alternatives apart is shown by value. */
function dataComment(paths: readonly Path[]): string {
  const takes = Math.max(...paths.map(({ inputs }) => inputs.length));
  const isSplit = paths.some((path) => dataDepth(path) !== dataDepth(paths[0]));
  const alternatives = paths.map((path) => {
    ensureItems(path, takes + dataDepth(path));
    const fresh = [...new Set(path.data.map(({ id }) => id).filter((id) => id > 0))];
    return path.data.map(({ id, known }, i) => {
      if (isSplit && i === path.data.length - 1 && (known === 0 || known === -1)) return known ? "true" : "0";
      return `x${takes + 1 + (id < 0 ? id : fresh.indexOf(id))}`;
    });
  });
  return comment("", numbered("x", 1, takes), alternatives);
}

function floatComment(paths: readonly Path[]): string {
  const takes = Math.max(...paths.map(({ floatsTaken }) => floatsTaken));
  const alternatives = paths.map((path) => numbered("r", takes + 1, takes + floatDepth(path)));
  return takes > 0 || alternatives.flat().length > 0
    ? comment("F:", numbered("r", 1, takes), alternatives)
    : "";
}

function returnComment(paths: readonly Path[]): string {
  if (paths.every((path) => returnDepth(path) === 0)) return "";
  const takes = Math.max(...paths.map(({ returnsTaken }) => returnsTaken));
  const items = (count: number): string[] => Array(count).fill("x");
  return comment(
    "R:",
    items(takes),
    paths.map((path) => items(takes + returnDepth(path))),
  );
}

export function describeEffect({ exits, takes = 0 }: Summary): string {
  if (exits.length === 0) return `${comment("", numbered("x", 1, takes), [])} and never returns`;
  if (exits.length > MAX_ALTERNATIVES || exits.some(({ depthUnknown }) => depthUnknown))
    return "( i*x -- j*x )";
  const paths = exits.map(copyPath).sort((a, b) => dataDepth(a) - dataDepth(b));
  return [dataComment(paths), floatComment(paths), returnComment(paths)].filter(Boolean).join(" ");
}
