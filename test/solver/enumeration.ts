// Right answers by brute force, over subsets of customers as bit masks. Nothing here comes from the solver.
import loadHighs from 'highs';
import { endNode, nodeDistance, serviceCost } from '../../src/model/distances.js';
import { exactLoads } from '../../src/model/quantities.js';

const highs = await loadHighs();

function subsetsThatFit({ customers }, capacity) {
  const { demands, capacities } = exactLoads(
    customers.map(({ demand }) => demand),
    [capacity],
  );
  const loads = [0n];
  for (const demand of demands) for (let set = 0, end = loads.length; set < end; set++) loads.push(loads[set] + demand);
  return loads.map((load) => load <= capacities[0]);
}

/** The cheapest route through each subset, by Held and Karp's recursion; Infinity where it does not fit. */
export function routeCosts(problem, distance = nodeDistance(problem)) {
  const n = problem.customers.length;
  const stops = problem.vehicle?.stops ?? n;
  const fits = subsetsThatFit(problem, problem.capacity).map(
    (fit, set) => fit && set.toString(2).replaceAll('0', '').length <= stops,
  );
  const paths = new Float64Array(n << n).fill(Infinity);
  const costs = new Float64Array(1 << n).fill(Infinity);
  for (let u = 0; u < n; u++) paths[(1 << u) * n + u] = distance(0, u + 1);
  for (let set = 1; set < 1 << n; set++) {
    for (let last = 0; last < n && fits[set]; last++) {
      const path = paths[set * n + last];
      if (path === Infinity) continue;
      costs[set] = Math.min(costs[set], path + distance(last + 1, endNode(problem)));
      for (let next = 0; next < n; next++) {
        const cell = (set | (1 << next)) * n + next;
        if (!(set & (1 << next))) paths[cell] = Math.min(paths[cell], path + distance(last + 1, next + 1));
      }
    }
  }
  return costs;
}

/** Each group's cost for every subset, and how many of its columns a plan may use. */
function groupsOf(problem) {
  const n = problem.customers.length;
  if (problem.kind === 'cvrp') {
    const { rule, count = n } = problem.fleet;
    return [{ costs: routeCosts(problem), least: rule === 'exactly' ? count : 0, most: count }];
  }
  const service = serviceCost(problem);
  return problem.facilities.map(({ capacity, cost }, f) => {
    const fits = subsetsThatFit(problem, capacity);
    const sums = [cost];
    for (let u = 0; u < n; u++) for (let set = 0; set < 1 << u; set++) sums.push(sums[set] + service(f, u));
    return { costs: sums.map((sum, set) => (set > 0 && fits[set] ? sum : Infinity)), least: 0, most: 1 };
  });
}

/** The cost of the best plan, or Infinity. */
export function optimum(problem) {
  const all = (1 << problem.customers.length) - 1;
  let best = new Float64Array(all + 1).fill(Infinity);
  best[0] = 0;
  for (const { costs, least, most } of groupsOf(problem)) {
    for (let used = 0; used < most; used++) {
      const next = used < least ? best.map(() => Infinity) : best.slice();
      for (let done = 0; done < all; done++) {
        if (best[done] === Infinity) continue;
        const rest = all & ~done;
        for (let set = rest; set > 0; set = (set - 1) & rest)
          next[done | set] = Math.min(next[done | set], best[done] + costs[set]);
      }
      best = next;
    }
  }
  return best[all];
}

function modelOverAllColumns(problem, relation) {
  const groups = groupsOf(problem);
  const columns = groups
    .flatMap(({ costs }, group) => [...costs].map((cost, set) => ({ cost, set, group })))
    .filter(({ cost }) => cost < Infinity);
  const sum = (test) => columns.flatMap((column, index) => (test(column) ? [`x${index}`] : [])).join(' + ') || '0 x0';
  const rows = [
    ...problem.customers.map((_, u) => `${sum(({ set }) => set & (1 << u))} ${relation} 1`),
    ...groups.flatMap(({ least, most }, g) => [
      `${sum(({ group }) => group === g)} >= ${least}`,
      `${sum(({ group }) => group === g)} <= ${most}`,
    ]),
  ];
  const objective = columns.map(({ cost }, index) => `${cost} x${index}`).join(' + ');
  return { columns, text: `Minimize\n ${objective}\nSubject To\n ${rows.join('\n ')}\n` };
}

/** The value of the set-cover LP with every column written out, or Infinity. */
export function coverLp(problem) {
  const result = highs.solve(`${modelOverAllColumns(problem, '>=').text}End`, { output_flag: false });
  return result.Status === 'Optimal' ? result.ObjectiveValue : Infinity;
}
