// Writes dist/types: the declarations of what the package exports, and of nothing else.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import ts from "typescript";

const ENTRIES = ["index", "node/index"];

const SOURCES = "declare const sources: Readonly<Record<string, string>>;\nexport default sources;\n";

const OPTIONS = { target: ts.ScriptTarget.ES2022, strict: true, stripInternal: true };

/**
 * The declarations of one module. It is read alone, which takes much less time than checking the program. So
 * what it exports has to have its type written out; the error says where that is lacking.
 * @type {(fileName: string) => string}
 */
function declarationsOf(fileName) {
  const { outputText, diagnostics = [] } = ts.transpileDeclaration(readFileSync(fileName, "utf8"), {
    fileName,
    compilerOptions: OPTIONS,
    reportDiagnostics: true,
  });
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(OPTIONS)));
  return outputText;
}

/** @type {(root: string) => void} */
export function writeDeclarations(root) {
  const outDir = join(root, "dist/types");
  rmSync(outDir, { recursive: true, force: true });
  // The loop also visits the modules that are added while it runs.
  const needed = new Set(ENTRIES);
  for (const name of needed) {
    const text = declarationsOf(join(root, "src", `${name}.ts`)).replace(
      /"(\.[^"]*)\.ts"/g,
      (_, imported) => {
        needed.add(posix.join(posix.dirname(name), imported));
        return `"${imported}.js"`;
      },
    );
    const path = join(outDir, `${name}.d.ts`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  writeFileSync(join(outDir, "sources.d.ts"), SOURCES);
}
