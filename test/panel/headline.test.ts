import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resolveOptions } from '../../src/model/options.js';
import { emptyResult } from '../../src/model/result.js';
import { comparisonHeadline } from '../../src/panel/comparison.js';
import { headline } from '../../src/panel/headline.js';
import { formatBound, formatGap, formatNumber, formatSeconds } from '../../src/panel/numbers.js';

const options = resolveOptions(2, { gap: 5 });
const result = (status, fields = {}) => ({ ...emptyResult(status, 'cvrp', []), options, seconds: 3.2, ...fields });
const open = (fields) => result('feasible', { cost: 1000, lowerBound: 987.659, gap: 0.012341, ...fields });
const spaced = (text) => text.replaceAll('\u00A0', ' ');
const words = (result) => spaced([headline(result).verdict, ...headline(result).sentences].join(' | '));
const figures = ({ figures }) => Object.fromEntries(figures.map(({ id, value }) => [id, value]));
const read = (text) => Number(text.replace(/[,%]/g, '').replace('−', '-'));

describe('numbers', () => {
  test('a bound is never shown above its value, nor a gap below', () => {
    const property = fc.property(
      fc.double({ min: -1e9, max: 1e9, noNaN: true }),
      fc.double({ min: 0, max: 1, noNaN: true }),
      (bound, gap) => {
        expect(read(formatBound(bound))).toBeLessThanOrEqual(bound + 1e-8 + 1e-15 * Math.abs(bound));
        expect(read(formatBound(bound))).toBeGreaterThan(bound - 0.0101);
        expect(read(formatGap(gap))).toBeGreaterThanOrEqual(gap * 100 - 1e-9);
        expect(formatGap(gap) === '0%').toBe(gap === 0);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test('read as people write them', () => {
    expect([784, 1234567.891, 0.1 + 0.2, 0.00012345, -0, -3].map(formatNumber)).toEqual([
      '784',
      '1,234,567.89',
      '0.3',
      '0.000123',
      '0',
      '−3',
    ]);
    expect([0.0123, 1.26, 60, 179.7, 7260].map(formatSeconds).map(spaced)).toEqual([
      '0.012 s',
      '1.3 s',
      '60 s',
      '3 min 0 s',
      '2 h 1 min',
    ]);
  });
});

describe('the headline', () => {
  test('says "proved best" only of a proof', () => {
    expect(headline(result('optimal', { cost: 784, lowerBound: 784, gap: 0 })).verdict).toBe('Proved best');
    expect(headline(open({ gap: 1e-9 })).verdict).toBe('Within 0.01% of the best possible');
    expect(headline(open({ gap: null, lowerBound: null })).verdict).toBe('A valid plan, not proved best');
  });

  test('shows a closed gap as two equal figures, and an open one rounded outward', () => {
    expect(figures(headline(result('optimal', { cost: 10.006, lowerBound: 10.006, gap: 0 })))).toEqual({
      cost: '10.01',
      bound: '10.01',
      gap: '0%',
    });
    expect(figures(headline(open()))).toEqual({ cost: '1,000', bound: '987.65', gap: '1.24%' });
  });

  test.each([
    ['time-limit', 'The time limit of 60 s was reached.'],
    ['stopped', 'Stopped on request after 3.2 s.'],
    ['gap', 'within the gap of 5%'],
    ['exhausted', 'nothing more to try'],
  ])('says why it stopped: %s', (stopReason, expected) => {
    expect(words(open({ stopReason }))).toContain(expected);
  });

  test("weighs the plan against the user's own", () => {
    const saved = open({ startingPlan: { cost: 1250, saving: 250, maxSaving: 262.341 } });
    expect(headline(saved).figures.at(-1)).toMatchObject({ value: '250', note: '20% of your plan' });
    expect(words(open({ startingPlan: { cost: 1000, saving: 0, maxSaving: 12.341 } }))).toContain(
      'at most 12.35 can be saved',
    );
    const same = { cost: 5, lowerBound: 5, gap: 0, startingPlan: { cost: 5, saving: 1e-15, maxSaving: 0 } };
    expect(words(result('optimal', same))).toContain('Your own plan is already the best.');
  });

  test('does not mistake "none found" for "none exists"', () => {
    expect(words(result('unknown', { stopReason: 'stopped' }))).toContain('A plan may still exist.');
    expect(headline(result('infeasible'))).toMatchObject({ verdict: 'No plan is possible', figures: [] });
  });

  test('keeps the best so far after a crash', () => {
    const crashed = headline(open(), { phase: 'crashed', fault: 'It ran out of memory.' });
    expect(crashed.sentences[0]).toBe('It ran out of memory.');
    expect(figures(crashed).cost).toBe('1,000');
  });

  test('gives a speed-up only between finished runs', () => {
    const run = (iterations, seconds) => result('bound', { iterations, seconds, lpBound: 7, stopReason: 'finished' });
    const compared = (results) => comparisonHeadline({ phase: 'done', fault: null, results });
    expect(figures(compared([run(300, 3), run(200, 3), run(100, 6)]))).toEqual({
      'iteration-speed-up': '3.00×',
      'time-speed-up': '0.50×',
      'lp-bound': '7',
    });
    const cutShort = compared([result('unknown', { iterations: 300 }), run(200, 3), run(100, 6)]);
    expect([cutShort.verdict, figures(cutShort)['iteration-speed-up']]).toEqual(['Not every run finished', '–']);
  });
});
