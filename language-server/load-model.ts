import type { Diagnostic } from '../src/model/diagnostic.js';
import type { LoadResult } from '../src/model/model.js';
import { parseModel } from './core-services.js';
import { analyse, type AnalysisOptions } from './model/analysis.js';

/**
 * A model in the language, with the very diagnostics of the editor. `readFile` is given each named path joined to
 * the folder of the file that names it; if it rejects, its message becomes a `file` diagnostic.
 */
export async function loadLanguageModel(text: string, file: string, options: AnalysisOptions): Promise<LoadResult> {
  const { model, findings, files, report } = await analyse(parseModel(text), file, options);
  const diagnostics = findings.map(({ severity, code, message, site, related }): Diagnostic => ({
    severity,
    code,
    message,
    ...report.positionOf({ start: site.start, end: site.end }),
    ...(related?.length && { related: related.map(({ site, message }) => ({ ...report.positionOf(site), message })) }),
  }));
  return { model, diagnostics, files: [file, ...files] };
}
