import { createConnection, ProposedFeatures } from 'vscode-languageserver/node.js';
import { startServer } from './server/start.js';

startServer(createConnection(ProposedFeatures.all));
