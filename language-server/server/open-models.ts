import type { LangiumDocument } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import { parseModel } from '../core-services.js';
import { analyse, type Analysis } from '../model/analysis.js';
import type { ReadFile } from '../model/named-files.js';
import type { Edit } from '../model/report.js';
import type { Solved } from '../protocol.js';
import type { ModelParseResult } from '../syntax/parser.js';
import { WorkspaceFiles } from './workspace-files.js';

/** What a feature works from. */
export interface OpenModel extends Analysis {
  uri: string;
  version: number;
  /** The last solve, until the model changes. */
  solved?: Solved;
  /** The analysis that the text would have after some edits. */
  after(edits: Edit[]): Promise<Analysis>;
  /** A file that the model names, as its analysis read it. */
  readFile: ReadFile;
  /** The entries of a folder, as far as Workspace Trust lets the model see them. */
  list: WorkspaceFiles['list'];
}

export function applyEdits(text: string, edits: Edit[]): string {
  let done = 0;
  const pieces = edits
    .toSorted((a, b) => a.start - b.start)
    .map((edit) => text.slice(done, ((done = edit.end), edit.start)) + edit.text);
  return pieces.join('') + text.slice(done);
}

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
