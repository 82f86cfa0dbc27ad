import type { Diagnostic } from '../model/diagnostic.js';
import type { LoadResult } from '../model/model.js';
import { parseModel } from './syntax/services.js';
import { analyse, type AnalysisOptions } from './analysis/analysis.js';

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
