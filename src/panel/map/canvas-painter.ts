import { FONT_FAMILY, type Painter } from './painter.js';

const ALIGN = { start: 'left', middle: 'center', end: 'right' } as const;

export function canvasPainter(context: CanvasRenderingContext2D): Painter {
  return {
    segments(points, { colour, width, opacity = 1, dashed }) {
      context.globalAlpha = opacity;
      context.strokeStyle = colour;
      context.lineWidth = width;
      context.lineCap = width > 1 && !dashed ? 'round' : 'butt';
      context.setLineDash(dashed ? [5, 4] : []);
      context.beginPath();
      for (let i = 0; i < points.length; i += 4) {
        context.moveTo(points[i], points[i + 1]);
        context.lineTo(points[i + 2], points[i + 3]);
      }
      context.stroke();
      context.setLineDash([]);
    },
    marks(points, { shape, radius, fill, outline, outlineWidth = 1, opacity = 1 }) {
      context.globalAlpha = opacity;
      if (fill) context.fillStyle = fill;
      if (outline) context.strokeStyle = outline;
      context.lineWidth = outlineWidth;
      // One small shape at a time is rasterised far faster than one path that spans the canvas.
      for (let i = 0; i < points.length; i += 2) {
        const [x, y] = [points[i], points[i + 1]];
        if (radius <= 1.5 && !outline) {
          context.fillRect(x - radius * 0.9, y - radius * 0.9, radius * 1.8, radius * 1.8);
          continue;
        }
        context.beginPath();
        if (shape === 'circle') context.arc(x, y, radius, 0, 2 * Math.PI);
        else context.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, radius / 3);
        if (fill) context.fill();
        if (outline) context.stroke();
      }
    },
    triangles(points, colour, opacity) {
      context.globalAlpha = opacity;
      context.fillStyle = colour;
      for (let i = 0; i < points.length; i += 6) {
        context.beginPath();
        for (let corner = i; corner < i + 6; corner += 2) context.lineTo(points[corner], points[corner + 1]);
        context.fill();
      }
    },
    text(text, x, y, { colour, size, bold, align = 'start', halo }) {
      context.globalAlpha = 1;
      context.font = `${bold ? 600 : 400} ${size}px ${FONT_FAMILY}`;
      context.textAlign = ALIGN[align];
      context.textBaseline = 'middle';
      if (halo) {
        context.strokeStyle = halo;
        context.lineWidth = 3;
        context.lineJoin = 'round';
        context.strokeText(text, x, y);
      }
      context.fillStyle = colour;
      context.fillText(text, x, y);
    },
  };
}
