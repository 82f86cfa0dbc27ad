import { grown } from '../../tools/arrays.js';

export const NO_TRAIL = -1;

/** The states after one step of a sweep. Each has a row of `stride` rooms. */
export class States {
  count = 0;
  stride = 0;
  rooms = new Float64Array(64);
  excess = new Float64Array(64);
  /** The room that finished bins have left unused. */
  waste = new Float64Array(64);
  /** The last entry of its way in the trail. */
  trail = new Int32Array(64);

  reset(count: number, stride: number): void {
    this.count = 0;
    this.stride = stride;
    if (count * stride > this.rooms.length) this.rooms = new Float64Array(Math.ceil(1.5 * count * stride));
    if (count <= this.excess.length) return;
    this.excess = new Float64Array(2 * count);
    this.waste = new Float64Array(2 * count);
    this.trail = new Int32Array(2 * count);
  }
}

/** The choices that differ from the usual one of their step, each linked to the one before it on its way. */
export class Trail {
  count = 0;
  private before = new Int32Array(64);
  private steps = new Int32Array(64);
  private options = new Int32Array(64);

  /** Returns the new entry. */
  add(before: number, step: number, option: number): number {
    if (this.count === this.before.length) {
      this.before = grown(this.before, 2 * this.count);
      this.steps = grown(this.steps, 2 * this.count);
      this.options = grown(this.options, 2 * this.count);
    }
    this.before[this.count] = before;
    this.steps[this.count] = step;
    this.options[this.count] = option;
    return this.count++;
  }

  choicesTo(last: number, usual: number[]): number[] {
    const choices = [...usual];
    for (let entry = last; entry !== NO_TRAIL; entry = this.before[entry])
      choices[this.steps[entry]] = this.options[entry];
    return choices;
  }
}
