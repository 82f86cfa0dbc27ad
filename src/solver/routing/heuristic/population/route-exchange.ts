// Selective route exchange (Nagata and Kobayashi 2010): some routes of one plan give way to routes of another that
// serve nearly the same customers.
import type { Random } from '../../../tools/random.js';
import type { Tour } from '../../network/fleet.js';
import { NOBODY } from '../../network/stretch-table.js';
import type { Member } from './member.js';

/** That change hands: in number, and as a share of the donor's. */
const MOST_ROUTES = 15;
const MOST_SHARE = 0.4;

/** The tours of one parent that take part. */
class Selection {
  readonly order: number[] = [];
  /** By tour: its customers that the other selection has; -Infinity once it is taken. */
  private readonly overlap: number[];

  constructor(readonly parent: Member) {
    this.overlap = parent.tours.map(() => 0);
  }

  /** The tour that the other selection covers best, or NOBODY if it touches none. */
  get next(): number {
    const { overlap, parent } = this;
    let [best, bestShare] = [NOBODY, 0];
    for (let tour = 0; tour < overlap.length; tour++) {
      const share = overlap[tour] / parent.tours[tour].customers.length;
      if (share > bestShare) [best, bestShare] = [tour, share];
    }
    return best;
  }

  /** Returns the change in the number of customers that only one selection has. */
  take(tour: number, other: Selection): number {
    const { customers } = this.parent.tours[tour];
    const change = customers.length - 2 * this.overlap[tour];
    this.order.push(tour);
    this.overlap[tour] = -Infinity;
    for (const u of customers) if (other.parent.tourOf[u] !== NOBODY) other.overlap[other.parent.tourOf[u]]++;
    return change;
  }
}

/** The host's tours, with some of the donor's from around the customer `start`. Some customers may be on none. */
export function exchangeRoutes(host: Member, donor: Member, start: number, random: Random): Tour[] {
  const [dropped, added] = [new Selection(host), new Selection(donor)];
  const most = 1 + random.below(Math.min(MOST_ROUTES, Math.ceil(MOST_SHARE * donor.tours.length)));
  let mismatch = 0;
  let best = { mismatch: Infinity, dropped: 0, added: 0 };
  for (let tour = donor.tourOf[start]; tour !== NOBODY && added.order.length < most; tour = added.next) {
    mismatch += added.take(tour, dropped);
    if (dropped.next !== NOBODY) mismatch += dropped.take(dropped.next, added);
    if (mismatch <= best.mismatch || 2 * best.added < most)
      best = { mismatch, dropped: dropped.order.length, added: added.order.length };
  }
  const gone = dropped.order.slice(0, best.dropped);
  const kept = host.tours.filter((_, tour) => !gone.includes(tour));
  const given = added.order.slice(0, best.added).map((tour) => donor.tours[tour]);
  const isServed = new Uint8Array(host.tourOf.length);
  // A customer who is on two tours stays on the first.
  const tours = random.next() < 0.5 ? [...given, ...kept] : [...kept, ...given];
  return tours.map(({ variant, customers }) => ({
    variant,
    customers: customers.filter((u) => isServed[u]++ === 0),
  }));
}
