import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { win32 } from 'node:path';

/**
 * Opens a file in its usual program. VS Code's own way hands Windows a file: URL, in which it finds no name outside
 * ASCII. Explorer takes the path itself, in quotes of our own since it also splits at commas.
 */
export async function openOnWindows(path: string): Promise<void> {
  const explorer = win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'explorer.exe');
  const child = spawn(explorer, [`"${path}"`], { windowsVerbatimArguments: true, detached: true, stdio: 'ignore' });
  child.unref();
  await once(child, 'spawn');
}
