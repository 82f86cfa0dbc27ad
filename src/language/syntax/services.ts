import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type Module,
  type PartialLangiumCoreServices,
} from 'langium';
import { DetourGeneratedModule, DetourGeneratedSharedModule } from '../generated/module.js';
import { ClauseLexer, ModelParser, NameConverter, type Syntax } from './parser.js';

export const ParserModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    Lexer: (services) => new ClauseLexer(services),
    LangiumParser: (services) => new ModelParser(services),
    ValueConverter: () => new NameConverter(),
    // Two tokens decide every choice in the grammar, which spares the start-up of an adaptive lookahead.
    ParserConfig: () => ({ recoveryEnabled: false, maxLookahead: 2 }),
  },
};

let parser: ModelParser | undefined;

/** Parses without a workspace: for the command line, for imports, and to try out a quick fix. */
export function parseModel(text: string): Syntax {
  if (!parser) {
    const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), DetourGeneratedSharedModule);
    const services = inject(createDefaultCoreModule({ shared }), DetourGeneratedModule, ParserModule);
    parser = services.parser.LangiumParser as ModelParser;
  }
  return parser.parse(text).syntax;
}
