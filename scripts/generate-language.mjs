// Langium's generator writes src/language/generated/ and syntaxes/. It is slow to load, so it runs only when due.
import { execFileSync } from 'node:child_process';
import { changedAt } from './changed-at.mjs';

export async function generateLanguage() {
  const sources = ['src/language/detour.langium', 'langium-config.json', 'node_modules/langium-cli/package.json'];
  const generatedAt = changedAt('src/language/generated/module.ts');
  if (sources.every((source) => changedAt(source) < generatedAt)) return;
  try {
    execFileSync(process.execPath, ['node_modules/langium-cli/bin/langium.js', 'generate'], { stdio: 'pipe' });
  } catch (error) {
    throw new Error(`The grammar has an error:\n${error.stdout}${error.stderr}`, { cause: error });
  }
}
