// Opens a new folder in a real workbench that has the packaged extension installed.
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { launchChromium } from './browser.mjs';
import { codeServer } from './code-server.mjs';

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'extensions.autoCheckUpdates': false,
  'telemetry.telemetryLevel': 'off',
  'files.autoSave': 'off',
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
};

function listening(server) {
  return new Promise((resolve, reject) => {
    server.child.on('exit', () => reject(new Error(`code-server ended:\n${server.log}`)));
    server.child.stdout.on('data', () => {
      const url = server.log.match(/listening on (http:\S+)/)?.[1];
      if (url) resolve(url);
    });
  });
}

function writeFiles(folder, files) {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
}

/** Repeats a gesture that the workbench dropped, as a user would. It is given how long to wait for each step. */
export async function insist(gesture) {
  for (const timeout of [3000, 6000, 12_000]) {
    try {
      return await gesture(timeout);
    } catch (error) {
      if (error.name !== 'TimeoutError') throw error;
    }
  }
  return gesture(30_000);
}

/**
 * `files` maps names in the folder (at least one) to their contents. With `trusted: false` the folder opens in
 * Restricted Mode. `payload` holds the workbench's development arguments, as pairs.
 */
export async function openWorkbench({ files, settings = {}, trusted = true, payload, pageOptions = {} }) {
  const root = mkdtempSync(join(tmpdir(), 'detour-test-'));
  const [home, folder] = [join(root, 'home'), join(root, 'models')];
  writeFiles(folder, files);
  writeFiles(home, { 'User/settings.json': JSON.stringify({ ...SETTINGS, ...settings }) });
  const flags = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  if (trusted) flags.push('--disable-workspace-trust');
  const server = codeServer(home, process.env.DETOUR_EXTENSIONS, flags);
  let browser;

  async function close() {
    await browser?.close();
    if (server.child.exitCode === null) {
      process.kill(-server.child.pid, 'SIGKILL');
      await once(server.child, 'exit');
    }
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    const url = new URL(await listening(server));
    url.searchParams.set('folder', folder);
    if (payload) url.searchParams.set('payload', JSON.stringify(payload));
    browser = await launchChromium();
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, ...pageOptions });
    const consoleLines = [];
    page.on('console', (message) => consoleLines.push(message.text()));
    page.setDefaultTimeout(60_000);
    await page.goto(url.href);
    await page.waitForSelector('.explorer-folders-view .monaco-list-row');

    async function pick(typed, label) {
      // A webview that opens or closes takes the focus, and with it the key or the palette.
      await insist(async (timeout) => {
        await page.keyboard.press('F1');
        await page.locator('.quick-input-box input').fill(typed, { timeout });
        await page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click({ timeout });
      });
    }

    return {
      page,
      folder,
      consoleLines,
      serverPid: server.child.pid,
      /** The document inside the one webview that is showing. */
      webview: page.frameLocator('iframe.webview:visible').frameLocator('#active-frame'),
      runCommand: (title) => pick(`>${title}`, title),
      /** Opens a file at the top of the folder, and waits until its editor has the focus. */
      async openFile(name) {
        await insist(async (timeout) => {
          await page.locator('.explorer-folders-view').getByText(name, { exact: true }).dblclick({ timeout });
          await page.waitForSelector(`.monaco-editor.focused[data-uri$="/${encodeURIComponent(name)}"]`, { timeout });
        });
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
