// The timeline's canvas, with scrolling, zoom, hover and click. It is as large as what is in view, and stays put over
// a sheet of the timeline's whole size, so the browser does the scrolling and the cost does not grow with the plan.
import { fitCanvas, wheelSteps } from '../canvas.js';
import { element, writeTooltip } from '../dom.js';
import { isPrinting } from '../theme.js';
import { AXIS_HEIGHT, TimelineDrawing, type Sight, type TimelinePicture } from './draw-timeline.js';
import { heightOf, type Row, type Spot } from './rows.js';

const MOST_ZOOM = 200;
/** The most pixels that one page has room for. */
const PRINTED_HEIGHT = 820;
const MARGIN = 10;
/** How many pixels beside a stay or a wait still point at it. */
const REACH = 5;

export interface TimelineListener {
  pick(spot: Spot | undefined, open: boolean): void;
  hover(spot: Spot | undefined): void;
  describe(spot: Spot): string[];
}

type Viewing = Pick<Element, 'clientWidth' | 'clientHeight' | 'scrollLeft' | 'scrollTop'>;

const isSame = (a: Spot, b: Spot): boolean => a.route === b.route && a.visit === b.visit;

const wholeHeight = ({ rows }: TimelinePicture): number => AXIS_HEIGHT + heightOf(rows) + 2;

export class TimelinePane {
  private readonly canvas = element('canvas', { role: 'img' });
  private readonly sheet = element('div', {}, this.canvas);
  private readonly scroller = element('div', { class: 'scroller', tabindex: '-1' }, this.sheet);
  private readonly tooltip = element('div', { class: 'tooltip', hidden: '' });
  readonly node = element('div', { class: 'sheet' }, this.scroller, this.tooltip);
  private picture?: TimelinePicture;
  private clicked?: Spot;
  private zoom = 1;
  private longestName = 0;
  private drawRequested = false;

  constructor(private readonly listener: TimelineListener) {
    const { canvas, scroller } = this;
    canvas.addEventListener('click', (event) => this.click(event));
    canvas.addEventListener('pointermove', (event) => this.hover(event));
    canvas.addEventListener('pointerleave', () => {
      this.hideTooltip();
      listener.hover(undefined);
    });
    canvas.addEventListener('wheel', (event) => this.turnWheel(event), { passive: false });
    scroller.addEventListener('scroll', () => this.requestDraw());
    new ResizeObserver(() => this.requestDraw()).observe(scroller);
  }

  show(picture: TimelinePicture, label: string): void {
    if (picture.timetables !== this.picture?.timetables) {
      const visits = picture.timetables.flatMap((route) => route.visits);
      this.longestName = visits.reduce((most, { name }) => Math.max(most, name.length), 0);
      this.clicked = undefined;
      this.hideTooltip();
    }
    const anchor = picture.selected && { route: picture.selected.route };
    const before = anchor && this.rowOf(anchor)?.top;
    const { scrollTop } = this.scroller;
    const isRearranged = picture.rows !== this.picture?.rows;
    this.picture = picture;
    this.canvas.setAttribute('aria-label', label);
    if (isRearranged) {
      this.sheet.style.height = `${wholeHeight(picture)}px`;
      // The selected route stays where it is when one above it folds.
      if (anchor && before !== undefined) this.scroller.scrollTop = scrollTop + this.rowOf(anchor)!.top - before;
    }
    if (isPrinting()) this.draw();
    else this.requestDraw();
  }

  /** Keeps the time at `x` where it is. */
  zoomBy(factor: number, x = this.scroller.clientWidth / 2): void {
    if (!this.picture) return;
    const before = this.sight();
    this.zoom = Math.max(1, Math.min(MOST_ZOOM, this.zoom * factor));
    this.sheet.style.width = `${100 * this.zoom}%`;
    const after = this.sight();
    this.scroller.scrollLeft += after.origin + (after.scale * (x - before.origin)) / before.scale - x;
    this.hideTooltip();
    this.requestDraw();
  }

  /** Scrolls to a route with as many of its unfolded rows as fit, or to one visit. */
  reveal(spot: Spot): void {
    const { scroller, picture } = this;
    if (!picture) return;
    const own = picture.rows.filter(({ route }) => route === spot.route);
    const room = scroller.clientHeight - AXIS_HEIGHT;
    for (const { top, height } of [own[own.length - 1], own[0], this.rowOf(spot) ?? own[0]])
      scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, top + height + 2 - room));
    const { width, gutter } = this.sight();
    const x = this.xOf(spot);
    const isHidden = x < gutter || x > width;
    if (isHidden && spot.visit !== undefined) scroller.scrollLeft += x - (gutter + width) / 2;
  }

  /** Shows the tooltip of a spot that the keyboard has reached. */
  explain(spot: Spot): void {
    this.showTooltip(spot, Math.min(this.xOf(spot), this.scroller.clientWidth));
  }

  hideTooltip(): void {
    this.tooltip.hidden = true;
  }

  /** Below the row, or above it at the foot of the window, so that it never hides what it explains. */
  private showTooltip(spot: Spot, x: number, row = this.rowOf(spot)): void {
    const { tooltip, scroller } = this;
    if (!row) return;
    writeTooltip(tooltip, this.listener.describe(spot));
    tooltip.hidden = false;
    const top = row.top + AXIS_HEIGHT - scroller.scrollTop;
    const below = top + row.height + 4;
    const fits = scroller.getBoundingClientRect().top + below + tooltip.offsetHeight < innerHeight;
    const left = Math.max(0, Math.min(x - tooltip.offsetWidth / 2, scroller.clientWidth - tooltip.offsetWidth));
    tooltip.style.transform = `translate(${Math.round(left)}px, ${Math.round(fits ? below : top - tooltip.offsetHeight - 4)}px)`;
  }

  private rowOf(spot: Spot): Row | undefined {
    return this.picture?.rows.find((row) => isSame(row, spot));
  }

  private xOf({ route, visit }: Spot): number {
    const { origin, scale } = this.sight();
    const { visits, end } = this.picture!.timetables[route];
    return origin + scale * (visits[visit ?? -1]?.start ?? end);
  }

  private sight(view: Viewing = this.scroller, zoom = this.zoom): Sight {
    const { rows, span, timetables } = this.picture!;
    const { clientWidth: width, clientHeight: height, scrollLeft, scrollTop } = view;
    const roomForNames = Math.min(width / 6, 24 + 6.5 * this.longestName, 140);
    const gutter = rows.length > timetables.length || width >= 480 ? Math.max(72, Math.round(roomForNames)) : 36;
    const scale = Math.max(1, zoom * width - gutter - 3 * MARGIN) / (span[1] - span[0]);
    return { width, height, gutter, scale, scrollTop, origin: gutter + MARGIN - scrollLeft - scale * span[0] };
  }

  private draw(): void {
    if (!this.picture) return;
    const whole = wholeHeight(this.picture);
    // On paper all of it shows, made smaller if one page is too short.
    const shrink = isPrinting() ? Math.min(1, PRINTED_HEIGHT / whole) : 1;
    const paper = { clientWidth: this.scroller.clientWidth / shrink, clientHeight: whole, scrollLeft: 0, scrollTop: 0 };
    const sight = isPrinting() ? this.sight(paper, 1) : this.sight();
    const [width, height] = [sight.width * shrink, sight.height * shrink];
    if (width === 0 || height === 0) return;
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    const context = fitCanvas(this.canvas, width, height);
    context.scale(shrink, shrink);
    new TimelineDrawing(context, this.picture, sight).draw();
  }

  private requestDraw(): void {
    if (this.drawRequested) return;
    this.drawRequested = true;
    requestAnimationFrame(() => {
      this.drawRequested = false;
      this.draw();
    });
  }

  private rowAt({ offsetY }: MouseEvent): Row | undefined {
    const y = offsetY - AXIS_HEIGHT + this.scroller.scrollTop;
    return offsetY < AXIS_HEIGHT ? undefined : this.picture?.rows.find(({ top, height }) => y < top + height);
  }

  private spotAt(event: MouseEvent): Spot | undefined {
    const [row, x] = [this.rowAt(event), event.offsetX];
    if (!row || !this.picture) return undefined;
    const { origin, scale, gutter } = this.sight();
    const spot = { route: row.route, visit: row.visit };
    if (row.visit !== undefined || x < gutter) return spot;
    const time = (x - origin) / scale;
    let least = REACH / scale;
    this.picture.timetables[row.route].visits.forEach(({ start = 0, arrive = start, leave = arrive }, visit) => {
      const distance = Math.max(arrive - time, time - leave);
      if (distance < least) [spot.visit, least] = [visit, distance];
    });
    return spot;
  }

  private click(event: MouseEvent): void {
    this.hideTooltip();
    // The first click of two may unfold a route, and move another row under the pointer.
    const isDouble = event.detail === 2;
    if (!isDouble) this.clicked = this.spotAt(event);
    this.listener.pick(this.clicked, isDouble);
  }

  private hover(event: MouseEvent): void {
    const spot = this.spotAt(event);
    this.canvas.classList.toggle('pointing', spot !== undefined);
    this.listener.hover(spot);
    if (spot) this.showTooltip(spot, event.offsetX, this.rowAt(event));
    else this.hideTooltip();
  }

  /** A bare wheel scrolls. */
  private turnWheel(event: WheelEvent): void {
    this.hideTooltip();
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoomBy(2 ** wheelSteps(event), event.offsetX);
  }
}
