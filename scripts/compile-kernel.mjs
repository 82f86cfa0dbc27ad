// AssemblyScript compiles the solver's innermost loops. The result is a TypeScript module, so the solver reads no file.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { changedAt } from './changed-at.mjs';

const SOURCES = 'src/solver/kernel/assembly';
const GENERATED = 'src/solver/kernel/generated';
const FLAGS = [
  ...['--optimizeLevel', '3', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
  ...['--enable', 'simd,threads', '--importMemory', '--sharedMemory', '--noExportMemory'],
  ...['--memoryBase', '2048', '--initialMemory', '1', '--maximumMemory', '32767'],
  // It warns of conversions that would matter only with 64-bit addresses.
  ...['--disableWarning', '201'],
  // Keeps the functions' names for profiles.
  '--debug',
];

export async function compileKernel() {
  const sources = readdirSync(SOURCES).map((name) => `${SOURCES}/${name}`);
  const generatedAt = changedAt(`${GENERATED}/code.ts`);
  if ([...sources, 'scripts/compile-kernel.mjs'].every((source) => changedAt(source) < generatedAt)) return;
  const { main } = await import('assemblyscript/asc');
  let code;
  const { error, stderr } = await main([`${SOURCES}/index.ts`, '--outFile', 'kernel.wasm', ...FLAGS], {
    writeFile: (_name, contents) => void (code = Buffer.from(contents)),
  });
  if (error) throw new Error(`The kernel has an error:\n${stderr}`, { cause: error });
  mkdirSync(GENERATED, { recursive: true });
  writeFileSync(`${GENERATED}/code.ts`, `export const KERNEL_CODE: string = '${code.toString('base64')}';\n`);
}
