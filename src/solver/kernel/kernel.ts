// The solver's innermost loops, compiled from `assembly/` to WebAssembly with SIMD, and the memory that they work in.
import type { Address, KernelCalls } from './calls.js';
import { KERNEL_CODE } from './generated/code.js';

export type KernelArray = Float64Array | Int32Array | Uint16Array | Int8Array | Uint8Array;

export interface ArrayKind<T> {
  new (buffer: ArrayBufferLike, offset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** The kernel's memory has no room. Its users then do the same work another way. */
export class KernelFull extends Error {
  override message = 'The simplex method ran out of memory';
}

/** Of 64 KB. */
const MOST_PAGES = 20_000;

export class Kernel {
  readonly calls: KernelCalls;
  private readonly kept = new Map<object, { arrays: KernelArray[]; copies: KernelArray[] }>();

  /** Shared memory grows in place, so an array in it stays valid. */
  constructor(readonly memory = new WebAssembly.Memory({ initial: 16, maximum: MOST_PAGES, shared: true })) {
    const code = new WebAssembly.Module(Buffer.from(KERNEL_CODE, 'base64'));
    this.calls = new WebAssembly.Instance(code, { env: { memory } }).exports as unknown as KernelCalls;
  }

  /** Zeros, whose `byteOffset` is their address. */
  array<T extends KernelArray>(kind: ArrayKind<T>, length: number): T {
    const bytes = length * kind.BYTES_PER_ELEMENT;
    const address = bytes < 2 ** 31 ? this.calls.allocateZeros(bytes) : 0;
    if (address === 0) throw new KernelFull();
    return this.view(kind, address, length);
  }

  view<T extends KernelArray>(kind: ArrayKind<T>, address: Address, length: number): T {
    // Another thread may have grown the memory.
    if (address + length * kind.BYTES_PER_ELEMENT > this.memory.buffer.byteLength) this.memory.grow(0);
    return new kind(this.memory.buffer, address, length);
  }

  copyOf<T extends KernelArray>(array: T, length = array.length): T {
    const copy = this.array(array.constructor as ArrayKind<T>, length);
    copy.set(array);
    return copy;
  }

  /** A longer copy, which takes the place of the array. */
  grown<T extends KernelArray>(array: T, length: number): T {
    const longer = this.copyOf(array, length);
    this.release(array);
    return longer;
  }

  /** Copies of arrays that never change, which stay until their owner asks for others. */
  keptCopies(owner: object, arrays: KernelArray[]): KernelArray[] {
    const old = this.kept.get(owner);
    if (old?.arrays.every((array, index) => array === arrays[index])) return old.copies;
    this.kept.delete(owner);
    this.release(...(old?.copies ?? []));
    const copies = arrays.map((array) => this.copyOf(array));
    this.kept.set(owner, { arrays, copies });
    return copies;
  }

  releaseAll(): void {
    this.kept.clear();
    this.calls.releaseAll();
  }

  release(...arrays: KernelArray[]): void {
    for (const { byteOffset, byteLength } of arrays) this.calls.release(byteOffset, byteLength);
  }
}

let own: Kernel | undefined;

/** Takes back all that was ever taken from this thread's kernel. */
export const releaseKernel = (): void => own?.releaseAll();

/** This thread's kernel. Undefined where there is no address space for one. */
export function threadKernel(): Kernel | undefined {
  try {
    return (own ??= new Kernel());
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
