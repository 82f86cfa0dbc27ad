import { isProved, SHORTEST_SECONDS, type Report } from './report.js';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [720, 340, 56, 28, 12, 46];

/** A round step that gives about five ticks. */
function tickStep(top: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, top / 5)));
  return power * ([1, 2, 5].find((factor) => top / (power * factor) <= 6) ?? 10);
}

/** How many instances each run proved within a given time, on a logarithmic axis. It holds no text of the user's. */
export function provedPlot({ rows, summaries }: Report): string {
  const times = summaries.map((_, run) =>
    rows
      .map(({ entries }) => entries[run])
      .filter(isProved)
      .map(({ seconds }) => Math.max(seconds, SHORTEST_SECONDS))
      .sort((a, b) => a - b),
  );
  const longest = Math.max(SHORTEST_SECONDS, ...summaries.map(({ longestSeconds }) => longestSeconds));
  const first = Math.floor(Math.log10(Math.min(longest, ...times.flatMap((sorted) => sorted[0] ?? []))));
  const last = Math.max(first + 1, Math.ceil(Math.log10(longest)));
  const x = (seconds: number): number =>
    Number((LEFT + ((WIDTH - LEFT - RIGHT) * (Math.log10(seconds) - first)) / (last - first)).toFixed(1));
  const y = (count: number): number => Number((TOP + (HEIGHT - TOP - BOTTOM) * (1 - count / rows.length)).toFixed(1));

  const marks: string[] = [];
  for (let power = first; power <= last; power++) {
    const seconds = Number(`1e${power}`);
    marks.push(`<path class="grid" d="M${x(seconds)} ${y(0)}V${TOP}"/>`);
    marks.push(`<text x="${x(seconds)}" y="${y(0) + 18}" text-anchor="middle">${seconds}</text>`);
  }
  for (let count = 0; count <= rows.length; count += tickStep(rows.length)) {
    marks.push(`<path class="grid" d="M${LEFT} ${y(count)}H${WIDTH - RIGHT}"/>`);
    marks.push(`<text x="${LEFT - 8}" y="${y(count) + 4}" text-anchor="end">${count}</text>`);
  }
  const curves = times.map((sorted, run) => {
    const steps = sorted.map((seconds, index) => `H${x(seconds)}V${y(index + 1)}`).join('');
    return `<path class="run run-${run}" d="M${LEFT} ${y(0)}${steps}H${WIDTH - RIGHT}"/>`;
  });
  const proved = times.map((sorted) => `${sorted.length} of ${rows.length}`).join(' and ');
  return [
    `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Instances proved against time: ${proved}">`,
    ...marks,
    ...curves,
    `<text x="${(LEFT + WIDTH - RIGHT) / 2}" y="${HEIGHT - 6}" text-anchor="middle">seconds for one instance</text>`,
    `<text transform="translate(14 ${y(rows.length / 2)}) rotate(-90)" text-anchor="middle">instances proved</text>`,
    '</svg>',
  ].join('\n');
}
