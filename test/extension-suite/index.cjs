// The entry that VS Code calls in the extension host, under @vscode/test-electron and code-server alike.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const Mocha = require('mocha');
const vscode = require('vscode');

exports.run = async () => {
  const mocha = new Mocha({ timeout: 60_000 }).addFile(join(__dirname, 'extension.cjs'));
  const outcome = { passed: [], failed: [] };
  await new Promise((done) =>
    mocha
      .run(done)
      .on('pass', ({ title }) => outcome.passed.push(title))
      .on('fail', ({ title }, error) => outcome.failed.push(`${title}: ${error.stack}`)),
  );
  // A browser has no exit status to carry the outcome.
  writeFileSync(join(vscode.workspace.workspaceFolders[0].uri.fsPath, 'outcome.json'), JSON.stringify(outcome));
  if (outcome.failed.length > 0) throw new Error(outcome.failed.join('\n\n'));
};
