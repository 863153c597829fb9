// The results of the analysis in the terms of the Language Server Protocol.

import {
  type ClientCapabilities,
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
  TOKEN_TYPES,
  type Token,
  tokenType,
  type WordKind,
} from "./analysis/index.ts";

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
};

const KINDS: Readonly<Record<WordKind, { symbol: SymbolKind; item: CompletionItemKind }>> = {
  colon: { symbol: SymbolKind.Function, item: CompletionItemKind.Function },
  deferred: { symbol: SymbolKind.Function, item: CompletionItemKind.Function },
  variable: { symbol: SymbolKind.Variable, item: CompletionItemKind.Variable },
  value: { symbol: SymbolKind.Variable, item: CompletionItemKind.Variable },
  constant: { symbol: SymbolKind.Constant, item: CompletionItemKind.Constant },
  field: { symbol: SymbolKind.Field, item: CompletionItemKind.Field },
  created: { symbol: SymbolKind.Object, item: CompletionItemKind.Value },
  local: { symbol: SymbolKind.Variable, item: CompletionItemKind.Variable },
};

/** The kinds that a client has said that it knows. */
export interface KnownKinds {
  readonly valueSet?: readonly number[];
}

/** Every client knows the kinds up to this one, of symbols and of completions. */
const LAST_BASIC_KIND = 18;

const isKnown = (kind: number, known: KnownKinds | undefined): boolean =>
  kind <= LAST_BASIC_KIND || (Array.isArray(known?.valueSet) && known.valueSet.includes(kind));

export const symbolKindOf = (kind: WordKind, known: KnownKinds | undefined): SymbolKind =>
  isKnown(KINDS[kind].symbol, known) ? KINDS[kind].symbol : SymbolKind.Variable;

export const itemKindOf = (kind: WordKind, known: KnownKinds | undefined): CompletionItemKind =>
  isKnown(KINDS[kind].item, known) ? KINDS[kind].item : CompletionItemKind.Value;

export const LEGEND = {
  tokenTypes: [...TOKEN_TYPES],
  tokenModifiers: ["declaration", "readonly", "defaultLibrary"],
};

export function diagnosticOf(
  diagnostic: Diagnostic,
  uriOf: (path: string) => string,
  client: ClientCapabilities,
): ProtocolDiagnostic {
  const { range, severity, message, code } = diagnostic;
  const related = client.textDocument?.publishDiagnostics?.relatedInformation
    ? diagnostic.related
    : undefined;
  const relatedInformation = related && [
    { location: { uri: uriOf(related.path), range: related.range }, message: related.message },
  ];
  return { range, severity: SEVERITIES[severity], message, code, source: "weft", relatedInformation };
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
      TOKEN_TYPES.indexOf(tokenType(token)),
      modifiers.reduce((bits, isSet, bit) => (isSet ? bits | (1 << bit) : bits), 0),
    ];
  });
  return { data };
}

const escaped = (text: string): string => text.replace(/[\\`*_[\]<>#&|~]/g, "\\$&");

/** `formats` are those that the client takes, the one that it likes best first. */
export function markupOf(
  { title, found, help, origin }: Description,
  formats: readonly MarkupKind[] | undefined,
): MarkupContent {
  const kind = (Array.isArray(formats) && formats.find(MarkupKind.is)) || MarkupKind.PlainText;
  const code = found ? `${title}\n\\ its code: ${found}` : title;
  const parts =
    kind === MarkupKind.Markdown
      ? [`\`\`\`forth\n${code}\n\`\`\``, escaped(help), escaped(origin)]
      : [code, help, origin];
  return { kind, value: parts.filter(Boolean).join("\n\n") };
}
