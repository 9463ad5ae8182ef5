/** In a browser, files have any scheme. A path is `/scheme/@authority/path`. */
import { URI } from 'vscode-uri';

export function pathOf(uri: string): string | undefined {
  const { scheme, authority, path } = URI.parse(uri);
  return scheme === 'untitled' || !path.startsWith('/')
    ? undefined
    : `/${scheme}/@${authority}${path}`.replace(/\/$/, '');
}

export function uriOf(path: string): string {
  const [, scheme, authority = '', ...rest] = path.split('/');
  return URI.from({ scheme, authority: authority.slice(1), path: `/${rest.join('/')}` }).toString();
}
