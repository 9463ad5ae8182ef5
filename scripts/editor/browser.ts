import { type Browser, chromium } from 'playwright-core';
import which from 'which';

export function findChromium(): string | undefined {
  const names = [process.env.HEADWAY_CHROMIUM ?? 'chromium', 'chromium-browser', 'google-chrome'];
  return names.map((name) => which.sync(name, { nothrow: true })).find((path) => path !== null);
}

/** A browser that can reach nothing but this machine. It is headless unless the environment of a desktop is given. */
export function launchBrowser(desktop?: Record<string, string>): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    headless: desktop === undefined,
    env: desktop,
    args: [
      ...(desktop ? ['--gtk-version=3', '--ozone-platform=x11', '--start-maximized'] : []),
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}
