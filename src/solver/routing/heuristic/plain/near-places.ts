import type { Random } from '../../../tools/random.js';
import { NOBODY } from '../../network/stretch-table.js';
import type { LinkedPlan } from './linked-plan.js';
import type { NearTable } from './near-table.js';

const NEIGHBOURS_TRIED = 10;
/** For about one customer in this many, one of its nearest neighbours is overlooked. */
const BLINK_EVERY = 20;

/** Where a customer is cheapest in a plain plan. */
export class NearPlaces {
  /** The first `ruinedCount` routes have just lost customers, so their ends are always tried. */
  readonly ruined: Int32Array;
  ruinedCount = 0;
  private untilBlink = 1;

  constructor(
    private readonly plan: LinkedPlan,
    private readonly near: NearTable,
    private readonly random: Random,
  ) {
    this.ruined = new Int32Array(plan.routes.length);
  }

  /** The node that it should follow. */
  cheapest(u: number, scansAll: boolean): number {
    const { plan } = this;
    const { neighbours, width, arriving } = this.near;
    const { next, previous, leg, site, routeOf, table, routes, used } = plan;
    const row = u * plan.size;
    const size = plan.sizes[u];
    let place = used < routes.length ? routes[used] : NOBODY;
    let best = place === NOBODY ? Infinity : arriving[row + site[place]] + table[row + site[place]];
    const first = u * width;
    const end = first + Math.min(width, NEIGHBOURS_TRIED);
    const overlooked = --this.untilBlink > 0 ? NOBODY : first + this.blink();
    for (let at = first; at < end; at++) {
      const v = neighbours[at];
      if (routeOf[v] === NOBODY || at === overlooked) continue;
      const surcharge = plan.priceOfRoom(routeOf[v], size);
      if (surcharge >= best) continue;
      const before = previous[v];
      const behind = surcharge + arriving[row + v] + table[row + site[next[v]]] - leg[v];
      const ahead = surcharge + arriving[row + site[before]] + table[row + v] - leg[before];
      if (behind < best) {
        best = behind;
        place = v;
      }
      if (ahead < best) {
        best = ahead;
        place = before;
      }
    }
    const isThorough = scansAll || place === NOBODY;
    const others = isThorough ? routes : this.ruined;
    const count = isThorough ? used : this.ruinedCount;
    for (let index = 0; index < count; index++) {
      const route = others[index];
      const surcharge = plan.priceOfRoom(route, size);
      if (surcharge >= best) continue;
      for (let v = route; ; v = isThorough ? next[v] : previous[route]) {
        const added = surcharge + arriving[row + site[v]] + table[row + site[next[v]]] - leg[v];
        if (added < best) {
          best = added;
          place = v;
        }
        if (next[v] === route) break;
      }
    }
    return place;
  }

  /** The rank of the neighbour to overlook. */
  private blink(): number {
    this.untilBlink = 1 + this.random.below(2 * BLINK_EVERY);
    return this.random.below(3);
  }
}
