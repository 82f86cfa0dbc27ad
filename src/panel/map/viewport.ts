import type { Scene } from './scene.js';

/** The point of the scene in the middle of the picture, and the zoom, where 1 shows everything. */
export interface Camera {
  x: number;
  y: number;
  zoom: number;
}

/** A scene as seen in a picture of some size. */
export class Viewport {
  /** Pixels for a unit of the scene. */
  readonly scale: number;
  readonly xs: Float64Array;
  readonly ys: Float64Array;

  constructor(
    readonly scene: Scene,
    readonly width: number,
    readonly height: number,
    readonly camera: Camera = { ...scene.bounds, zoom: 1 },
  ) {
    const margin = Math.min(36, Math.min(width, height) / 10);
    const fit = Math.min((width - 2 * margin) / scene.bounds.width, (height - 2 * margin) / scene.bounds.height);
    this.scale = (Number.isFinite(fit) && fit > 0 ? fit : 40) * camera.zoom;
    this.xs = scene.xs.map((x) => this.screenX(x));
    this.ys = scene.ys.map((y) => this.screenY(y));
  }

  screenX = (x: number): number => this.width / 2 + (x - this.camera.x) * this.scale;
  screenY = (y: number): number => this.height / 2 + (y - this.camera.y) * this.scale;
  sceneX = (x: number): number => this.camera.x + (x - this.width / 2) / this.scale;
  sceneY = (y: number): number => this.camera.y + (y - this.height / 2) / this.scale;

  contains(x: number, y: number): boolean {
    return x > -10 && y > -10 && x < this.width + 10 && y < this.height + 10;
  }

  shows(node: number): boolean {
    return this.contains(this.xs[node], this.ys[node]);
  }

  /** False when both ends lie beyond the same edge. */
  mayShow(from: number, to: number): boolean {
    const { xs, ys, width, height } = this;
    const beyond = (a: number, b: number, size: number): boolean => (a < 0 && b < 0) || (a > size && b > size);
    return !beyond(xs[from], xs[to], width) && !beyond(ys[from], ys[to], height);
  }

  /** Sites win ties, since they are drawn on top. */
  nodeAt(x: number, y: number, reach: number): number | undefined {
    let nearest: number | undefined;
    for (let node = 0, least = reach ** 2; node < this.xs.length; node++) {
      const distance = (this.xs[node] - x) ** 2 + (this.ys[node] - y) ** 2;
      if (distance <= least) [nearest, least] = [node, distance];
    }
    return nearest;
  }

  distanceToLeg(x: number, y: number, from: number, to: number): number {
    const [dx, dy] = [this.xs[to] - this.xs[from], this.ys[to] - this.ys[from]];
    const [px, py] = [x - this.xs[from], y - this.ys[from]];
    const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    return Math.sqrt((px - along * dx) ** 2 + (py - along * dy) ** 2);
  }
}
