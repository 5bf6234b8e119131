import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/**
 * `npm install --global` from a git URL clones into a temporary folder and runs `npm install` there, which inherits
 * --global and so links the clone into the global folder (github.com/npm/cli/issues/8440). The package would be
 * unpacked through that link, and deleted with the clone. This puts back the empty folder that npm expects.
 * @param {string} root
 */
export function unlinkTemporaryClone(root) {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: inInnerInstall } = process.env;
  // The inner install still needs its link. npm runs this script once more after it, just before it packs.
  if (!prefix || inInnerInstall || !/[\\/]_cacache[\\/]tmp[\\/]git-clone[^\\/]*$/.test(root)) return;
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/quantail');
  if (!existsSync(link) || !lstatSync(link).isSymbolicLink() || realpathSync(link) !== realpathSync(root)) return;
  unlinkSync(link);
  mkdirSync(link);
}
