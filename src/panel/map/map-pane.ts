// One canvas of the map, with pan, zoom, hover and click.
import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import { fitCanvas, wheelSteps } from '../canvas.js';
import { element, placeTooltip, writeTooltip } from '../dom.js';
import { canvasPainter } from './canvas-painter.js';
import { drawMap, drawPointed, forEachLeg } from './draw-map.js';
import type { Picture, Pointed } from './picture.js';
import type { Scene } from './scene.js';
import { Viewport, type Camera } from './viewport.js';

export const ZOOM_RANGE: [number, number] = [0.5, 5000];

export type Hit = { node: number } | { part: number };

export interface PaneListener {
  move(camera: Camera): void;
  pick(hit: Hit | undefined, open: boolean): void;
  hover(hit: Hit | undefined): void;
  describe(hit: Hit): string[];
}

export class MapPane {
  readonly caption = element('span', { class: 'pane-caption' });
  private readonly canvas = element('canvas', { role: 'img' });
  /** The pointer moves far more often than a large map can be drawn. */
  private readonly overlay = element('canvas', { class: 'overlay', 'aria-hidden': 'true', hidden: '' });
  private readonly tooltip = element('div', { class: 'tooltip', hidden: '' });
  readonly node = element('div', { class: 'pane' }, this.canvas, this.overlay, this.caption, this.tooltip);
  private picture?: Picture;

  constructor(private readonly listener: PaneListener) {
    const behaviour = zoom<HTMLCanvasElement, unknown>()
      .scaleExtent(ZOOM_RANGE)
      .clickDistance(4)
      // A bare wheel scrolls the page, until the map has the focus.
      .filter((event: MouseEvent) =>
        event.type === 'wheel' ? event.ctrlKey || event.metaKey || this.hasFocus() : !event.button,
      )
      .wheelDelta(wheelSteps)
      .on('start', () => this.node.closest<HTMLElement>('[tabindex]')?.focus({ preventScroll: true }))
      .on('zoom', ({ transform }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
        if (!this.picture) return;
        const { width, height, scale, camera, scene } = this.picture.viewport;
        const [x, y] = transform.invert([width / 2, height / 2]).map((value) => (value * camera.zoom) / scale);
        this.tooltip.hidden = true;
        listener.move({ x: scene.bounds.x + x, y: scene.bounds.y + y, zoom: transform.k });
      });
    select(this.canvas).call(behaviour).on('dblclick.zoom', null);
    this.canvas.addEventListener('click', (event) => listener.pick(this.hit(event), false));
    this.canvas.addEventListener('dblclick', (event) => listener.pick(this.hit(event), true));
    this.canvas.addEventListener('pointermove', (event) => event.buttons === 0 && this.hover(event));
    this.canvas.addEventListener('pointerleave', () => {
      this.tooltip.hidden = true;
      listener.hover(undefined);
    });
  }

  get viewport(): Viewport | undefined {
    return this.picture?.viewport;
  }

  draw(scene: Scene, camera: Camera | undefined, look: Omit<Picture, 'viewport'>, label: string): void {
    const { clientWidth: width, clientHeight: height } = this.node;
    if (width === 0 || height === 0) return;
    const viewport = new Viewport(scene, width, height, camera);
    this.picture = { ...look, viewport };
    drawMap(canvasPainter(fitCanvas(this.canvas, width, height)), this.picture);
    this.canvas.setAttribute('aria-label', label);
    // Buttons, keys and the other pane move the camera too, so d3 is told where it now stands.
    const origin = zoomIdentity.translate(viewport.screenX(scene.bounds.x), viewport.screenY(scene.bounds.y));
    select(this.canvas).property('__zoom', origin.scale(viewport.camera.zoom));
  }

  point(pointed: Pointed | undefined): void {
    this.overlay.hidden = !pointed || !this.picture;
    if (!pointed || !this.picture) return;
    const { width, height } = this.picture.viewport;
    drawPointed(canvasPainter(fitCanvas(this.overlay, width, height)), this.picture, pointed);
  }

  private hasFocus(): boolean {
    return document.hasFocus() && this.node.closest('[tabindex]') === document.activeElement;
  }

  private hit({ offsetX: x, offsetY: y }: MouseEvent): Hit | undefined {
    if (!this.picture) return undefined;
    const { viewport, layer } = this.picture;
    const node = viewport.nodeAt(x, y, 10);
    if (node !== undefined) return { node };
    let [hit, least]: [Hit | undefined, number] = [undefined, 5];
    layer.parts.forEach((legs, part) =>
      forEachLeg(legs, (from, to) => {
        const distance = viewport.distanceToLeg(x, y, from, to);
        if (distance < least) [hit, least] = [{ part }, distance];
      }),
    );
    return hit;
  }

  private hover(event: MouseEvent): void {
    const hit = this.hit(event);
    this.canvas.classList.toggle('pointing', hit !== undefined);
    this.tooltip.hidden = true;
    this.listener.hover(hit);
    if (!hit) return;
    writeTooltip(this.tooltip, this.listener.describe(hit));
    placeTooltip(this.tooltip, event.offsetX, event.offsetY);
  }
}
