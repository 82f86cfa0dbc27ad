// How the answer was reached: counts, options, and how the file was read.
import { OPTION_TABLE } from '../model/options.js';
import type { SolveResult } from '../model/result.js';
import type { Actions, Frame, View } from './context.js';
import { diagnosticItems, isProminent } from './diagnostic-list.js';
import { element, fill, whenChanged } from './dom.js';
import { formatBound, formatQuantity, formatSeconds } from './numbers.js';
import { isPrinting } from './theme.js';

type Fact = [label: string, value: string | false | null | undefined];

function factsOf(
  { iterations, masterSolves, nodes, lpBound, timing, options, instance }: SolveResult,
  compared: boolean,
): Fact[] {
  const spent = Object.entries(timing ?? {}).filter(([, seconds]) => seconds >= 0.0005);
  const stated =
    options && OPTION_TABLE.filter(({ key }) => options[key] !== undefined && !(compared && key === 'stabilization'));
  const work: Fact[] = [
    ['Pricing iterations', formatQuantity(iterations)],
    ['LP solves', masterSolves > 0 && formatQuantity(masterSolves)],
    ['Tree nodes', nodes > 0 && formatQuantity(nodes)],
    ['LP bound', lpBound !== null && formatBound(lpBound)],
    ['Time spent', spent.map(([name, seconds]) => `${name} ${formatSeconds(seconds)}`).join(', ')],
  ];
  return [
    ...(compared ? [] : work),
    ['Vehicles', instance?.fleet],
    ['Options', stated?.map(({ key, name }) => `${name} ${options?.[key]}`).join(', ')],
    ['How it was read', instance?.notes.join(' ')],
  ];
}

export class Details implements View {
  private readonly list = element('dl');
  private readonly hints = element('ul', { class: 'diagnostics' });
  readonly node = element('details', { id: 'details' }, element('summary', {}, 'Details'), this.list, this.hints);
  private readonly changes = { facts: whenChanged(), hints: whenChanged(), printing: whenChanged() };

  constructor(private readonly actions: Actions) {}

  render({ state }: Frame): void {
    const [result] = state.results;
    this.node.hidden = !result.options;
    const facts = factsOf(result, state.kind === 'compare').filter(([, value]) => value);
    this.changes.hints([result.diagnostics], () =>
      fill(
        this.hints,
        diagnosticItems(result.diagnostics, (each) => !isProminent(each), this.actions),
      ),
    );
    this.changes.printing([isPrinting()], () => (this.node.open = isPrinting()));
    this.changes.facts([JSON.stringify(facts)], () =>
      fill(
        this.list,
        facts.flatMap(([label, value]) => [element('dt', {}, label), element('dd', {}, value)]),
      ),
    );
  }
}
