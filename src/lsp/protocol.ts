// The results of the analysis in the terms of the Language Server Protocol.

import {
  CompletionItemKind,
  DiagnosticSeverity,
  type MarkupContent,
  MarkupKind,
  type Diagnostic as ProtocolDiagnostic,
  type SemanticTokens,
  SymbolKind,
} from "vscode-languageserver/node.js";
import {
  type Description,
  type Diagnostic,
  Role,
  type Severity,
  type Token,
  type WordKind,
} from "./analysis/index.ts";

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
};

export const KINDS: Readonly<
  Record<WordKind, { symbol: SymbolKind; item: CompletionItemKind; token: string }>
> = {
  colon: { symbol: SymbolKind.Function, item: CompletionItemKind.Function, token: "function" },
  deferred: { symbol: SymbolKind.Function, item: CompletionItemKind.Function, token: "function" },
  variable: { symbol: SymbolKind.Variable, item: CompletionItemKind.Variable, token: "variable" },
  value: { symbol: SymbolKind.Variable, item: CompletionItemKind.Variable, token: "variable" },
  constant: { symbol: SymbolKind.Constant, item: CompletionItemKind.Constant, token: "variable" },
  field: { symbol: SymbolKind.Field, item: CompletionItemKind.Field, token: "property" },
  created: { symbol: SymbolKind.Object, item: CompletionItemKind.Value, token: "variable" },
  local: { symbol: SymbolKind.Variable, item: CompletionItemKind.Variable, token: "parameter" },
};

export const LEGEND = {
  tokenTypes: [
    "function",
    "variable",
    "property",
    "parameter",
    "keyword",
    "macro",
    "number",
    "string",
    "comment",
  ],
  tokenModifiers: ["declaration", "readonly", "defaultLibrary"],
};

export function diagnosticOf(diagnostic: Diagnostic, uriOf: (path: string) => string): ProtocolDiagnostic {
  const { range, severity, message, code, related } = diagnostic;
  const relatedInformation = related && [
    { location: { uri: uriOf(related.path), range: related.range }, message: related.message },
  ];
  return { range, severity: SEVERITIES[severity], message, code, source: "weft", relatedInformation };
}

function typeOf({ role, word, isDefiner }: Token): string {
  if (role === Role.Comment) return "comment";
  if (role === Role.String) return "string";
  // What a recognizer of the program's own has taken is most often a literal.
  if (!word) return "number";
  if (word.isImmediate || isDefiner) return word.isSystem ? "keyword" : "macro";
  return KINDS[word.kind].token;
}

export function semanticTokensOf(tokens: readonly Token[]): SemanticTokens {
  const data = tokens.flatMap((token, i) => {
    const { line, start, end, isDefinition } = token;
    const word = token.role === Role.Word ? token.word : undefined;
    const before = tokens[i - 1] ?? { line: 0, start: 0 };
    const modifiers = [isDefinition, word?.kind === "constant", word?.isSystem];
    return [
      line - before.line,
      line === before.line ? start - before.start : start,
      end - start,
      LEGEND.tokenTypes.indexOf(typeOf(token)),
      modifiers.reduce((bits, isSet, bit) => (isSet ? bits | (1 << bit) : bits), 0),
    ];
  });
  return { data };
}

const escaped = (text: string): string => text.replace(/[\\`*_[\]<>#&|~]/g, "\\$&");

export function markupOf({ title, found, help, origin }: Description, kind: MarkupKind): MarkupContent {
  const code = found ? `${title}\n\\ its code: ${found}` : title;
  const parts =
    kind === MarkupKind.Markdown
      ? [`\`\`\`forth\n${code}\n\`\`\``, escaped(help), escaped(origin)]
      : [code, help, origin];
  return { kind, value: parts.filter(Boolean).join("\n\n") };
}
