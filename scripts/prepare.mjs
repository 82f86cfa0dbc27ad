// npm runs this before it packs the project, also for an install from git.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

/**
 * `npm install --global git+…` passes --global on to the install that it runs in its temporary clone, which puts a
 * link to that clone where the package belongs. npm would then unpack through the link, and delete the clone.
 */
function undoLinkToTemporaryClone() {
  const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: innerInstall } = process.env;
  if (!prefix || innerInstall || !basename(process.cwd()).startsWith('git-clone')) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (!existsSync(place) || realpathSync(place) !== realpathSync('.')) return;
  unlinkSync(place);
  mkdirSync(place);
}

undoLinkToTemporaryClone();
await import('./set-up.mjs');
