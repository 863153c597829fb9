import { describe, expect, test } from "vitest";
import { weft } from "../support/weft.js";
import { lines, printed } from "./support.js";

describe("locate", () => {
  const DEFINITION = [": box ( x -- )", "  create , [: ;] drop", "  does> @ ;"];

  test("shows all the lines of a definition, in an included file too", async () => {
    const files = { "lib/a.fs": lines("variable before", ...DEFINITION, "variable after") };
    expect(await printed("include lib/a.fs locate box", { files })).toBe(lines("lib/a.fs:2", ...DEFINITION));
  });

  test("finds a file after SET-DIR, and tells apart two that had the same name", () => {
    const files = { "a.fs": ": a 1 ; \\ The first.", "lib/a.fs": ": b 2 ;" };
    const args = ["a.fs", "-e", 's" lib" set-dir throw', "a.fs", "-e", "locate a locate b help a"];
    expect(weft(args, { files }).stdout).toMatch(
      /^a.fs:1\n: a 1 ;.*\n.*lib\/a.fs:1\n: b 2 ;\na\n {2}The first.\n/,
    );
  });

  test("reads a file however it was saved", async () => {
    const files = { "a.fs": Buffer.from("\ufeff\r\n: é 1 ;\r\n", "utf16le") };
    expect(await printed("include a.fs locate é", { files })).toBe(lines("a.fs:2", ": é 1 ;"));
  });

  test("decompiles a word that is in no file", () => {
    expect(weft(["-e", ": a 1+ ; locate a"]).stdout).toMatch(/^-e:1: .*decompiled\n: a 1\+ ;\n$/);
  });

  test("does not show the wrong lines of a file that has changed", async () => {
    const source = `include a.fs  s" a.fs" w/o create-file throw  s" : b 2 ;" third write-line throw
      close-file throw  locate a`;
    expect(await printed(source, { files: { "a.fs": ": a 1 ;" } })).toMatch(/decompiled\n: a 1 ;\n$/);
  });

  test("leaves no file open", async () => {
    expect(await printed(': a ; 1100 0 do s" locate a" evaluate loop')).not.toContain("decompiled");
  });
});

describe("where", () => {
  test("lists calls, tokens, stores and actions, but not a namesake", async () => {
    const source = lines(
      ": a ;  0 value v",
      ": b a  1 to v a ;",
      ": c [: ['] a ;] v ;",
      "defer d  ' a is d",
      "where a where v",
      ": a ; where a",
    );
    expect(await printed(source)).toBe(
      lines(
        "main.fs:2:5: : b a  1 to v a ;",
        "main.fs:2:15: : b a  1 to v a ;",
        "main.fs:3:8: : c [: ['] a ;] v ;",
        "main.fs:4:7: defer d  ' a is d",
        "main.fs:2:10: : b a  1 to v a ;",
        "main.fs:3:17: : c [: ['] a ;] v ;",
        "no definition uses a",
      ),
    );
  });

  test("finds the uses of a word that compiles other code", async () => {
    const source = lines(": m postpone 1+ ; immediate", ": b 1+ m ;", "where m");
    expect(await printed(source)).toBe(lines("main.fs:2:8: : b 1+ m ;"));
  });

  test("names the definition where there is no source", () => {
    expect(weft(["-e", ": a ; : b a ; where a"]).stdout).toBe("-e:1:11: in b\n");
  });

  test("passes over a definition that is still open", async () => {
    expect(await printed(": a ; : b a [ where a ] ;")).toBe("no definition uses a\n");
  });

  test("looks in the system too", async () => {
    expect(await printed("where um/mod")).toMatch(/^kernel\/arithmetic\.fs:\d+:\d+: .*um\/mod/m);
  });
});

describe("edit", () => {
  const edit = (source, options) =>
    printed(`include a.fs ${source}`, { files: { "a.fs": "\n: a ;" }, ...options });

  test("opens the editor at the definition", async () => {
    const opened = [];
    expect(await edit("edit a", { edit: (...place) => opened.push(place) })).toBe("");
    expect(opened).toEqual([["a.fs", 2]]);
  });

  test("says why it cannot", async () => {
    expect(await edit("edit a")).toMatch(/^a\.fs:2: there is no editor/);
    expect(await edit('s" : b ;" evaluate edit b')).toMatch(/:1: the source is not in a file/);
  });
});
