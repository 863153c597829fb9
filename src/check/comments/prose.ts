// Guesses where the results in a stack comment end and a description begins, as in `( n -- n doubles the number )`.

import { isUsualName } from "./names.ts";

export interface Token {
  readonly name: string;
  /** Whether more than one space comes before it. */
  readonly isApart: boolean;
}

/**
 * The words that give away a sentence: articles, linking words, "flag true if", and the verbs that descriptions
 * start with.
 */
const ARTICLE = /^(the|an?|its|each|every|all)$/i;
const LINK = /^(of|is|are|if|when|to|from|with|for|in|into|on|by|as|at|and|it|that|which|where|iff|not)$/i;
const FLAG_MEANING = /^(f|flag|bool|\S*\?) (true|false|-1|0) (iff?|when)$/i;
const VERB =
  /^(add|calculate|check|clear|compute|convert|create|display|double|draw|fetch|find|get|give|initiali[sz]e|leave|make|move|print|push|put|read|remove|return|set|show|square|store|test|write)(e?[sd])?$/i;

/** Whether a name could be a word of a sentence. */
const isWord = (name = ""): boolean => /^[a-z][a-z'-]+\.?$/i.test(name) && !isUsualName(name);

/** Whether a sentence has almost certainly begun at token `i`, or before it. */
function isInSentence(tokens: readonly Token[], i: number): boolean {
  const { name, isApart } = tokens[i];
  const next = tokens[i + 1]?.name;
  if (next === undefined || next === "|") return false;
  if (FLAG_MEANING.test(`${tokens[i - 1]?.name} ${name} ${next}`)) return true;
  if (LINK.test(name)) return !(name === "to" && tokens[i - 1]?.name === "from") && name !== "from";
  if (name.length > 1 && ARTICLE.test(name)) return true;
  if (!isWord(name)) return false;
  if (next.length > 1 ? ARTICLE.test(next) : next === "a" && isWord(tokens[i + 2]?.name)) return true;
  return VERB.test(name) || (/^[A-Z][a-z]/.test(name) && /^[a-z]/.test(next)) || (isApart && isWord(next));
}

/** Whether a description may begin at token `i`, though it could as well be the name of a result. */
function mayBeginProse(tokens: readonly Token[], i: number): boolean {
  const { name, isApart } = tokens[i];
  if (name === "," || name.endsWith(":")) return true;
  if (!isWord(name)) return false;
  const followsResult = i > 0 && isUsualName(tokens[i - 1].name);
  return (isApart && i > 0) || (followsResult && (/(ed|ing)$/.test(name) || isWord(tokens[i + 1]?.name)));
}

/** The lists of results that `tokens` may hold, the likeliest first. */
export function withoutProse(all: readonly Token[]): (readonly Token[])[] {
  if (all.every(({ name }) => isUsualName(name))) return [all];
  const mark = all.findIndex(({ name }) => /^[-:.#]$|^\([a-z]|[a-z0-9'][:.]$/i.test(name));
  const endsResult = mark >= 0 && /^\w.*[:.]$/.test(all[mark].name);
  const tokens = mark < 0 ? all : all.slice(0, endsResult ? mark + 1 : mark);
  const sentence = tokens.findIndex((_, i) => isInSentence(tokens, i));
  const last = sentence < 0 ? tokens.length : sentence;
  const ends = [last];
  // Before a link such as "of", any word may be the start of the sentence.
  const isOpen = sentence >= 0 && LINK.test(tokens[sentence].name);
  for (let i = last - 1; i >= 0; i--) {
    if (mayBeginProse(tokens, i) || (isOpen && isWord(tokens[i].name))) ends.push(i);
  }
  if (all[mark]?.name === "#" && mark === all.length - 1) return [all, tokens];
  // What looks like a sentence may be names after all, as in ( -- read written ).
  if (last < tokens.length && !tokens.some(({ name }) => /^(the|of|is|if)$/i.test(name))) {
    ends.push(tokens.length);
  }
  return ends.map((end) => tokens.slice(0, end));
}
