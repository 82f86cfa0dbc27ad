import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseModel } from '../../src/language/syntax/services.js';
import { fewestVehicles, smallestCapacity } from '../../src/language/fixes/least-that-suffices.js';
import { analyse } from '../../src/language/analysis/analysis.js';
import { enumerate } from './enumerate.js';

function first(holds) {
  let value = 1;
  while (!holds(value)) value++;
  return value;
}

test('the fewest vehicles and the smallest capacity are those that enumeration finds', async () => {
  const tenths = fc.array(fc.integer({ min: 11, max: 50 }), { minLength: 4, maxLength: 7 });
  const property = fc.asyncProperty(tenths, fc.integer({ min: 1, max: 3 }), async (unsorted, vehicles) => {
    const sizes = unsorted.toSorted((a, b) => b - a);
    const fits = (count, capacity) => enumerate(sizes, new Array(count).fill(capacity));
    fc.pre(!fits(vehicles, 50));
    const customers = unsorted.map((size, n) => `customer c${n} at (${n}, 1) demand ${size / 10}`);
    const text = `cvrp depot D at (0, 0) capacity 5 vehicles ${vehicles} ${customers.join(' ')}`;
    const model = await analyse(parseModel(text), 'model.cvrp', {});
    expect([...fewestVehicles(model), ...smallestCapacity(model)].map(({ title }) => title)).toEqual([
      `Use ${first((count) => fits(count, 50))} vehicles, the fewest that suffice`,
      `Raise the capacity to ${first((capacity) => fits(vehicles, capacity)) / 10}, the smallest that suffices`,
    ]);
  });
  await fc.assert(property, { seed: 7, numRuns: 150 });
});
