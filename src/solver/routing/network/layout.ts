import type { Resource } from './resource.js';

/** Some resources, and where each keeps its numbers in the summary of a stretch. */
export class Layout {
  readonly width: number;
  readonly offsets: Int32Array;
  /** These put every excess into one unit. */
  readonly weights: Float64Array;
  /** The summary of each node alone. */
  readonly singles: Float64Array;

  /**
   * @param ends The node of source and sink, which is the last.
   * @param unit The typical use in that unit.
   */
  constructor(
    readonly all: readonly Resource[],
    readonly ends: number,
    unit: number,
  ) {
    let width = 0;
    this.offsets = Int32Array.from(all, (resource) => (width += resource.width) - resource.width);
    this.width = width;
    this.weights = Float64Array.from(all, ({ typicalUse }) => unit / typicalUse);
    this.singles = new Float64Array((ends + 1) * width);
    for (let node = 0; node <= ends; node++)
      all.forEach((resource, index) => resource.begin(node, this.singles, node * width + this.offsets[index]));
  }
}
