// Installs the packages, unless those of this very lockfile are there already.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const stamp = 'node_modules/.flitscope-lock';
const lock = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
// npm runs `prepare` both after it has installed them, and for `link` and `pack`, when it has not.
const isJustInstalled = ['ci', 'install'].includes(process.env.npm_command) && existsSync('node_modules/vite');
if (!isJustInstalled && (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lock)) {
  // The calling npm's flags would be inherited, and its standard output may be a file's name or JSON.
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-global --no-dry-run', { stdio: [0, 2, 2] });
  writeFileSync(stamp, lock);
}
