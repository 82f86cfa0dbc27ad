// Holds each import to the table of layers in eslint.config.mjs. What the table does not allow is refused.
import { importRule, isWithin } from './imports.mjs';

const layerOf = (path, layers) => Object.keys(layers).find((layer) => isWithin(path, layer));

export const layers = importRule((file, { name, path }, { layers, packages, walls }) => {
  const layer = layerOf(file, layers);
  if (!layer) return `${file} is in no layer. Add its folder to the table in eslint.config.mjs.`;
  if (name === undefined) return 'Name the module in a plain string, so that the layers can be checked.';
  if (path === undefined) {
    const [, users] = Object.entries(packages).find(([pattern]) => new RegExp(`^(${pattern})(/|$)`).test(name)) ?? [];
    const isAllowed = !users || users.some((user) => isWithin(file, user));
    return isAllowed ? undefined : `Only ${users.join(', ')} may import ${name}.`;
  }
  const wall = walls.find(
    ({ from, to }) => from.some((folder) => isWithin(file, folder)) && to.some((folder) => isWithin(path, folder)),
  );
  if (wall) return wall.reason;
  const target = layerOf(path, layers) ?? path;
  const allowed = layers[layer];
  if (target === layer || allowed.includes(target)) return undefined;
  return `${layer} may not import ${target}. It may import ${allowed.join(', ') || 'nothing of ours'}.`;
});
