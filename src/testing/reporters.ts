// The forms in which `weft --test` tells of a run: for people, as TAP, and as JUnit's XML.

import { complain, STDOUT, writeAll } from "../cli/streams.ts";
import type { Outcome } from "./run-file.ts";

export interface Counts {
  passed: number;
  failed: number;
}

export interface Reporter {
  /** Takes what a test prints on stdout. */
  output(text: string): void;
  outcome(outcome: Outcome): void;
  endFile(path: string, counts: Counts, seconds: number): void;
  /** Takes the table of coverage and the summary, in whole lines. */
  end(text: string): void;
}

export const summaryOf = ({ passed, failed }: Counts): string => `${passed} passed, ${failed} failed`;

const print = (text: string): void => writeAll(STDOUT, text);

/** Control characters other than the tab and the line feed, and what else XML cannot hold. */
const UNPRINTABLE = /[^\t\n\x20-\x7e\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const printable = (text: string): string => text.replace(UNPRINTABLE, "\ufffd");

function forPeople(): Reporter {
  let isMidLine = false;
  function printLines(text: string): void {
    print(`${isMidLine ? "\n" : ""}${printable(text)}`);
    isMidLine = false;
  }
  return {
    output(text) {
      print(text);
      isMidLine = !text.endsWith("\n");
    },
    outcome({ failure }) {
      if (failure) printLines(`${failure}\n`);
    },
    endFile(path, counts) {
      printLines(`${path}: ${counts.passed + counts.failed === 0 ? "no tests" : summaryOf(counts)}\n`);
    },
    end: printLines,
  };
}

/** TAP 13 has comments, a line for each test, and YAML beneath one that has failed. JSON's strings are YAML's too. */
function asTap(): Reporter {
  let count = 0;
  let isMidLine = false;
  const oneLine = (text: string): string => printable(text).replace(/[\n\u2028\u2029]/g, " ");
  function comment(text: string): void {
    for (const line of text.split(/(?<=\n)/)) {
      const isWhole = line.endsWith("\n");
      print(`${isMidLine ? "" : "# "}${oneLine(line.replace(/\r?\n$/, ""))}${isWhole ? "\n" : ""}`);
      isMidLine = !isWhole;
    }
  }
  function endLine(): void {
    if (isMidLine) comment("\n");
  }
  print("TAP version 13\n");
  return {
    output: comment,
    outcome({ text, file, line, failure }) {
      endLine();
      const name = oneLine(`${file}:${line} ${text}`).replace(/[\\#]/g, "\\$&");
      const details = failure && `  ---\n  message: ${JSON.stringify(printable(failure))}\n  ...\n`;
      print(`${failure ? "not ok" : "ok"} ${++count} - ${name}\n${details}`);
    },
    endFile: endLine,
    end(text) {
      print(`1..${count}\n`);
      comment(text);
    },
  };
}

/** The XML holds so many characters of what a file prints. */
const MAX_OUTPUT = 1 << 20;

const inXml = (text: string): string => printable(text).replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);

const attributes = (values: Record<string, string | number>): string =>
  Object.entries(values)
    .map(([name, value]) => `${name}="${inXml(String(value))}"`)
    .join(" ");

function testCaseOf({ text, section, file, line, failure }: Outcome): string {
  const tag = `    <testcase ${attributes({ name: text, classname: section || file, file, line })}`;
  if (!failure) return `${tag}/>\n`;
  const message = attributes({ message: failure.split("\n")[0] });
  return `${tag}>\n      <failure ${message}>${inXml(failure)}</failure>\n    </testcase>\n`;
}

/** A suite's first line has its counts, so it is printed when its file has ended. */
function asJunit(): Reporter {
  let cases: string[] = [];
  let output = "";
  print('<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n');
  return {
    output(text) {
      output += text.slice(0, MAX_OUTPUT - output.length);
    },
    outcome: (outcome) => cases.push(testCaseOf(outcome)),
    endFile(name, { passed, failed }, seconds) {
      const suite = { name, tests: passed + failed, failures: failed, time: seconds.toFixed(3) };
      print(`  <testsuite ${attributes(suite)}>\n`);
      for (const testCase of cases) print(testCase);
      if (output) print(`    <system-out>${inXml(output)}</system-out>\n`);
      print("  </testsuite>\n");
      cases = [];
      output = "";
    },
    end(text) {
      print("</testsuites>\n");
      complain(printable(text));
    },
  };
}

export const REPORTERS = { spec: forPeople, tap: asTap, junit: asJunit };
