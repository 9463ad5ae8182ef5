/** Real VS Code for machines without a desktop: installs code-server from npm and runs it on loopback. */
import { execFileSync, execSync, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import which from 'which';
import { PROJECT_ROOT } from '../paths';

const PINNED = join(PROJECT_ROOT, 'scripts/code-server');
const HOME = join(PROJECT_ROOT, '.cache/code-server');
const PACKAGE = join(HOME, 'node_modules/code-server');
const START_SECONDS = 120;

export interface CodeServer {
  readonly origin: string;
  /** The address that opens a folder, with the workbench's own payload entries such as `openFile`. */
  urlFor(folder: string, payload?: Record<string, string>): string;
  stop(): void;
}

export interface Profile {
  /** Holds the settings, the extensions and all other state. */
  readonly folder: string;
  readonly extensions: readonly string[];
  /** Without one there is no authentication, which is for tests only. */
  readonly password?: string;
  /** Whether a folder starts out untrusted. */
  readonly asksForTrust?: boolean;
}

/** Its own install scripts download binaries, so the steps are done here, building the few native modules it needs. */
export function installCodeServer(): void {
  const marker = join(HOME, 'installed');
  const wanted = process.version + readFileSync(join(PINNED, 'package-lock.json'), 'utf8');
  if (existsSync(marker) && readFileSync(marker, 'utf8') === wanted) return;
  console.error('Installing code-server. This takes a few minutes, once.');
  rmSync(HOME, { recursive: true, force: true });
  cpSync(PINNED, HOME, { recursive: true });
  const npm = (cwd: string, command: string): void => {
    execSync(`npm ${command} --prefix=. --loglevel=error`, {
      cwd,
      stdio: ['ignore', 2, 2],
      env: { ...process.env, npm_config_build_from_source: 'true' },
    });
  };
  const vscode = join(PACKAGE, 'lib/vscode');
  npm(HOME, 'ci --ignore-scripts');
  npm(HOME, 'rebuild argon2');
  npm(vscode, 'install --ignore-scripts --omit=dev');
  npm(vscode, 'rebuild @vscode/spdlog native-watchdog');
  npm(join(vscode, 'extensions'), 'install --ignore-scripts --omit=dev');
  rmSync(join(vscode, 'node_modules.asar'), { force: true });
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  const ripgrep = which.sync('rg', { nothrow: true });
  if (ripgrep) {
    mkdirSync(join(vscode, 'node_modules/@vscode/ripgrep/bin'), { recursive: true });
    symlinkSync(ripgrep, join(vscode, 'node_modules/@vscode/ripgrep/bin/rg'));
  } else console.error('ripgrep (rg) is not on PATH, so searching files will not work in code-server.');
  writeFileSync(marker, wanted);
}

export async function startCodeServer({ folder, extensions, password, asksForTrust }: Profile): Promise<CodeServer> {
  const other = process.env.HEADWAY_CODE_SERVER;
  if (!other) installCodeServer();
  const program = other || process.execPath;
  const homes = Object.fromEntries(
    ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, join(folder, kind.toLowerCase())]),
  );
  const env = {
    ...process.env,
    ...homes,
    EXTENSIONS_GALLERY: '{}',
    PASSWORD: password,
    HASHED_PASSWORD: undefined,
    PORT: undefined,
    VSCODE_IPC_HOOK_CLI: undefined,
  };
  const common = [
    ...(other ? [] : [join(PACKAGE, 'out/node/entry.js')]),
    '--user-data-dir',
    join(folder, 'user'),
    '--extensions-dir',
    join(folder, 'extensions'),
    '--disable-telemetry',
    '--disable-update-check',
  ];
  for (const extension of extensions)
    execFileSync(program, [...common, '--install-extension', extension, '--force'], { env, stdio: 'pipe' });

  const serving = [
    '--auth',
    password === undefined ? 'none' : 'password',
    '--bind-addr',
    '127.0.0.1:0',
    ...(asksForTrust ? [] : ['--disable-workspace-trust']),
    '--disable-proxy',
  ];
  const child = spawn(program, [...common, ...serving], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const exit = (): void => process.exit(130);
  const stop = (): void => {
    process.off('exit', stop);
    for (const signal of signals) process.off(signal, exit);
    try {
      if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  };
  process.on('exit', stop);
  for (const signal of signals) process.once(signal, exit);

  const host = await new Promise<string>((resolve, reject) => {
    let output = '';
    const fail = (): void => reject(new Error(`code-server did not start:\n${output}`));
    const listen = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-10_000);
      const found = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(output);
      if (found) resolve(found[1]);
    };
    child.stdout.on('data', listen);
    child.stderr.on('data', listen);
    child.on('exit', fail);
    setTimeout(fail, START_SECONDS * 1000).unref();
  });
  return {
    origin: `http://${host}`,
    urlFor: (path, payload = {}) => {
      const entries = Object.entries(payload).map(([key, value]) => [
        key,
        `vscode-remote://${host}${encodeURI(value)}`,
      ]);
      return `http://${host}/?folder=${encodeURIComponent(path)}&payload=${encodeURIComponent(JSON.stringify(entries))}`;
    },
    stop,
  };
}
