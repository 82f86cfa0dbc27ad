// A rule that goes with what a model replaces is easily overlooked, so a note names each.
import { describeWindow, type VehicleType } from '../../model/problem.js';
import { isLimited } from '../../model/rules.js';
import { durationText } from '../../model/time-text.js';
import type { Draft, Member } from '../draft/draft.js';
import { nameKey } from '../syntax/names.js';

type Rules = Required<Omit<VehicleType, 'name'>>;

/** The subject of a note, what holds without the rule, and how the rule reads. */
const VEHICLE_RULES: { [Part in keyof Rules]: [string, string, (value: Rules[Part]) => string] } = {
  stops: ['Stops:', 'no limit', (stops) => `at most ${stops}`],
  shift: ['Shift:', 'no limit', (shift) => `at most ${durationText(shift)}`],
  range: ['Range:', 'no limit', (range) => `at most ${range}`],
  window: ['Vehicle hours:', 'any time', (window) => `the window ${describeWindow(window)}`],
  cost: ['Vehicle cost:', '0', (cost) => `the cost ${cost}`],
  rate: ['Rate:', '1', (rate) => `the rate ${rate}`],
};

export const VEHICLE_SUBJECTS = Object.values(VEHICLE_RULES).map(([subject]) => subject);

function droppedFromVehicle({ vehicle: old }: Draft, { vehicle }: Draft): string[] {
  if (!old?.value || !vehicle?.value) return [];
  const noteOn = <Part extends keyof Rules>(part: Part): string[] => {
    const [subject, usual, describe] = VEHICLE_RULES[part];
    const value = old.value![part] as Rules[Part] | undefined;
    if (value === undefined || vehicle.value![part] !== undefined) return [];
    return [
      `${subject} ${usual}, since ${vehicle.name} replaces the imported ${old.name}, which had ${describe(value)}.`,
    ];
  };
  return (Object.keys(VEHICLE_RULES) as (keyof Rules)[]).flatMap(noteOn);
}

/** A depot of the same name keeps its hours. */
export function droppedFromDepot(old: Member | undefined, depot: Member | undefined): string[] {
  if (!old?.value || !depot?.value || nameKey(old.name) === nameKey(depot.name)) return [];
  const { window, stay } = old.value;
  const lost = [
    isLimited(window) && !depot.value.window && `the window ${describeWindow(window)}`,
    stay && depot.value.stay === undefined && `the stay of ${durationText(stay)}`,
  ].filter(Boolean);
  return lost.length > 0 ? [`Depot: ${depot.name} replaces ${old.name}, without ${lost.join(' and ')}.`] : [];
}

function droppedTravel(base: Draft, own: Draft): string[] {
  if (base.time && own.speed) return ['Travel times: by the speed, which replaces the imported time matrix.'];
  return base.speed && own.time ? ['Travel times: from the time matrix, which replaces the imported speed.'] : [];
}

export function droppedRules(base: Draft, own: Draft): string[] {
  return [
    ...droppedFromVehicle(base, own),
    ...droppedFromDepot(base.depot, own.depot),
    ...droppedFromDepot(base.endDepot, own.endDepot),
    ...droppedTravel(base, own),
  ];
}
