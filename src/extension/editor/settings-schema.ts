// The manifest's settings, from the option table. `npm run settings` writes them into package.json.
import { OPTION_TABLE, type OptionSpec } from '../../model/options.js';

const NUMBER_SCHEMAS: Record<string, object> = {
  wentges: { type: 'number', minimum: 0, exclusiveMaximum: 1 },
  timeLimit: { type: 'number', exclusiveMinimum: 0 },
  gap: { type: 'number', minimum: 0, maximum: 100 },
  seed: { type: 'integer', minimum: 0 },
  threads: { type: ['integer', 'null'], minimum: 1 },
};

function valuesOf({ key, choices, number }: OptionSpec): object {
  const words = choices && { type: 'string', enum: Object.keys(choices), enumDescriptions: Object.values(choices) };
  const numbers = number && (NUMBER_SCHEMAS[key] ?? { type: 'number' });
  return words && numbers ? { type: ['string', 'number'], anyOf: [words, numbers] } : (words ?? numbers)!;
}

export function settingsSchema(): object {
  const settings = OPTION_TABLE.map((spec, order) => [
    `detour.${spec.key}`,
    {
      order,
      scope: 'resource',
      markdownDescription: `${spec.meaning} \`${spec.name}\` in a model's \`solve\` block beats this.`,
      ...valuesOf(spec),
      default: spec.default ?? null,
    },
  ]);
  return { title: 'Detour', properties: Object.fromEntries(settings) };
}
