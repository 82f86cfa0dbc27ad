import { InvalidArgumentError, Option, type Command } from 'commander';
import { INSTANCE_FORMATS } from '../formats/instance.js';
import { OPTION_TABLE, optionFault, type Options, type OptionSpec } from '../model/options.js';
import { parseFleet, ROUNDINGS, type Overrides } from '../load/overrides.js';

/** Stricter than Number, which reads "" as 0 and "0x10" as 16. */
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A parser for a flag's number; `expected` completes "It must be …". */
export function numberFlag(expected: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = DECIMAL.test(text) ? Number(text) : NaN;
    if (!Number.isFinite(value) || !accepts(value)) throw new InvalidArgumentError(`It must be ${expected}.`);
    return value;
  };
}

export const positiveFlag = numberFlag('a number above 0, up to 1e15', (value) => value > 0 && value <= 1e15);

export const countFlag = numberFlag('a whole number, 1 or more', (value) => Number.isSafeInteger(value) && value >= 1);

function parseOption(spec: OptionSpec, text: string): string | number {
  const word = text.trim().toLowerCase();
  const [unit, factor] = Object.entries(spec.number?.units ?? {}).find(([name]) => word.endsWith(name)) ?? ['', 1];
  const digits = word.slice(0, word.length - unit.length).trim();
  const value = DECIMAL.test(digits) ? Number(digits) * factor : word;
  const fault = optionFault(spec, value);
  if (fault) throw new InvalidArgumentError(fault[0].toUpperCase() + fault.slice(1));
  return value;
}

export function flagName(spec: OptionSpec): string {
  return `--${spec.name.replaceAll(' ', '-')}`;
}

/** One flag for each row of the option table. None has a default, since a flag beats the file. */
export function addOptionFlags(command: Command, except: (keyof Options)[] = []): Command {
  for (const spec of OPTION_TABLE.filter(({ key }) => !except.includes(key))) {
    const values = [...Object.keys(spec.choices ?? {}), ...(spec.number ? [spec.number.expected] : [])].join(', ');
    const help = `${spec.meaning} Values: ${values}.${spec.default === undefined ? '' : ` Default: ${spec.default}.`}`;
    const option = new Option(`${flagName(spec)} <${spec.choices ? 'value' : 'number'}>`, help);
    command.addOption(option.argParser((text) => parseOption(spec, text)).helpGroup('Solver options:'));
  }
  return command;
}

/** The solver options among a command's parsed flags. */
export function optionsFrom(flags: object): Partial<Options> {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => OPTION_TABLE.some(({ key }) => key === name)));
}

function fleetFlag(text: string): Overrides['vehicles'] {
  const fleet = parseFleet(text);
  if (!fleet) throw new InvalidArgumentError('It must be a whole number above 0, "exactly" and one, or "unlimited".');
  return fleet;
}

/** The flags that change how a file is read, or what it says. */
export function addOverrideFlags(command: Command): Command {
  const options = [
    new Option('--vehicles <fleet>', 'The fleet: N (at most), "exactly N" or unlimited.').argParser(fleetFlag),
    new Option('--capacity <number>', 'The capacity of each vehicle or facility.').argParser(positiveFlag),
    new Option('--rounding <rule>', 'How distances between coordinates are rounded.').choices(ROUNDINGS),
    new Option('--format <layout>', "A benchmark file's layout, where it cannot be told.").choices(INSTANCE_FORMATS),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading the file:'));
  return command;
}

/** The overrides among a command's parsed flags, as `load` takes them. */
export function overridesFrom({ vehicles, capacity, rounding, format }: Overrides): Overrides {
  return { vehicles, capacity, rounding, format };
}
