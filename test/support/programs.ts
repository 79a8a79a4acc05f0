// Other people's programs that tests run.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const PACKAGE_OF = { iverilog: 'iverilog', vvp: 'iverilog', vcd2fst: 'gtkwave', fst2vcd: 'gtkwave' };

export function onPath(names: string[]) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.flatMap((folder) => names.map((name) => path.join(folder, name)));
}

/** The command that installs a Debian package, if this user may. It waits for any other test's. */
export function aptInstallers(name: string) {
  if (process.getuid?.() !== 0 || !existsSync('/usr/bin/apt-get')) return [];
  const lock = path.join(os.tmpdir(), 'flitscope-apt.lock');
  return [`flock '${lock}' sh -c 'apt-get update -qq && apt-get install -y -qq ${name}'`];
}

/** Runs one installer after another until the program is found. */
export function findOrInstall(find: () => string | undefined, installers: string[]) {
  for (const command of installers) {
    if (find()) break;
    try {
      execSync(command, { stdio: ['ignore', 2, 2], env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
    } catch {
      console.error(`"${command}" failed.`);
    }
  }
  return find();
}

/** Finds a program of Icarus Verilog or GTKWave, or installs it. It throws rather than let a test be skipped. */
export function programPath(name: keyof typeof PACKAGE_OF) {
  const found = findOrInstall(() => onPath([name, `${name}.exe`]).find(existsSync), aptInstallers(PACKAGE_OF[name]));
  if (!found) throw new Error(`No ${name} was found, and it could not be installed. Install ${PACKAGE_OF[name]}.`);
  return found;
}
