/** A private X display with real input methods, and keys that go through them. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { afterAll, beforeAll, vi } from 'vitest';
import { folderWith } from './fixtures';

const SETTINGS = [
  // ibus-hangul starts in Latin mode, and Escape would put it back there.
  ['org.freedesktop.ibus.engine.hangul', 'initial-input-mode', 'hangul'],
  ['org.freedesktop.ibus.engine.hangul', 'off-keys', ''],
  ['org.freedesktop.ibus.general', 'use-system-keyboard-layout', 'true'],
];
const PATIENTLY = { timeout: 60_000, interval: 200 };

/** Call inside a suite, before whatever uses the desktop. */
export function useDesktop() {
  const home = folderWith();
  const environment: Record<string, string> = {
    PATH: process.env.PATH,
    HOME: home,
    XDG_RUNTIME_DIR: home,
    LANG: 'C.UTF-8',
    GTK_IM_MODULE: 'ibus',
    NO_AT_BRIDGE: '1',
  };
  const started = [];
  const start = (program: string, ...parameters: string[]) => {
    const child = spawn(program, parameters, { env: environment, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
    started.push(child);
    return child;
  };
  const firstLineOf = async (child) => String((await once(child.stdout, 'data'))[0]).trim();
  const run = (program: string, ...parameters: string[]) =>
    promisify(execFile)(program, parameters, { env: environment });

  beforeAll(async () => {
    environment.DISPLAY = `:${await firstLineOf(start('Xvfb', '-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1500x1000x24'))}`;
    environment.DBUS_SESSION_BUS_ADDRESS = await firstLineOf(
      start('dbus-daemon', '--session', '--nofork', '--print-address'),
    );
    for (const setting of SETTINGS) await run('gsettings', 'set', ...setting);
    start('openbox');
    start('ibus-daemon', '--panel=disable', '--emoji-extension=disable');
    await vi.waitFor(() => run('ibus', 'list-engine'), PATIENTLY);
  });
  afterAll(() => {
    for (const child of started.reverse()) if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
  });

  return {
    environment,
    /** A new window has the focus in its address bar. */
    clickAt: (x: number, y: number) => run('xdotool', 'mousemove', String(x), String(y), 'click', '1'),
    useEngine: async (engine: 'hangul' | 'Unikey') => {
      await run('ibus', 'engine', engine);
      await vi.waitUntil(async () => (await run('ibus', 'engine')).stdout.trim() === engine, PATIENTLY);
    },
    /** A key in xdotool's name. */
    send: (action: 'key' | 'keydown' | 'keyup', key: string) => run('xdotool', action, key),
  };
}
