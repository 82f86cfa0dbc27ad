// Canvases cannot use CSS variables, so the theme is read into a palette, and they are redrawn when it changes.
import { DARK, LIGHT, type Palette } from './palette.js';

export const isPrinting = (): boolean => document.documentElement.classList.contains('printing');

function isDark(): boolean {
  const kind = document.body.dataset.vscodeThemeKind;
  return kind ? !kind.endsWith('light') : !isPrinting() && matchMedia('(prefers-color-scheme: dark)').matches;
}

export function readPalette(): Palette {
  const dark = isDark();
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  const base = dark ? DARK : LIGHT;
  const style = getComputedStyle(document.body);
  const colour = (name: string, fallback: string): string => style.getPropertyValue(name).trim() || fallback;
  return {
    ...base,
    background: colour('--background', base.background),
    text: colour('--text', base.text),
    muted: colour('--muted', base.muted),
  };
}

export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.body, { attributeFilter: ['class', 'data-vscode-theme-id'] });
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', listener);
  for (const event of ['beforeprint', 'afterprint']) {
    addEventListener(event, () => {
      document.documentElement.classList.toggle('printing', event === 'beforeprint');
      listener();
    });
  }
}
