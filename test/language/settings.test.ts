import { expect, test, vi } from 'vitest';
import { settingsOptions } from '../../src/extension/editor/settings.js';

const warnings = vi.hoisted(() => []);
vi.mock('vscode', () => {
  const settings = {
    goal: { defaultValue: 'optimal' },
    protocol: { defaultValue: 'fast', globalValue: 'paper' },
    seed: { globalValue: 2, workspaceValue: 3, workspaceFolderValue: 0 },
    threads: { globalValue: null },
    gap: { workspaceValue: 200 },
  };
  return {
    workspace: { getConfiguration: () => ({ inspect: (key) => settings[key] }) },
    window: { showWarningMessage: (message) => warnings.push(message) },
  };
});

test('only the settings that the user set count, the nearest first, and a bad one is named', () => {
  expect(settingsOptions()).toEqual({ protocol: 'paper', seed: 0 });
  expect(warnings).toEqual([expect.stringContaining('detour.gap is ignored')]);
});
