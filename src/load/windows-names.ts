import { win32 } from 'node:path';

const DEVICE = /^(con|prn|aux|nul|com[1-9]|lpt[1-9]) *(\.|$)/i;

/** Why Windows cannot have a file at this path. Node would write some of these, as files that nothing else opens. */
export function windowsNameFault(path: string): string | undefined {
  const names = win32.normalize(path.slice(win32.parse(path).root.length)).split('\\');
  const sign = /[<>:"|?*]/.exec(names.join())?.[0];
  if (sign) return `on Windows, a name cannot hold ${sign}`;
  const device = names.find((name) => DEVICE.test(name));
  return device && `on Windows, ${device} is the name of a device`;
}
