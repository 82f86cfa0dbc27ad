import { loadLanguageModel } from '../../src/language/load-model.js';

/** Loads a model whose named files are the given texts. */
export function check(text, files = {}, overrides = undefined) {
  const readFile = async (path) => {
    if (!Object.hasOwn(files, path)) throw new Error(`Cannot read ${path}: there is no such file.`);
    return Buffer.from(files[path]);
  };
  return loadLanguageModel(text, 'model.cvrp', { readFile, overrides });
}

export const brief = ({ diagnostics }) => diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`);

export const ROUTING = 'cvrp\ndepot D at (0, 0)\ncapacity 10\n';
