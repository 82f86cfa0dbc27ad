// Times as people read them. Both take minutes.

const twoDigits = (value: number): string => String(value).padStart(2, '0');

function partsOf(minutes: number): [hours: number, minutes: number, seconds: number] {
  const seconds = Math.round(60 * minutes);
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
}

/** "8:05", "26:00" or "8:30:06". */
export function clockText(time: number): string {
  const [hours, minutes, seconds] = partsOf(time);
  return `${hours}:${twoDigits(minutes)}${seconds > 0 ? `:${twoDigits(seconds)}` : ''}`;
}

/** "8 h", "1 h 5 min" or "10 min 6 s". */
export function durationText(length: number): string {
  const units = ['h', 'min', 's'];
  const parts = partsOf(length).flatMap((count, index) => (count > 0 ? `${count} ${units[index]}` : []));
  return parts.join(' ') || '0 min';
}
