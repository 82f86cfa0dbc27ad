import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inTurn, notePair } from './baseline.mjs';
import { reportWrong } from './figures.mjs';

const TOLERANCE = 1e-6;
/** A shorter solve is made twice on each build, and the quicker counts. */
const SHORT_SECONDS = 2;
const isFinished = ({ status }) => !['feasible', 'unknown'].includes(status);
const isAbove = (a, b) => a !== null && b !== null && a - b > TOLERANCE * Math.max(1, b);

/** Finished runs must give one answer, and no run's bound may pass the other's plan. */
function disagreement(results) {
  const [ours, theirs] = results;
  const isRefuted = (one, other) => isAbove(one.status === 'infeasible' ? Infinity : one.lowerBound, other.cost);
  const answerOf = ({ status, lpBound, cost }) => (status === 'bound' ? lpBound : cost);
  const [mine, other] = results.map(answerOf);
  const differs = ours.status !== theirs.status || isAbove(mine, other) || isAbove(other, mine);
  if (!isRefuted(ours, theirs) && !isRefuted(theirs, ours) && !(results.every(isFinished) && differs)) return undefined;
  return `${ours.status} at ${mine} (bound ${ours.lowerBound}), but the baseline is ${theirs.status} at ${other} (bound ${theirs.lowerBound})`;
}

/** Runs that a limit cuts off all take as long, so they are timed to the best bound that both reached. */
function secondsOf(results) {
  const shared = Math.min(...results.map(({ lowerBound }) => lowerBound ?? 0));
  const reached = ({ history, seconds }) =>
    history.find(({ bound }) => bound !== null && bound >= shared)?.seconds ?? seconds;
  return results.map((result) => (results.every(isFinished) ? result.seconds : reached(result)));
}

const solveOnEach = (input, options) =>
  inTurn(async (root) => {
    const library = await import(pathToFileURL(join(root, 'dist/index.js')).href);
    return library.solve(input, options);
  });

/** The library's `solve`, beside the baseline's if there is one. A run with no set is a warm-up, and is not compared. */
export async function solve(input, options, { set, name } = {}) {
  const results = await solveOnEach(input, options);
  if (results.length < 2 || !set) return results[0];
  reportWrong(name, disagreement(results));
  if (!results.every(({ seconds }) => seconds > 0)) return results[0];
  const finished = results.every(isFinished);
  let seconds = secondsOf(results);
  // While one build is at a long solve the other's idle thread ends, and its next solve starts cold.
  if (finished && Math.min(...seconds) < SHORT_SECONDS)
    seconds = secondsOf(await solveOnEach(input, options)).map((again, build) => Math.min(again, seconds[build]));
  notePair(set, name, seconds, finished ? undefined : results.map(({ cost }) => cost ?? NaN));
  return results[0];
}
