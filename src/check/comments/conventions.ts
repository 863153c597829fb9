// Tells slips from a convention that the checker does not know, such as a stack of the program's own or items whose
// size varies. A slip comes alone, or with names of a known size. A convention shows in several words of a file.

import { declaredBy, type WordInfo } from "../dictionary.ts";
import type { Judgement } from "../judgement.ts";
import { dataDepth, floatDepth } from "../paths/values.ts";
import { isUsualName } from "./names.ts";
import { firstReading } from "./readings.ts";
import { MAX_WIDTH, suspectNames, type WidthLearner } from "./widths.ts";

export const UNKNOWN_CONVENTION =
  "the comments of its file follow a convention that the checker does not know";

const MIN_FOLLOWERS = 3;

/** Whether a faulty word would be right, if each of `names` could stand for any number of cells and floats. */
function couldBeRight(word: WordInfo, { defect, found }: Judgement, names: readonly string[]): boolean {
  const declaration = declaredBy(word);
  if (!declaration || names.length === 0) return false;
  if (defect?.kind !== "comment" || found.exits.length !== 1) return defect?.kind === "loop";
  const sizesWith = (width: number): [taken: number, left: number] => {
    const widths = new Map([...(word.widths ?? []), ...names.map((name) => [name, width] as const)]);
    const [{ takes, floatsTaken, leaves, floats }] = firstReading(declaration, { widths });
    return [takes.length + floatsTaken, leaves.length + floats];
  };
  const [leastTaken, leastLeft] = sizesWith(0);
  const [mostTaken, mostLeft] = sizesWith(MAX_WIDTH);
  const [path] = found.exits;
  const growth = dataDepth(path) + floatDepth(path);
  const needed = Math.max(path.inputs.length + path.floatsTaken, leastTaken, leastLeft - growth);
  return needed <= Math.min(mostTaken, mostLeft - growth);
}

/** The faulty words of one file that names of no known size could put right, if there are enough of them. */
export function followersOfConvention(
  judged: ReadonlyMap<WordInfo, Judgement>,
  learner: WidthLearner,
): WordInfo[] {
  const hasNoKnownSize = (name: string): boolean => !isUsualName(name) && !learner.isAgreedOn(name);
  const followers = [...judged].filter(([word, judgement]) =>
    couldBeRight(word, judgement, suspectNames(word, judgement).filter(hasNoKnownSize)),
  );
  return followers.length >= MIN_FOLLOWERS ? followers.map(([word]) => word) : [];
}
