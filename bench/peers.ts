import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { benchPath } from './benchmark.ts';
import { BENCH_HOME } from './measure.ts';

/** The visual tools pin older libraries, so each has a Python environment of its own. */
const ENVIRONMENTS = { Polars: 'frames', pandas: 'frames', Flowfile: 'flowfile', Orange: 'orange' };

export const PEER_NAMES = Object.keys(ENVIRONMENTS) as (keyof typeof ENVIRONMENTS)[];

export interface Peer {
  name: string;
  version: string;
  /** The names of those that it can do. */
  tasks: string[];
  python: string;
  script: string;
}

function pythonOf(environment: string): string {
  const folder = benchPath('data', 'python', environment);
  const python = join(folder, ...(process.platform === 'win32' ? ['Scripts', 'python.exe'] : ['bin', 'python']));
  if (existsSync(join(folder, 'installed'))) return python;
  console.error(`Installing ${folder}…`);
  const requirements = benchPath('peers', `requirements-${environment}.txt`);
  execFileSync(process.env.PYTHON ?? 'python3', ['-m', 'venv', folder], { stdio: 'inherit' });
  execFileSync(python, ['-m', 'pip', 'install', '--quiet', '-r', requirements], { stdio: 'inherit' });
  writeFileSync(join(folder, 'installed'), '');
  return python;
}

/** Installs it on first use. */
export function peerNamed(name: (typeof PEER_NAMES)[number]): Peer {
  const [python, script] = [pythonOf(ENVIRONMENTS[name]), benchPath('peers', `${name.toLowerCase()}_tasks.py`)];
  const env = { ...process.env, MILLRACE_HOME: BENCH_HOME };
  const printed = execFileSync(python, [script, '--describe'], { env, encoding: 'utf8', stdio: 'pipe' });
  return { name, python, script, ...JSON.parse(printed.trim().split('\n').at(-1)!) };
}
