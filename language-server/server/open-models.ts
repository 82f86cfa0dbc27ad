import type { LangiumDocument } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import { parseModel } from '../../src/language/syntax/services.js';
import { analyse } from '../../src/language/analysis/analysis.js';
import { applyEdits } from '../../src/language/draft/report.js';
import type { OpenModel } from '../features/open-model.js';
import type { ModelParseResult } from '../../src/language/syntax/parser.js';
import { WorkspaceFiles } from './workspace-files.js';

/** One analysis for each version of each open document, shared by the diagnostics and every feature. */
export class OpenModels {
  readonly files: WorkspaceFiles;
  private readonly models = new Map<string, { version: number; model: Promise<OpenModel> }>();

  constructor(private readonly shared: LangiumSharedServices) {
    this.files = new WorkspaceFiles((uri) => this.recheck(uri));
  }

  of(document: LangiumDocument): Promise<OpenModel> {
    const uri = document.uri.toString();
    // The parse of the newest edit may still be in the queue, and a feature must not answer for older text.
    const live = this.shared.workspace.TextDocuments.get(document.uri) ?? document.textDocument;
    const known = this.models.get(uri);
    if (known?.version === live.version) return known.model;

    const [text, version, file] = [live.getText(), live.version, document.uri.fsPath];
    const { syntax } = document.parseResult as ModelParseResult;
    const readFile = this.files.readerFor(document.uri);
    const model = analyse(syntax.text === text ? syntax : parseModel(text), file, { readFile }).then(
      (analysis): OpenModel => ({
        ...analysis,
        uri,
        version,
        after: (edits) => analyse(parseModel(applyEdits(text, edits)), file, { readFile }),
        readFile,
        list: (folder) => this.files.list(folder),
      }),
    );
    this.models.set(uri, { version, model });
    return model;
  }

  forget(uri: string): void {
    this.models.delete(uri);
    this.files.release(uri);
  }

  /** For when something other than its text has changed: a file that it names, or the trust. */
  recheck(uri: string): void {
    this.models.delete(uri);
    const document = this.shared.workspace.TextDocuments.get(uri);
    if (!document) return;
    this.shared.lsp.DocumentUpdateHandler.didChangeContent?.({ document });
    this.refreshViews();
  }

  refreshViews(): void {
    const connection = this.shared.lsp.Connection;
    // A client that cannot refresh shows the change at the next edit.
    void Promise.allSettled([
      connection?.languages.inlayHint.refresh(),
      connection?.sendRequest('workspace/codeLens/refresh'),
    ]);
  }
}
