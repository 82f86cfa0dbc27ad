// Langium's services, answered from the analysis. Its linker is of no use here, since a name may come from a table.
import type { LangiumDocument, Module } from 'langium';
import { DefaultScopeComputation, MultiMap } from 'langium';
import type { LangiumServices, PartialLangiumServices } from 'langium/lsp';
import type { Position, Range } from 'vscode-languageserver';
import type { Span } from '../../src/language/syntax/tokens.js';
import { codeLenses } from '../features/code-lens.js';
import { complete, TRIGGER_CHARACTERS } from '../features/completion.js';
import { lspDiagnostics } from '../features/diagnostics.js';
import { format } from '../features/formatting.js';
import { hover } from '../features/hover.js';
import { inlayHints } from '../features/inlay-hints.js';
import { definition, documentLinks, highlights, references } from '../features/navigation.js';
import type { OpenModel } from '../features/open-model.js';
import { foldingRanges, outline } from '../features/outline.js';
import { quickFixes } from '../features/quick-fixes.js';
import { prepareRename, rename } from '../features/rename.js';
import { LEGEND, semanticTokens } from '../features/semantic-tokens.js';
import type { OpenModels } from './open-models.js';

class NoScopes extends DefaultScopeComputation {
  override collectExportedSymbols = async (): Promise<never[]> => [];
  override collectLocalSymbols = async (): Promise<MultiMap<never, never>> => new MultiMap();
}

function spanOf({ report: { document } }: OpenModel, range?: Range): Span {
  return range
    ? { start: document.offsetAt(range.start), end: document.offsetAt(range.end) }
    : { start: 0, end: Infinity };
}

export function createProviders(models: OpenModels): Module<LangiumServices, PartialLangiumServices> {
  const whole =
    <Params, Answer>(feature: (model: OpenModel, params: Params) => Answer) =>
    async (document: LangiumDocument, params: Params): Promise<Awaited<Answer>> =>
      await feature(await models.of(document), params);
  const atCursor = <Params extends { position: Position }, Answer>(
    feature: (model: OpenModel, offset: number, params: Params) => Answer,
  ): ((document: LangiumDocument, params: Params) => Promise<Awaited<Answer>>) =>
    whole((model, params: Params) => feature(model, model.report.document.offsetAt(params.position), params));
  const inRange = <Params extends object, Answer>(
    feature: (model: OpenModel, span: Span, params: Params) => Answer,
  ): ((document: LangiumDocument, params: Params) => Promise<Awaited<Answer>>) =>
    whole((model, params: Params & { range?: Range }) => feature(model, spanOf(model, params.range), params));

  return {
    references: { ScopeComputation: (services) => new NoScopes(services) },
    validation: { DocumentValidator: () => ({ validateDocument: whole(lspDiagnostics) }) },
    lsp: {
      CompletionProvider: () => ({
        getCompletion: atCursor(complete),
        completionOptions: { triggerCharacters: TRIGGER_CHARACTERS },
      }),
      HoverProvider: () => ({ getHoverContent: atCursor(hover) }),
      DefinitionProvider: () => ({ getDefinition: atCursor(definition) }),
      ReferencesProvider: () => ({ findReferences: atCursor(references) }),
      DocumentHighlightProvider: () => ({ getDocumentHighlight: atCursor(highlights) }),
      RenameProvider: () => ({ rename: atCursor(rename), prepareRename: atCursor(prepareRename) }),
      DocumentSymbolProvider: () => ({ getSymbols: whole(outline) }),
      FoldingRangeProvider: () => ({ getFoldingRanges: whole(foldingRanges) }),
      DocumentLinkProvider: () => ({ getDocumentLinks: whole(documentLinks) }),
      CodeLensProvider: () => ({ provideCodeLens: whole(codeLenses) }),
      CodeActionProvider: () => ({ getCodeActions: inRange(quickFixes) }),
      InlayHintProvider: () => ({ getInlayHints: inRange(inlayHints) }),
      Formatter: () => ({
        formatDocument: inRange(format),
        formatDocumentRange: inRange(format),
        formatDocumentOnType: () => [],
        formatOnTypeOptions: undefined,
      }),
      SemanticTokenProvider: () => ({
        semanticHighlight: inRange(semanticTokens),
        semanticHighlightRange: inRange(semanticTokens),
        semanticHighlightDelta: inRange(semanticTokens),
        semanticTokensOptions: { legend: LEGEND, full: true, range: true },
        tokenTypes: Object.fromEntries(LEGEND.tokenTypes.map((type, index) => [type, index])),
        tokenModifiers: {},
      }),
    },
  };
}
