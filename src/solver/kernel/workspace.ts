import type { Address, KernelCalls } from './calls.js';
import { KernelFull, type ArrayKind, type Kernel, type KernelArray } from './kernel.js';

/** The kernel's memory that one query takes. */
export class Workspace {
  readonly calls: KernelCalls;
  private readonly releases: (() => void)[] = [];

  private constructor(private readonly kernel: Kernel) {
    this.calls = kernel.calls;
  }

  /** All that the action takes is given back when it ends. */
  static use<T>(kernel: Kernel, action: (space: Workspace) => T): T {
    const space = new Workspace(kernel);
    try {
      return action(space);
    } finally {
      for (const release of space.releases.reverse()) release();
    }
  }

  array<T extends KernelArray>(kind: ArrayKind<T>, length: number): T {
    return this.keep(this.kernel.array(kind, length));
  }

  copyOf<T extends KernelArray>(array: T): T {
    return this.keep(this.kernel.copyOf(array));
  }

  /** Takes charge of what the kernel has just made. */
  own(address: Address, release: (address: Address) => void): Address {
    if (address === 0) throw new KernelFull();
    this.releases.push(() => release(address));
    return address;
  }

  private keep<T extends KernelArray>(array: T): T {
    this.releases.push(() => this.kernel.release(array));
    return array;
  }
}
