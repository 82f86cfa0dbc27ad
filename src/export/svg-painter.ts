import type { Painter } from '../panel/map/painter.js';
import { escapeMarkup } from '../panel/page.js';

type Attributes = Record<string, string | number | false | undefined>;

const short = (value: number): number => Math.round(value * 100) / 100;

export function tag(name: string, attributes: Attributes, markup = ''): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? short(value) : escapeMarkup(String(value))}"`);
  return `<${name}${written.join('')}${markup ? `>${markup}</${name}>` : '/>'}`;
}

/** A new subpath every so many points. */
function path(points: number[], corners: number): string {
  return points.map((value, index) => `${index % (2 * corners) === 0 ? 'M' : ' '}${short(value)}`).join('');
}

export function svgPainter(elements: string[]): Painter {
  return {
    segments(points, { colour, width, opacity, dashed }) {
      const look = { 'stroke-width': width, 'stroke-linecap': !dashed && 'round', 'stroke-dasharray': dashed && '5 4' };
      elements.push(tag('path', { d: path(points, 2), fill: 'none', stroke: colour, opacity, ...look }));
    },
    marks(points, { shape, radius, fill = 'none', outline, outlineWidth, opacity }) {
      const shapes = Array.from({ length: points.length / 2 }, (_, index) => {
        const [x, y] = [points[2 * index], points[2 * index + 1]];
        if (shape === 'circle') return tag('circle', { cx: x, cy: y, r: radius });
        return tag('rect', { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius, rx: radius / 3 });
      });
      elements.push(tag('g', { fill, stroke: outline, 'stroke-width': outlineWidth, opacity }, shapes.join('')));
    },
    triangles(points, fill, opacity) {
      elements.push(tag('path', { d: path(points, 3), fill, opacity }));
    },
    text(text, x, y, { colour, size, bold, align, halo }) {
      const font = { 'font-size': size, 'font-weight': bold && 600, 'text-anchor': align };
      const outline = halo
        ? { stroke: halo, 'stroke-width': 3, 'stroke-linejoin': 'round', 'paint-order': 'stroke' }
        : {};
      elements.push(tag('text', { x, y: y + size * 0.35, fill: colour, ...font, ...outline }, escapeMarkup(text)));
    },
  };
}
