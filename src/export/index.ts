import { rosterIn, rosterOf, writeSolution } from '../formats/index.js';
import { withInstance } from '../model/instance-report.js';
import type { Model } from '../model/model.js';
import type { SolveResult } from '../model/result.js';
import { writeCsv } from './csv.js';
import { writeGeoJson } from './geojson.js';
import { ExportError, instanceOf, planOf } from './plan-parts.js';
import { writeSvg } from './svg.js';

export { ExportError };

const WRITERS: Record<string, (result: SolveResult, model?: Model) => string | Promise<string>> = {
  '.json': (result) => `${JSON.stringify(result)}\n`,
  '.sol': (result, model) =>
    writeSolution(
      planOf(result),
      result.cost ?? 0,
      model?.problem.kind === 'cvrp' ? rosterOf(model.problem) : rosterIn(instanceOf(result)),
    ),
  '.csv': writeCsv,
  '.geojson': writeGeoJson,
  '.svg': writeSvg,
  // Loaded late, since it needs node:crypto, which is slow to start.
  '.html': async (result) => (await import('./html.js')).writeHtml(result),
};

export const EXPORT_EXTENSIONS: readonly string[] = Object.keys(WRITERS);

/**
 * The contents of a file with this extension, whose dot and letter case do not matter. A result from `solveModel`
 * needs no model. Rejects with an ExportError when the format is unknown or needs a plan that the result lacks.
 */
export async function exportResult(extension: string, result: SolveResult, model?: Model): Promise<string> {
  const write = WRITERS[extension.toLowerCase().replace(/^\.?/, '.')];
  if (!write) throw new ExportError(`The file's name must end in one of ${EXPORT_EXTENSIONS.join(', ')}.`);
  return write(withInstance(result, model), model);
}
