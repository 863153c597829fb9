// Writes dist/types: the declarations of what the package exports, and of nothing else.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";

const ENTRIES = ["index", "node/index"];

const SOURCES = "declare const sources: Readonly<Record<string, string>>;\nexport default sources;\n";

/**
 * The text of every declaration file, by its full path.
 * @type {(root: string, outDir: string) => Map<string, string>}
 */
function declare(root, outDir) {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(
    ENTRIES.map((entry) => join(root, "src", `${entry}.ts`)),
    {
      ...options,
      noEmit: false,
      noCheck: true,
      declaration: true,
      emitDeclarationOnly: true,
      stripInternal: true,
      typeRoots: [join(root, "node_modules/@types")],
      rootDir: join(root, "src"),
      outDir,
    },
  );
  const texts = new Map();
  const { diagnostics } = program.emit(undefined, (path, text) => texts.set(resolve(path), text));
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return texts;
}

/** @type {(root: string) => void} */
export function writeDeclarations(root) {
  const outDir = join(root, "dist/types");
  const texts = declare(root, outDir);
  rmSync(outDir, { recursive: true, force: true });
  // The loop also visits the paths that are added while it runs.
  const needed = new Set(ENTRIES.map((entry) => join(outDir, `${entry}.d.ts`)));
  for (const path of needed) {
    const text = (texts.get(path) ?? "").replace(/"(\.[^"]*)\.ts"/g, (_, name) => {
      needed.add(join(dirname(path), `${name}.d.ts`));
      return `"${name}.js"`;
    });
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  writeFileSync(join(outDir, "sources.d.ts"), SOURCES);
}
