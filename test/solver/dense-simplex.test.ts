import { expect, test } from 'vitest';
import { loadEngines } from '../../src/run/engines.js';
import { threadKernel } from '../../src/solver/kernel/kernel.js';
import { withDenseSimplex } from '../../src/solver/lp/dense/dense-engine.js';
import { DenseProgram } from '../../src/solver/lp/dense/dense-program.js';
import { range } from '../../src/solver/tools/arrays.js';
import { dice } from './random-problems.js';
import { apart, seeds } from './support.js';

const { highs } = await loadEngines({ engine: 'highs' });

/** Makes the same random changes to several programs. Each row that needs one has an artificial column. */
function changer(seed, programs) {
  const { random, between, pick } = dice(seed);
  const [rows, columns] = [[], []];
  const entry = pick(
    () => 1,
    () => 1,
    () => between(1, 3),
    () => between(1, 40) / 13,
  );
  const density = pick(0.05, 0.2, 0.5);
  const draw = pick(
    () => between(0, 3),
    () => between(1, 100),
    () => 100 * random.next(),
  );
  const entries = (among) => {
    const indices = among.filter(() => random.next() < density);
    return { indices, values: indices.map(entry) };
  };
  const all = (method, ...args) => programs.forEach((program) => program[method](...args));
  const real = () => range(columns.length).filter((column) => !columns[column].row);
  const drop = (list, gone) => gone.toReversed().forEach((index) => list.splice(index, 1));
  const row = () => {
    const at = between(1, 3);
    const [lower, upper] = pick([at, at], [at, at], [at, Infinity], [-Infinity, at], [at, at + 2]);
    return { lower, upper, ...entries(real()) };
  };
  const changes = {
    addRows(count = between(1, 12)) {
      const added = range(count).map(row);
      all('addRows', added);
      for (const one of added) {
        all('addColumns', [{ cost: 1e4, indices: [rows.length], values: [1] }]);
        rows.push(one);
        columns.push({ row: one });
      }
    },
    addColumns(count = between(1, 40)) {
      const added = range(count).map(() => ({ cost: draw(), ...entries(range(rows.length)) }));
      all('addColumns', added);
      columns.push(...added);
    },
    deleteRows() {
      const gone = range(rows.length).filter((index) => index > 0 && random.next() < 0.15);
      all('deleteRows', gone);
      drop(rows, gone);
    },
    deleteColumns() {
      const gone = real().filter(() => random.next() < 0.3);
      all('deleteColumns', gone);
      drop(columns, gone);
    },
    setCost: () => all('setCost', random.below(columns.length), draw()),
  };
  changes.addRows(between(1, 50));
  changes.addColumns(between(0, 150));
  return { rows, row, change: () => pick(...Object.values(changes))() };
}

const dualValue = (rows, duals) =>
  rows.reduce(
    (sum, { lower, upper }, row) =>
      Math.abs(duals[row]) < 1e-7 ? sum : sum + duals[row] * (duals[row] > 0 ? lower : upper),
    0,
  );

test("the dense simplex method finds HiGHS's optimum after every kind of change, and its duals prove it", () => {
  for (const seed of seeds(60)) {
    const programs = [new DenseProgram(threadKernel()), highs.createProgram()];
    const { rows, row, change } = changer(seed, programs);
    for (let step = 0; step < 12; step++) {
      const [own, other] = programs.map((program) => program.solve('dual', 100));
      expect(apart(own.objective, other.objective), `seed ${seed}`).toBeLessThan(1e-7);
      expect(apart(dualValue(rows, own.duals), own.objective), `seed ${seed}`).toBeLessThan(1e-6);
      if (step % 3 === 0) {
        const trial = row();
        const [guess, truth] = programs.map((program) => program.estimateWith(trial, 10_000, 100));
        expect(guess === truth || apart(guess, truth) < 1e-4, `seed ${seed}: ${guess}, ${truth}`).toBe(true);
      }
      if (step % 4 === 0) {
        programs[0].setBasis(programs[step % 8 ? 0 : 1].basis());
        if (step % 8) expect(programs[0].solve('dual', 100).pivots).toBe(0);
      }
      change();
      change();
    }
    programs.forEach((program) => program.dispose());
  }
});

test('an LP that outgrows it is handed to the engine whole', () => {
  for (const seed of seeds(5)) {
    const programs = [withDenseSimplex(highs).createProgram(), highs.createProgram()];
    changer(seed, programs);
    const before = programs[0].solve('dual', 100).objective;
    const last = programs[0].basis().colStatus.length;
    for (const program of programs) program.addColumns([{ cost: -1e4, indices: [], values: [] }]);
    const limits = range(1300).map((row) => ({ lower: 0, upper: 1 + row, indices: [last], values: [0.4] }));
    for (const program of programs) program.addRows(limits);
    expect(apart(programs[0].solve('dual', 100).objective, before - 2.5e4)).toBeLessThan(1e-7);
  }
});
