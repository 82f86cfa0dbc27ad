import { type Draft, placesOf } from '../draft/draft.js';
import { type Report, siteOf } from '../draft/report.js';
import { headNamed } from '../grammar/statements.js';

/** Whether costs come from coordinates. Not so while the statement that decides it has a mistake. */
export function needsCoordinates({ kind, distance, service }: Draft): boolean {
  if (kind === 'sscflp' && service && service.value?.kind !== 'rate') return false;
  return (
    !distance || (distance.value !== undefined && distance.value.kind !== 'grid' && distance.value.kind !== 'file')
  );
}

export function checkMissing(draft: Draft, report: Report): void {
  const { kind, gaps } = draft;
  if (gaps.has('statement')) return;
  const demand = (present: unknown, keyword: string): void => {
    const { example } = headNamed(keyword)!.notes;
    if (!present) report.error('missing', `The model has no ${keyword}. For example: ${example}`, draft.start);
  };
  if (kind === 'cvrp') demand(draft.depot || (draft.customers.length === 0 && gaps.has('customers')), 'depot');
  if (draft.vehicle && !draft.capacity) {
    const message = `${draft.vehicle.name} has no capacity. For example: ${headNamed('vehicle')!.notes.example}`;
    report.error('missing', message, siteOf(draft.vehicle, 'name'));
  } else if (kind === 'cvrp') demand(draft.capacity, 'capacity');
  if (kind === 'sscflp') demand(draft.facilities.length > 0 || gaps.has('facilities'), 'facility');
  demand(draft.customers.length > 0 || gaps.has('customers'), 'customer');

  if (!needsCoordinates(draft)) return;
  const unplaced = [...placesOf(draft), ...draft.facilities].filter(({ value }) => value && !value.at);
  if (unplaced.length === 0) return;
  const matrix = kind === 'cvrp' ? 'distance matrix' : 'service matrix';
  const others = unplaced.length > 1 ? `, and neither have ${unplaced.length - 1} more` : '';
  const message = `${unplaced[0].name} has no position${others}. Give 'at (x, y)', or give a ${matrix}.`;
  const related = unplaced
    .slice(1, 20)
    .map((one) => ({ site: siteOf(one, 'name'), message: `${one.name} has no position.` }));
  report.error('missing', message, siteOf(unplaced[0], 'name'), { related });
}
