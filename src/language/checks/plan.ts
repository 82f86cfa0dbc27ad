// The user's plan: its names resolved, then checked and priced by the plan checker.
import { planFaultWriter } from '../../model/feasibility/plan-faults.js';
import { isLimitFault, routeFaultNotes } from '../../model/feasibility/route-faults.js';
import { type CheckedPart, checkPlan, type PlanFault } from '../../model/plan-checker.js';
import type { Plan } from '../../model/plan.js';
import type { RoutingProblem } from '../../model/problem.js';
import { type Assembly, knowsRoutes } from '../draft/assembly.js';
import type { Draft, DraftPart, Member, Mention } from '../draft/draft.js';
import { type Edit, type Finding, type Fix, type Report, siteOf } from '../draft/report.js';
import { nameKey } from '../syntax/names.js';
import { siteOfSubject } from './feasibility.js';
import { ownNamer } from './former-names.js';
import { removalOf } from './placement.js';
import { indexByName, reportUnknown } from './unknown-name.js';

export interface PricedPart extends CheckedPart {
  part: DraftPart;
  /** The mentions behind `customers`, index for index. */
  stops: Mention[];
  /** Whether every name on its line was understood. */
  whole: boolean;
}

export interface PricedPlan {
  plan: Plan;
  parts: PricedPart[];
  cost: number;
  missing: number[];
  whole: boolean;
  valid: boolean;
}

/** Takes a name out of its list, with one comma. */
function stopRemoval({ stops }: DraftPart, stop: Mention): Fix[] {
  if (stop.site.source) return [];
  const index = stops.indexOf(stop);
  const { start, end } = stop.site;
  const edit: Edit =
    index > 0
      ? { start: stops[index - 1].site.end, end, text: '' }
      : { start, end: stops[1]?.site.start ?? end, text: '' };
  return [{ title: `Remove ${stop.name} here`, edits: [edit] }];
}

/** Whether a route names no type, or the model's. */
function hasKnownVehicle({ vehicle: mention, clause }: DraftPart, { vehicle, gaps }: Draft, report: Report): boolean {
  if (!mention || (vehicle && nameKey(vehicle.name) === nameKey(mention.name))) return true;
  const isInDoubt = clause.broken || gaps.has('statement') || (vehicle && !vehicle.value);
  if (!isInDoubt) reportUnknown(mention, 'vehicle', [], vehicle ? [vehicle] : [], report);
  return false;
}

function resolveParts(
  draft: Draft,
  assembly: Assembly,
  report: Report,
): (Omit<PricedPart, keyof CheckedPart> & { facility: number; customers: number[] })[] {
  const { parts } = draft.plan!;
  const resolver = (
    role: 'customers' | 'facilities',
    mentions: Mention[],
  ): ((mention: Mention, part: DraftPart) => number | undefined) => {
    const usable = indexByName(assembly[role]);
    const declared = assembly[role].length === draft[role].length ? usable : indexByName(draft[role]);
    const ownName = ownNamer(draft[role], mentions, report);
    let unused: Member[] | undefined;
    return (mention, part) => {
      const key = nameKey(ownName(mention.name));
      if (declared.has(key) || draft.gaps.has(role) || draft.gaps.has('statement') || part.clause.broken)
        return usable.get(key);
      if ([draft.depot, draft.endDepot].some((depot) => depot && nameKey(depot.name) === key)) {
        const message = `${mention.name} is a depot. A route lists only customers; its start and end go without saying.`;
        return void report.error('unknown-name', message, mention.site, { fixes: stopRemoval(part, mention) });
      }
      const mentioned = unused ? undefined : indexByName(mentions.map(({ name }) => ({ name: ownName(name) })));
      unused ??= draft[role].filter(({ name }) => !mentioned!.has(nameKey(name)));
      return void reportUnknown(mention, role === 'customers' ? 'customer' : 'facility', unused, draft[role], report);
    };
  };
  const customerOf = resolver(
    'customers',
    parts.flatMap(({ stops }) => stops),
  );
  const facilityOf = resolver(
    'facilities',
    parts.flatMap(({ facility }) => facility ?? []),
  );
  return parts.flatMap((part) => {
    const facility = draft.kind === 'cvrp' ? 0 : part.facility && facilityOf(part.facility, part);
    const indices = part.stops.map((stop) => customerOf(stop, part));
    const stops = part.stops.filter((_, position) => indices[position] !== undefined);
    const whole = hasKnownVehicle(part, draft, report) && !part.clause.broken && stops.length === indices.length;
    const customers = indices.filter((index) => index !== undefined);
    return facility === undefined ? [] : [{ part, stops, whole, facility, customers }];
  });
}

function placeFault(
  fault: PlanFault,
  draft: Draft,
  assembly: Assembly,
  parts: PricedPart[],
  report: Report,
): Pick<Finding, 'site' | 'related' | 'fixes'> {
  if (fault.code === 'plan-incomplete') {
    const missing = fault.missing.slice(0, 50).map((index) => assembly.customers[index]);
    const related = missing.map((one) => ({ site: siteOf(one, 'name'), message: `${one.name} is not in the plan.` }));
    return { site: siteOf(draft.plan!), related };
  }
  if (fault.code === 'plan-over-fleet') {
    return {
      site: siteOf(draft.plan!),
      related: draft.fleet && [{ site: siteOf(draft.fleet), message: 'The fleet.' }],
    };
  }
  const { part, stops } = parts[fault.part];
  if (fault.code === 'plan-over-capacity') return { site: siteOf(part) };
  if (isLimitFault(fault)) {
    const notes = routeFaultNotes(assembly.problem as RoutingProblem, parts[fault.part], fault);
    const related = notes.map(({ subject, message }) => ({ site: siteOfSubject(subject, draft, assembly), message }));
    // A fault on the way to the depot shows at the last stop.
    return { site: stops[Math.min(fault.position, stops.length - 1)]?.site ?? siteOf(part), related };
  }
  if (fault.code !== 'plan-repeats') return { site: stops[fault.position]?.site ?? siteOf(part) };
  if ('facility' in fault)
    return { site: part.facility!.site, fixes: part.source ? [] : [removalOf(part.clause, report)] };
  const first = parts.find(({ customers }) => customers.includes(fault.customer))!;
  const related = [{ site: first.stops[first.customers.indexOf(fault.customer)].site, message: 'The first visit.' }];
  return { site: stops[fault.position].site, related, fixes: stopRemoval(part, stops[fault.position]) };
}

export function checkDraftPlan(draft: Draft, assembly: Assembly, report: Report): PricedPlan | undefined {
  if (!draft.plan) return undefined;
  const resolved = resolveParts(draft, assembly, report);
  const plan: Plan =
    draft.kind === 'cvrp'
      ? { kind: 'cvrp', routes: resolved.map(({ customers }) => customers) }
      : { kind: 'sscflp', assignments: resolved.map(({ facility, customers }) => ({ facility, customers })) };
  const check = checkPlan(assembly.problem, plan);
  const parts = resolved.map(({ part, stops, whole }, index) => ({ ...check.parts[index], part, stops, whole }));
  const whole = draft.plan.whole && parts.length === draft.plan.parts.length && parts.every((part) => part.whole);
  const write = planFaultWriter(assembly.problem, plan, check);
  const missing = check.faults.flatMap((fault) => (fault.code === 'plan-incomplete' ? fault.missing : []));
  for (const fault of check.faults) {
    // A line that was not understood may well hold the customers that seem left out.
    const isDoubtful = 'part' in fault ? parts[fault.part].part.clause.broken : !whole;
    const isUnfinished = fault.code === 'plan-over-fleet' && fault.routes < fault.count && missing.length > 0;
    // Without one of its stops a route can be later, or longer.
    const isUnknown = isLimitFault(fault) && !(knowsRoutes(assembly) && parts[fault.part].whole);
    if (isDoubtful || isUnfinished || isUnknown || report.isFull(fault.code)) continue;
    report.add({
      severity: 'error',
      code: fault.code,
      message: write(fault),
      fault,
      ...placeFault(fault, draft, assembly, parts, report),
    });
  }
  return { plan, parts, cost: check.cost, missing, whole, valid: whole && check.faults.length === 0 };
}
