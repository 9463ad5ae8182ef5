/** What the browser bundles get in place of Node's globals. */
export { Buffer } from 'buffer';

export const process = { cwd: (): string => '/', platform: 'browser', env: {}, versions: {} };
