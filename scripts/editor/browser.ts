import { type Browser, chromium } from 'playwright-core';
import which from 'which';

export function findChromium(): string | undefined {
  const names = [process.env.HEADWAY_CHROMIUM ?? 'chromium', 'chromium-browser', 'google-chrome'];
  return names.map((name) => which.sync(name, { nothrow: true })).find((path) => path !== null);
}

/** A headless browser that can reach nothing but this machine. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}
