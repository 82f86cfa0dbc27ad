// The process of one job: it loads the model, solves it, and reports to the extension host a few times a second.
import { isInside } from '../../load/inside.js';
import { load } from '../../load/load.js';
import { forGoal } from '../../model/goal.js';
import { reportInstance } from '../../model/instance-report.js';
import type { LoadResult } from '../../model/model.js';
import { goalIn, type Options } from '../../model/options.js';
import { emptyResult, type SolveResult } from '../../model/result.js';
import { COMPARED } from '../../panel/protocol.js';
import { weigh } from '../../run/obstacles.js';
import { reportPlan } from '../../run/plan-report.js';
import { solveModel } from '../../run/solve-model.js';
import { prepareWorker } from '../../run/workers.js';
import { fingerprintOfFile, fingerprintOfText } from './fingerprint.js';
import { LiveResult } from './live-result.js';
import type { FromProcess, Job, ToProcess } from './messages.js';

const REPORT_EVERY_MS = 125;

const stopping = new AbortController();
const send = (message: FromProcess): void => void process.send?.(message);

async function solveLive(loaded: LoadResult, job: Job, run: number, flags: Partial<Options>): Promise<SolveResult> {
  const { model } = loaded;
  const { signal } = stopping;
  if (!model) return solveModel(loaded, { settings: job.settings, flags, signal });
  const { problem } = model;
  const goal = goalIn(flags) ?? goalIn(model.options) ?? goalIn(job.settings) ?? 'optimal';
  const { diagnostics, plan } = weigh(loaded.diagnostics, model, goal);
  const result = { ...emptyResult('unknown', problem.kind, diagnostics), instance: reportInstance(model) };
  send({ type: 'result', run, result, last: false });

  const live = new LiveResult(problem, plan && reportPlan(forGoal(problem, goal), plan));
  const start = performance.now();
  const report = (): void => send({ type: 'update', run, ...live.flush((performance.now() - start) / 1000) });
  const timer = setInterval(report, REPORT_EVERY_MS);
  signal.addEventListener('abort', report);
  try {
    return await solveModel(loaded, { settings: job.settings, flags, signal, onEvent: (event) => live.take(event) });
  } catch (error) {
    report();
    throw error;
  } finally {
    clearInterval(timer);
    signal.removeEventListener('abort', report);
  }
}

/** A plan that leaves customers out is valid under `goal most`, which a setting gives only where the file names no goal. */
async function loadModel({ file, text, readableFolders, settings }: Job, goal: Job['goal']): Promise<LoadResult> {
  const canRead = readableFolders && ((path: string): Promise<boolean> => isInside(path, readableFolders));
  const loaded = await load({ file, text }, { canRead, goal });
  const isBySetting = settings.goal === 'most' && !goal && !goalIn(loaded.model?.options ?? {});
  const hasBadPlan = loaded.diagnostics.some(({ code }) => code.startsWith('plan-'));
  return isBySetting && hasBadPlan ? load({ file, text }, { canRead, goal: 'most' }) : loaded;
}

async function work(job: Job): Promise<void> {
  const { file, text } = job;
  const goal = job.kind === 'solve' ? job.goal : 'bound';
  const loaded = await loadModel(job, goal);
  const files: Record<string, string> = {};
  for (const each of loaded.files) {
    files[each] = each === file && text !== undefined ? fingerprintOfText(text) : await fingerprintOfFile(each);
  }
  send({ type: 'loaded', origin: { files, sources: loaded.model?.sources } });

  const runs: Partial<Options>[] =
    job.kind === 'solve' ? [{ goal }] : COMPARED.map((stabilization) => ({ stabilization, goal }));
  for (const [run, flags] of runs.entries()) {
    const result = await solveLive(loaded, job, run, flags);
    const last =
      run === runs.length - 1 || stopping.signal.aborted || ['invalid', 'infeasible'].includes(result.status);
    send({ type: 'result', run, result, last });
    if (last) return;
  }
}

function fail(error: unknown): void {
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  send({ type: 'fault', message: message.replace(/(?<![.!?])$/, '.'), stack });
}

prepareWorker();
process.on('message', (message: ToProcess) =>
  message.type === 'stop' ? stopping.abort() : work(message.job).catch(fail),
);
process.on('uncaughtException', fail);
// The extension host is gone. An ordinary exit would wait for threads that are deep in the LP solver.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
