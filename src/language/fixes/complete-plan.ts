// Adds the customers that a plan leaves out.
import { listed } from '../../model/feasibility/wording.js';
import type { Analysis } from '../analysis/analysis.js';
import { knowsRoutes } from '../draft/assembly.js';
import type { Fix } from '../draft/report.js';
import { completions } from './insertion.js';
import { partsOfPlan, planEdits } from './plan-edits.js';

const MOST_ADDED = 200;

export function completePlan(model: Analysis): Fix[] {
  const { plan, draft, assembly } = model;
  if (!plan || !knowsRoutes(assembly) || draft.plan!.source || plan.missing.length > MOST_ADDED) return [];
  const [parts] = completions(assembly.problem, partsOfPlan(model), plan.missing);
  if (!parts) return [];
  const names = plan.missing.map((customer) => assembly.problem.customers[customer].name);
  return [{ title: `Add ${listed(names, 'and', 3)} to the plan`, edits: planEdits(model, parts) }];
}
