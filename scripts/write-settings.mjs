// Writes the option table into package.json as the extension's settings. A test fails until this has been run.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const entryPoints = ['src/extension/editor/settings-schema.ts'];
const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false });
const { settingsSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
manifest.contributes.configuration = settingsSchema();
writeFileSync('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
