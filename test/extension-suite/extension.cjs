/* global describe, it */
const assert = require('node:assert/strict');
const { readFileSync, writeFileSync } = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const vscode = require('vscode');

const { executeCommand } = vscode.commands;
const inFolder = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
/** One vehicle for each customer: 5 there and back, and 10 there and back. */
const MODEL =
  'cvrp "Two"\ndepot D at (0, 0)\ncapacity 10\ncustomer A at (3, 4) demand 6\ncustomer B at (6, 8) demand 6\n';

function write(name, text) {
  writeFileSync(inFolder(name).fsPath, text);
  return inFolder(name);
}

async function until(find) {
  for (let tries = 0; tries < 400; tries++, await sleep(100)) {
    const found = await find();
    if (found) return found;
  }
  assert.fail(`Timed out: ${find}`);
}

describe('Detour', () => {
  it('marks a demand that no vehicle can carry', async () => {
    const uri = write('heavy.cvrp', MODEL.replace('demand 6', 'demand 11'));
    await vscode.window.showTextDocument(uri);
    const diagnostic = await until(() =>
      vscode.languages.getDiagnostics(uri).find(({ code }) => (code?.value ?? code) === 'demand-over-capacity'),
    );
    assert.equal(diagnostic.range.start.line, 3);
    assert.equal((await executeCommand('detour.solve')).status, 'infeasible');
  });

  it('completes an option', async () => {
    const uri = write('options.cvrp', `${MODEL}solve {\n  stabilization \n}\n`);
    await vscode.window.showTextDocument(uri);
    await until(async () => {
      const { items } = await executeCommand('vscode.executeCompletionItemProvider', uri, new vscode.Position(6, 16));
      return items.some(({ label }) => (label.label ?? label) === 'smooth');
    });
  });

  it('solves the unsaved text of the active editor, and exports it', async () => {
    const editor = await vscode.window.showTextDocument(write('two.cvrp', MODEL));
    assert.equal((await executeCommand('detour.solve')).cost, 30);
    await editor.edit((edit) => edit.replace(editor.document.lineAt(2).range, 'capacity 12'));
    const { cost, lowerBound } = await executeCommand('detour.solve');
    assert.equal(cost, 20);
    assert.ok(Math.abs(lowerBound - 20) < 1e-4);
    await executeCommand('detour.export', inFolder('two.sol'));
    assert.match(readFileSync(inFolder('two.sol').fsPath, 'utf8'), /^Route #1: (1 2|2 1)\nCost 20\n$/);
    await editor.document.save();
  });

  it('solves an untitled model', async () => {
    await vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument({ language: 'detour', content: MODEL }),
    );
    assert.equal((await executeCommand('detour.solve')).cost, 30);
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
  });

  it('solves benchmark files that are not open, two at once', async () => {
    const head = 'NAME: t\nTYPE: CVRP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nCAPACITY: 5\n';
    const routing = write(
      't.vrp',
      `${head}NODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 1\nDEPOT_SECTION\n1\n-1\nEOF\n`,
    );
    // Holmberg's layout. Only the second facility holds all three customers: 70 + 4 + 5 + 6.
    const location = write('p1', '2 3\n4 50\n10 70\n2 3 4\n1 2 3\n4 5 6\n');
    const outcomes = await Promise.all([routing, location].map((uri) => executeCommand('detour.solve', uri)));
    assert.deepEqual(
      outcomes.map(({ cost }) => cost),
      [10, 85],
    );
  });

  it('reaches one LP bound with all three stabilizations', async () => {
    const outcomes = await executeCommand('detour.compare', write('compared.cvrp', MODEL));
    assert.deepEqual(
      outcomes.map(({ lpBound }) => lpBound.toFixed(3)),
      ['30.000', '30.000', '30.000'],
    );
  });

  it('answers a missing file with a result, not an exception', async () => {
    assert.equal((await executeCommand('detour.solve', inFolder('missing.cvrp'))).status, 'invalid');
  });
});
