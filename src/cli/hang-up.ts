// nohup makes a program ignore SIGHUP, but Node undoes that as it starts. So nohup is told by its other traces.
import { fstatSync, readFileSync, realpathSync } from 'node:fs';
import { isatty } from 'node:tty';

/** nohup leaves no standard stream on a terminal; outside Linux it may leave the input. */
const onTerminal = (): boolean => (process.platform === 'linux' ? [0, 1, 2] : [1, 2]).some((fd) => isatty(fd));

function feedsAnotherProgram(): boolean {
  const output = fstatSync(1);
  return output.isFIFO() || output.isSocket();
}

/**
 * Bash and zsh put the program that they start in `_`, which shows that no nohup came between. A shell under nohup
 * that replaced itself by Detour looks the same, so this counts only where there is no terminal to hang up.
 */
function startedBareByScript(): boolean {
  try {
    const terminal = readFileSync('/proc/self/stat', 'utf8').split(') ').at(-1)?.split(' ')[4];
    const parent = readFileSync(`/proc/${process.ppid}/status`, 'utf8');
    const parentHearsHangUp = /^SigIgn:\s*\w*[02468ace]$/m.test(parent);
    const started = realpathSync(process.env._ ?? '');
    return (
      terminal === '0' &&
      /^Name:\s*(bash|zsh)$/m.test(parent) &&
      parentHearsHangUp &&
      [process.execPath, realpathSync(process.argv[1])].includes(started)
    );
  } catch {
    return false;
  }
}

/** Whether to go on after SIGHUP. A batch keeps its results in a folder; other commands stop if a program waits on them. */
export function outlivesHangUp(command: string | undefined): boolean {
  if (process.platform === 'win32' || onTerminal() || startedBareByScript()) return false;
  return command === 'batch' || !feedsAnotherProgram();
}
