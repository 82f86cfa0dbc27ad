/** A path from one end of a route. Its state follows it in memory, and in a listing its `Length` follows that. */
@unmanaged
export class Label {
  cost: f64;
  /** Of the load, on leaving the last customer. */
  used: f64;
  parent: Label | null;
  /** The last one, in its sweep's lists. */
  arc: usize;
  /** Six bytes that sum up its state, as `Rules.signature` gives them, and two for the last node. */
  signature: u64;

  @inline get node(): usize {
    return <usize>(this.signature >> 48);
  }

  @inline get state(): usize {
    return changetype<usize>(this) + offsetof<Label>();
  }
}

/** Labels of one node and bucket, by rising cost. They follow it in memory, and never move. */
@unmanaged
export class Run {
  next: Run | null;
  end: usize;

  @inline get start(): usize {
    return changetype<usize>(this) + RUN_BYTES;
  }
}

export const RUN_BYTES: usize = 16;

/** Writes the customers of a label, last first, and returns how many there are. */
export function trace(label: usize, out: usize): usize {
  let count: usize = 0;
  for (let step = changetype<Label>(label); step.parent; step = changetype<Label>(step.parent))
    store<u32>(out + 4 * count++, step.node);
  return count;
}
