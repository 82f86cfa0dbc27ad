import type { Options } from '../model/options.js';

/** One column of a comparison. */
export interface Method {
  name: string;
  options: Partial<Options>;
}

/** Plain column generation comes first, as the baseline. Several forms of detours stand side by side. */
export function methodsFor(forms: Options['detours'][] = []): Method[] {
  const method = (name: string, options: Partial<Options>): Method => ({
    name,
    options: { goal: 'bound', ...options },
  });
  return [
    method('none', { stabilization: 'none' }),
    method('smooth', { stabilization: 'smooth' }),
    ...(forms.length > 1
      ? forms.map((detours) => method(`detour ${detours}`, { stabilization: 'detour', detours }))
      : [method('detour', { stabilization: 'detour', detours: forms[0] })]),
  ];
}
