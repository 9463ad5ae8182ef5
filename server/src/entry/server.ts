/** The entry point of the language server. */
import { createConnection } from 'vscode-languageserver/node';
import { host } from '#host';
import { describeFailure } from '../base/failure-log';
import { serve } from '../lsp/server';

const connection = createConnection();
// A request that the editor rejects or never answers must not end the server.
process.on('unhandledRejection', (error) => connection.console.error(describeFailure(error)));
serve(connection, host.files);
