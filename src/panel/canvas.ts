// What the canvases of the map and the timeline share.
import { button } from './dom.js';
import { isPrinting } from './theme.js';

export const ZOOM_STEP = 1.6;

/** Clears it, and gives a context that counts in the page's pixels. */
export function fitCanvas(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  const ratio = isPrinting() ? 3 : devicePixelRatio;
  const [columns, rows] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== columns || canvas.height !== rows) Object.assign(canvas, { width: columns, height: rows });
  const context = canvas.getContext('2d')!;
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}

/** The power of two by which a turn of the wheel zooms. */
export const wheelSteps = ({ deltaY, deltaMode }: WheelEvent): number =>
  Math.max(-0.5, Math.min(0.5, -deltaY * (deltaMode ? 0.1 : 0.01)));

export const zoomButton = (text: string, label: string, action: () => void): Node =>
  button(text, { title: label, 'aria-label': label }, action);
