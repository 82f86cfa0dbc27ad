// Dynamic programming over the customers, whose states are the rooms left in the bins. A state's excess is how far its
// Lagrangian bound, at fixed prices, lies above the first state's. Only so many states of least excess go on, and the
// least excess that was dropped still bounds every plan that was missed.
import type { Search } from '../../search/search.js';
import { grown } from '../../tools/arrays.js';
import { FRESH, type Layer, type Layers } from './layers.js';
import { NO_TRAIL, States, Trail } from './states.js';

const BUCKETS = 1024;

/** The most states of a step: until one has been dropped, and after that. */
export interface Widths {
  first: number;
  later: number;
}

export interface BeamResult {
  /** No way through has less, unless it is above the limit. */
  leastExcess: number;
  /** The option taken at each step of the best way found. */
  choices: number[] | undefined;
}

export class Beam {
  private states = new States();
  private next = new States();
  private moveCount = 0;
  private moveState = new Int32Array(64);
  private moveOption = new Int32Array(64);
  private moveExcess = new Float64Array(64);
  private leaving = new Float64Array(64);
  private readonly trail = new Trail();
  private places = new Int32Array(64);
  private readonly buckets = new Int32Array(BUCKETS + 1);
  private leastDropped = Infinity;

  constructor(private readonly search: Search) {}

  /**
   * @param limit On the excess.
   * @param slack The most room that all the bins together can leave unused.
   */
  run(layers: Layers, limit: number, slack: number, widths: Widths): BeamResult {
    const { firstRow, list } = layers;
    this.states.reset(1, firstRow.length);
    this.states.rooms.set(firstRow);
    this.states.count = 1;
    this.states.excess[0] = this.states.waste[0] = this.trail.count = 0;
    this.states.trail[0] = NO_TRAIL;
    this.leastDropped = Infinity;
    const usual: number[] = [];
    for (let step = 0; step < list.length && this.states.count > 0; step++) {
      this.listMoves(layers, list[step], limit);
      const width = this.leastDropped < Infinity ? widths.later : widths.first;
      if (this.moveCount > Math.ceil(width)) this.keepBest(Math.ceil(widths.later));
      usual.push(this.moveOption[0]);
      this.makeMoves(list[step], step, slack);
      this.search.checkpoint();
    }
    const { states, leastDropped } = this;
    if (states.count === 0) return { leastExcess: leastDropped, choices: undefined };
    return {
      leastExcess: Math.min(states.excess[0], leastDropped),
      choices: this.trail.choicesTo(states.trail[0], usual),
    };
  }

  private listMoves({ table, scale }: Layers, { options }: Layer, limit: number): void {
    const { count, stride, rooms, excess } = this.states;
    if (this.leaving.length < options.length) this.leaving = new Float64Array(2 * options.length);
    const { leaving } = this;
    let moves = 0;
    for (let state = 0, row = 0; state < count; state++, row += stride) {
      if (moves + options.length > this.moveState.length) {
        this.moveState = grown(this.moveState, 2 * (moves + options.length));
        this.moveOption = grown(this.moveOption, this.moveState.length);
        this.moveExcess = grown(this.moveExcess, this.moveState.length);
      }
      // The largest loss may be infinite, so it stays out of the sum.
      let rest = excess[state];
      let most = 0;
      let keenest = -1;
      for (let index = 0; index < options.length; index++) {
        const { slot, before, after } = options[index];
        const steps = (rooms[row + slot] * scale) | 0;
        const loss = (leaving[index] = table[before + steps] - table[after + steps]);
        if (loss > most) {
          rest += most;
          most = loss;
          keenest = index;
        } else rest += loss;
      }
      if (rest > limit) continue;
      for (let index = 0; index < options.length; index++) {
        const others = index === keenest ? rest : rest - leaving[index] + most;
        if (others > limit) continue;
        const { slot, firstSlot, size, profit, before, after } = options[index];
        const room = rooms[row + slot];
        if (room < size || (slot > firstSlot && room === rooms[row + slot - 1])) continue;
        const reached =
          others + (table[before + ((room * scale) | 0)] - profit - table[after + (((room - size) * scale) | 0)]);
        if (reached > limit) continue;
        this.moveState[moves] = state;
        this.moveOption[moves] = index;
        this.moveExcess[moves++] = reached;
      }
    }
    this.moveCount = moves;
    this.search.work += 12 * count * options.length + 200;
  }

  /** A histogram finds the threshold, and within its bucket the first moves stay. */
  private keepBest(width: number): void {
    const { moveCount, moveState, moveOption, moveExcess, buckets } = this;
    let [least, most] = [Infinity, -Infinity];
    for (let move = 0; move < moveCount; move++) {
      if (moveExcess[move] < least) least = moveExcess[move];
      if (moveExcess[move] > most) most = moveExcess[move];
    }
    const spread = Math.min(BUCKETS, 4 * width) / (most - least + 1e-200);
    buckets.fill(0);
    for (let move = 0; move < moveCount; move++) buckets[((moveExcess[move] - least) * spread) | 0]++;
    let [last, places] = [0, width];
    while (buckets[last] < places) places -= buckets[last++];
    let kept = 0;
    for (let move = 0; move < moveCount; move++) {
      const bucket = ((moveExcess[move] - least) * spread) | 0;
      if (bucket < last || (bucket === last && places-- > 0)) {
        moveState[kept] = moveState[move];
        moveOption[kept] = moveOption[move];
        moveExcess[kept++] = moveExcess[move];
      } else if (moveExcess[move] < this.leastDropped) this.leastDropped = moveExcess[move];
    }
    this.moveCount = kept;
    this.search.work += 10 * moveCount;
  }

  private makeMoves({ options, sources, freshRooms, leastSizes }: Layer, step: number, slack: number): void {
    const { states, next, moveCount, moveState, moveOption, moveExcess } = this;
    const stride = sources.length;
    next.reset(moveCount, stride);
    const bits = 33 - Math.clz32(moveCount);
    const mask = (1 << bits) - 1;
    if (this.places.length <= mask) this.places = new Int32Array(mask + 1);
    const places = this.places.fill(-1, 0, mask + 1);
    const finished = options.filter(({ nextSlot }) => nextSlot < 0).map(({ slot }) => slot);
    const [old, { rooms }] = [states.rooms, next];
    for (let move = 0; move < moveCount; move++) {
      const state = moveState[move];
      const from = state * states.stride;
      const row = next.count * stride;
      const { nextSlot, nextFirstSlot, size } = options[moveOption[move]];
      let waste = states.waste[state] - (nextSlot < 0 ? size : 0);
      for (let index = 0; index < finished.length; index++) waste += old[from + finished[index]];
      for (let slot = 0; slot < stride; slot++)
        rooms[row + slot] = sources[slot] === FRESH ? freshRooms[slot] : old[from + sources[slot]];
      if (nextSlot >= 0) {
        const room = rooms[row + nextSlot] - size;
        let slot = nextSlot;
        for (; slot > nextFirstSlot && rooms[row + slot - 1] > room; slot--) rooms[row + slot] = rooms[row + slot - 1];
        rooms[row + slot] = room;
      }

      let hash = 0;
      for (let slot = 0; slot < stride; slot++) {
        if (rooms[row + slot] < leastSizes[slot]) {
          waste += rooms[row + slot];
          rooms[row + slot] = 0;
        }
        hash = Math.imul(hash + (rooms[row + slot] | 0), 0x9e3779b1) ^ (hash >>> 15);
      }
      if (waste > slack) continue;
      let place = Math.imul(hash, 0x85ebca6b) >>> (32 - bits);
      for (; places[place] >= 0; place = (place + 1) & mask) {
        const other = places[place] * stride;
        let slot = 0;
        while (slot < stride && rooms[other + slot] === rooms[row + slot]) slot++;
        if (slot === stride) break;
      }
      if (places[place] < 0) places[place] = next.count++;
      else if (next.excess[places[place]] <= moveExcess[move]) continue;
      const target = places[place];
      next.excess[target] = moveExcess[move];
      next.waste[target] = waste;
      const isUsual = moveOption[move] === moveOption[0];
      next.trail[target] = isUsual ? states.trail[state] : this.trail.add(states.trail[state], step, moveOption[move]);
    }
    this.search.work += moveCount * (30 + 5 * stride);
    [this.states, this.next] = [next, states];
  }
}
