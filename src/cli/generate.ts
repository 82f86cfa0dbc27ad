import { InvalidArgumentError, Option, type Command } from 'commander';
import { extname } from 'node:path';
import { LIMITS } from '../formats/index.js';
import { kindOf, type Target } from '../formats/write/index.js';
import { parseFleet } from '../load/overrides.js';
import { problemFindings } from '../model/feasibility/index.js';
import { generateLocation, generateRouting, type LocationRecipe, type RoutingRecipe } from '../model/generate.js';
import type { Fleet, Problem } from '../model/problem.js';
import { UserError } from './failure.js';
import { numberFlag } from './flags.js';
import { print, warn } from './terminal.js';
import { chooseTarget, render, saveModel, targetFlag } from './write-model.js';

interface Flags extends RoutingRecipe, LocationRecipe {
  problem?: Problem['kind'];
  seed: number;
  count: number;
  out?: string;
  to?: Target;
}

const wholeFlag = (least: number, most: number): ((text: string) => number) =>
  numberFlag(
    `a whole number from ${least} to ${most.toLocaleString('en-US')}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );

function demandFlag(text: string): [number, number] {
  const [, least, most = least] = /^(\d{1,9})(?:(?:-|\.\.)(\d{1,9}))?$/.exec(text) ?? [];
  if (Number(least) <= Number(most)) return [Number(least), Number(most)];
  throw new InvalidArgumentError('It must be a whole number, or a range such as 1-10.');
}

function fleetFlag(text: string): Fleet {
  const fleet = parseFleet(text);
  if (fleet) return fleet;
  throw new InvalidArgumentError('It must be N, "exactly N" or "unlimited".');
}

function chooseKind(flags: Flags, target: Target | undefined): Problem['kind'] {
  const forLocation = flags.facilities !== undefined || flags.ratio !== undefined;
  const kind = flags.problem ?? (target && kindOf(target)) ?? (forLocation ? 'sscflp' : 'cvrp');
  if (kind === 'cvrp' && forLocation)
    throw new UserError('--facilities and --ratio do not apply to a routing problem.');
  if (kind === 'sscflp' && flags.vehicles) throw new UserError('--vehicles does not apply to a location problem.');
  return kind;
}

/** paper.vrp becomes paper-01.vrp, paper-02.vrp and so on. */
function numbered(file: string, number: number, count: number): string {
  const extension = extname(file);
  const digits = String(number).padStart(Math.max(2, String(count).length), '0');
  return count === 1 ? file : `${file.slice(0, file.length - extension.length)}-${digits}${extension}`;
}

async function generate(flags: Flags): Promise<void> {
  const { out, count } = flags;
  if (out === undefined && count > 1) throw new UserError('--count needs --out, after which the files are named.');
  const asked = out === undefined ? flags.to : chooseTarget(out, flags.to);
  const kind = chooseKind(flags, asked);
  for (let index = 0; index < count; index++) {
    const seed = flags.seed + index;
    const problem = (kind === 'cvrp' ? generateRouting : generateLocation)({ ...flags, seed });
    const model = { title: `random-${problem.customers.length}-seed-${seed}`, problem };
    const obstacle = problemFindings(problem).find(({ severity }) => severity === 'error');
    if (obstacle) warn(`detour: warning: Seed ${seed} gives an infeasible problem. ${obstacle.message}`);
    if (out === undefined)
      print(
        render(model, asked ?? kind, '')
          .text.trimEnd()
          .replaceAll('\r', ''),
      );
    else await saveModel(model, asked!, numbered(out, index + 1, count), []);
  }
}

export function define(command: Command): void {
  const ratio = numberFlag('a number from 1 to 1000', (value) => value >= 1 && value <= 1000);
  command
    .addOption(
      new Option('--problem <kind>', 'Routing or location. Default: by --out, else cvrp.').choices(['cvrp', 'sscflp']),
    )
    .option('--customers <n>', 'How many customers. Default: 40.', wholeFlag(1, LIMITS.customers))
    .option('--demand <range>', 'A number or a range, as in 1-10. Default: 1 in routing, 5-35 in location.', demandFlag)
    .option('--clusters <n>', 'Gather the customers round this many centres.', wholeFlag(1, LIMITS.customers))
    .option('--grid <n>', 'The side of the grid. Default: 100.', wholeFlag(2, 1e9))
    .option(
      '--capacity <n>',
      'Of each vehicle or facility. Default for a vehicle: ten mean demands.',
      wholeFlag(1, 1e12),
    )
    .option(
      '--vehicles <fleet>',
      'N (at most), "exactly N" or unlimited. Default: a quarter more room than demand.',
      fleetFlag,
    )
    .option('--facilities <n>', 'How many sites, in location. Default: 10.', wholeFlag(1, LIMITS.facilities))
    .addOption(
      new Option('--ratio <number>', 'All capacity over all demand, in location. Default: 2.')
        .argParser(ratio)
        .conflicts('capacity'),
    )
    .option('--seed <n>', 'The same seed gives the same instance.', wholeFlag(0, 1e15), 1)
    .option('--count <n>', 'How many instances, with rising seeds and numbered files.', wholeFlag(1, 10_000), 1)
    .option('--out <file>', 'Where to write. Default: standard output, in the language.')
    .addOption(targetFlag())
    .action(generate);
}
