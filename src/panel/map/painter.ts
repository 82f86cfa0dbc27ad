/** What the map is drawn with: a canvas in the panel, SVG in an export. Lists of numbers are x, y, x, y, … */
export interface Painter {
  /** Two points a segment. */
  segments(points: number[], stroke: Stroke): void;
  marks(points: number[], mark: Mark): void;
  /** Three points a triangle. */
  triangles(points: number[], colour: string, opacity: number): void;
  text(text: string, x: number, y: number, lettering: Lettering): void;
}

export interface Stroke {
  colour: string;
  width: number;
  opacity?: number;
  dashed?: boolean;
}

export interface Mark {
  shape: 'circle' | 'square';
  radius: number;
  fill?: string;
  outline?: string;
  outlineWidth?: number;
  opacity?: number;
}

/** Centred on its y. */
export interface Lettering {
  colour: string;
  size: number;
  bold?: boolean;
  align?: 'start' | 'middle' | 'end';
  halo?: string;
}

export const FONT_FAMILY = 'system-ui, -apple-system, "Segoe UI", "Liberation Sans", sans-serif';
