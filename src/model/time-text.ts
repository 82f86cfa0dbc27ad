// Times as people read them. Both take minutes.

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** The seconds have at most so many decimals. */
function partsOf(minutes: number, decimals: number): [hours: number, minutes: number, seconds: string] {
  const steps = 10 ** decimals;
  const seconds = Math.round(60 * minutes * steps) / steps;
  const rest = (seconds % 60).toFixed(decimals).replace(/\.0*$|(?<=\.\d+?)0+$/, '');
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, rest];
}

/** "8:05", "26:00" or "8:30:06". */
export function clockText(time: number): string {
  return fineClockText(time, 0);
}

/** With decimals of a second, as in "8:30:06.25". */
export function fineClockText(time: number, decimals: number): string {
  const [hours, minutes, seconds] = partsOf(time, decimals);
  return `${hours}:${twoDigits(minutes)}${seconds === '0' ? '' : `:${Number(seconds) < 10 ? '0' : ''}${seconds}`}`;
}

/** "8 h", "1 h 5 min" or "10 min 6 s". */
export function durationText(length: number): string {
  return fineDurationText(length, 0);
}

export function fineDurationText(length: number, decimals: number): string {
  const units = ['h', 'min', 's'];
  const parts = partsOf(length, decimals).flatMap((count, index) =>
    Number(count) > 0 ? `${count} ${units[index]}` : [],
  );
  return parts.join(' ') || '0 min';
}
