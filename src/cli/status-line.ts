import { printable } from './terminal.js';

const REDRAW_MILLISECONDS = 100;
const ERASE = '\r\x1b[K';

/** One line of standard error that is redrawn in place. Off a terminal it shows nothing, so that logs stay clean. */
export class StatusLine {
  static readonly available = Boolean(process.stderr.isTTY) && process.env.TERM !== 'dumb';
  private readonly timer?: NodeJS.Timeout;
  private shown = false;

  constructor(text: () => string) {
    if (!StatusLine.available) return;
    this.timer = setInterval(() => {
      // A line that wrapped could not be erased.
      process.stderr.write(ERASE + printable(text()).slice(0, (process.stderr.columns || 80) - 1));
      this.shown = true;
    }, REDRAW_MILLISECONDS).unref();
  }

  /** Makes room for other output; the line comes back below it. */
  erase(): void {
    if (this.shown) process.stderr.write(ERASE);
    this.shown = false;
  }

  close(): void {
    clearInterval(this.timer);
    this.erase();
  }
}
