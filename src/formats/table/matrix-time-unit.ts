// The unit of a time matrix: what the model says, else what the table says, else minutes.
import type { TimeUnit } from '../../model/time-units.js';
import { FILE_START, quoted, type Reporter, type TableChoices } from '../reporter.js';
import { anyOf, wordsOf } from './header-words.js';
import type { Caption, Layout } from './matrix-layout.js';
import type { Sheet } from './sheet.js';
import type { ColumnUnit } from './time/time-cells.js';
import { headerUnit } from './time/unit-words.js';

const isDistance = anyOf(
  'distances? dist km kms kilomet(?:er|re)s? miles? mi met(?:er|re)s? m entfernung(?:en)? distanz distancias?',
);
const isTime = anyOf('times? durations? min mins minutes seconds hours *zeit(?:en)? *dauer temps durees? tiempos?');

function saysDistance({ text }: Caption): boolean {
  const words = wordsOf(text.replace(/km\/h|miles per hour/gi, ''));
  return isDistance(words) && !isTime(words);
}

export function matrixTimeUnit(sheet: Sheet, layout: Layout, choices: TableChoices, reporter: Reporter): ColumnUnit {
  const remedies = (...units: TimeUnit[]): TableChoices[] => units.map((unit) => ({ unit }));
  const captions = [...layout.captions, { text: sheet.name ?? '', spot: FILE_START }];
  const stated = captions.flatMap((caption) =>
    saysDistance(caption) ? [] : { ...caption, ...headerUnit(caption.text) },
  );
  const [first, ...others] = stated.filter(({ unit }) => unit);

  const distance = captions.find(saysDistance);
  const saysTime = captions.some(({ text }) => isTime(wordsOf(text)));
  if (distance && !first && !saysTime && !choices.unit) {
    const message = `${quoted(distance.text)} says that these are distances, and not times. If they are times, say their unit after the file, as in "in min".`;
    reporter.fail('bad-value', message, distance.spot, remedies('min', 's', 'h'));
  }
  const rival = [first, ...others].find((each) => each && each.unit !== (choices.unit ?? first.unit));
  if (rival && choices.unit) {
    const message = `The times are read in ${choices.unit}, as the model says, though ${quoted(rival.text)} names another unit.`;
    reporter.warn('bad-value', message, rival.spot, rival.unit === 'other' ? undefined : remedies(rival.unit!));
  } else if (rival) {
    const message = `${quoted(first.text)} and ${quoted(rival.text)} name different units. Say which after the file, as in "in min".`;
    reporter.fail('bad-value', message, rival.spot, remedies('min', 's', 'h'));
  }
  return { unit: choices.unit ?? first?.unit, clock: stated.find(({ clock }) => clock)?.clock, remedies };
}
