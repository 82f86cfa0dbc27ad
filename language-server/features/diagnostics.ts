import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import type { Finding } from '../../src/language/draft/report.js';
import type { OpenModel } from './open-model.js';
import { locationOf, rangeOf } from './places.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

export function lspDiagnostic(model: OpenModel, { severity, code, message, site, related }: Finding): Diagnostic {
  return {
    source: 'detour',
    severity: SEVERITIES[severity],
    code,
    message,
    range: rangeOf(model, site),
    relatedInformation: related?.map(({ site, message }) => ({ location: locationOf(model, site), message })),
  };
}

export const lspDiagnostics = (model: OpenModel): Diagnostic[] =>
  model.findings.map((one) => lspDiagnostic(model, one));
