import {
  DefaultLinker,
  DefaultReferenceDescriptionProvider,
  DefaultServiceRegistry,
  DefaultWorkspaceManager,
  DocumentState,
  inject,
  type LangiumCoreServices,
  type Module,
  type PartialLangiumCoreServices,
  type TextDocument,
  URI,
} from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  DefaultDocumentUpdateHandler,
  type LangiumSharedServices,
  startLanguageServer,
} from 'langium/lsp';
import { NodeFileSystem } from 'langium/node';
import type { Connection, TextDocumentChangeEvent } from 'vscode-languageserver';
import { ParserModule } from '../../src/language/syntax/services.js';
import type { OpenModel } from '../features/open-model.js';
import { planEdit } from '../features/write-plan.js';
import { DetourGeneratedModule, DetourGeneratedSharedModule } from '../../src/language/generated/module.js';
import {
  type InitializationOptions,
  PLAN_EDIT,
  type PlanEditAnswer,
  type PlanEditParams,
  SHOW_RESULT,
  type ShowResultParams,
  TRUST_GRANTED,
} from '../protocol.js';
import { OpenModels } from './open-models.js';
import { createProviders } from './providers.js';

/** A folder may hold thousands of large models, and none refers to another by name: only open ones are checked. */
class OpenFilesOnly extends DefaultWorkspaceManager {
  override traverseFolder = async (): Promise<void> => {};
}

class OpenFileUpdates extends DefaultDocumentUpdateHandler {
  override getWatchers = (): never[] => [];

  didCloseDocument({ document }: TextDocumentChangeEvent<TextDocument>): void {
    this.fireDocumentUpdate([], [URI.parse(document.uri)]);
  }
}

/** The client sends only models, whatever their files are called. */
class OneLanguage extends DefaultServiceRegistry {
  override getServices = (): LangiumCoreServices => this.all[0];
}

class NoLinks extends DefaultLinker {
  override link = async (): Promise<void> => {};
}

class NoReferences extends DefaultReferenceDescriptionProvider {
  override createDescriptions = async (): Promise<never[]> => [];
}

/** The analysis resolves names, and the grammar has no cross-references, so Langium need not search the tree for any. */
const UnlinkedModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  references: { Linker: (services) => new NoLinks(services) },
  workspace: { ReferenceDescriptionProvider: (services) => new NoReferences(services) },
};

export function startServer(connection: Connection): void {
  const shared: LangiumSharedServices = inject(
    createDefaultSharedModule({ connection, ...NodeFileSystem }),
    DetourGeneratedSharedModule,
    {
      ServiceRegistry: (services: LangiumSharedServices) => new OneLanguage(services),
      workspace: { WorkspaceManager: (services: LangiumSharedServices) => new OpenFilesOnly(services) },
      lsp: { DocumentUpdateHandler: (services: LangiumSharedServices) => new OpenFileUpdates(services) },
    },
  );
  const models = new OpenModels(shared);
  shared.ServiceRegistry.register(
    inject(
      createDefaultModule({ shared }),
      DetourGeneratedModule,
      ParserModule,
      UnlinkedModule,
      createProviders(models),
    ),
  );
  const { TextDocuments, LangiumDocuments } = shared.workspace;
  const modelAt = async (uri: string): Promise<OpenModel | undefined> =>
    TextDocuments.get(uri) && models.of(await LangiumDocuments.getOrCreateDocument(URI.parse(uri)));

  shared.lsp.LanguageServer.onInitialize(({ initializationOptions, workspaceFolders }) => {
    const { trusted = true } = (initializationOptions ?? {}) as InitializationOptions;
    if (!trusted) models.files.restrictTo((workspaceFolders ?? []).map(({ uri }) => URI.parse(uri).fsPath));
  });
  connection.onNotification(TRUST_GRANTED, () => {
    models.files.restrictTo(undefined);
    for (const uri of TextDocuments.keys()) models.recheck(uri);
  });
  connection.onNotification(SHOW_RESULT, async ({ uri, version, result }: ShowResultParams) => {
    const model = await modelAt(uri);
    if (model?.version !== version) return;
    model.solved = result;
    models.refreshViews();
  });
  connection.onRequest(PLAN_EDIT, async ({ uri, result }: PlanEditParams): Promise<PlanEditAnswer> => {
    const model = await modelAt(uri);
    return model ? planEdit(model, result) : { refusal: 'Open the model first.' };
  });
  TextDocuments.onDidClose(({ document }) => models.forget(URI.parse(document.uri).toString()));

  const parsed = DocumentState.Parsed;
  startLanguageServer(shared, {
    CodeActionProvider: parsed,
    CodeLensProvider: parsed,
    CompletionProvider: parsed,
    DefinitionProvider: parsed,
    DocumentHighlightProvider: parsed,
    HoverProvider: parsed,
    InlayHintProvider: parsed,
    ReferencesProvider: parsed,
    RenameProvider: parsed,
    SemanticTokenProvider: parsed,
  });
}
