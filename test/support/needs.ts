import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'vitest';
import which from 'which';
import { findChromium } from '../../scripts/editor/browser';
import { sharedPath } from '../../scripts/paths';
import { DATA_FOLDER, useOutsideData } from './outside-data';

// Under CI, what is missing makes its tests fail. Only .ci/run may excuse the outside data, which it cannot install.
const isCi = Boolean(process.env.CI);
const hasData = (isCi && !process.env.HEADWAY_WITHOUT_DATA) || existsSync(join(DATA_FOLDER, 'treebanks'));
export const hasBrowser = isCi || findChromium() !== undefined;

const DESKTOP_PROGRAMS = ['Xvfb', 'dbus-daemon', 'gsettings', 'openbox', 'ibus-daemon', 'xdotool'];
const hasInputMethods =
  DESKTOP_PROGRAMS.every((name) => which.sync(name, { nothrow: true })) &&
  ['hangul', 'unikey'].every((engine) => existsSync(`/usr/share/ibus/component/${engine}.xml`));

const needing = (isThere: boolean, what: string) => (name: string, body: () => void) =>
  isThere ? describe(name, body) : describe.skip(`${name} (skipped: needs ${what})`, body);

const needingData = (isThere: boolean, what: string) => (name: string, body: () => void) =>
  needing(isThere, what)(name, () => {
    useOutsideData();
    body();
  });

export const withData = needingData(hasData, 'the outside data; set HEADWAY_DATA');
export const withBrowser = needing(hasBrowser, 'Chromium on PATH');
export const withOffice = needingData(
  hasData && (isCi || which.sync('soffice', { nothrow: true }) !== null),
  'LibreOffice and the outside data',
);
export const withInputMethods = needing(isCi || (hasBrowser && hasInputMethods), 'ibus; see docs/development.md');

export const sharedText = (path: string) => readFileSync(sharedPath(path), 'utf8');

export const TREEBANK_FILES = [
  'ko_gsd/train-2.10',
  'ko_gsd/dev-2.10',
  'ko_gsd/dev',
  'ko_kaist/dev',
  'ko_ksl/train',
  'ko_ksl/dev',
  'vi_vtb/train',
  'vi_vtb/dev',
  'en_ewt/dev',
].map((name) => `treebanks/${name}.conllu`);
