import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PROJECT_ROOT } from '../../scripts/paths';
import { catalogues, missingFrom } from '../../scripts/generate/translatable';

const slots = (text: string) => [...new Set(text.match(/\{\d\}|\(command:[^)]*\)/g))].sort();

describe.each(catalogues())('$path', (catalogue) => {
  const { english, translated } = catalogue;

  test('has every string, and no other', () => {
    expect(missingFrom(catalogue)).toEqual({});
    expect(Object.keys(translated).filter((key) => !(key in english))).toEqual([]);
  });

  test('keeps every placeholder and link, and is in NFC', () => {
    const faulty = Object.entries(translated).filter(
      ([key, text]) => String(slots(text)) !== String(slots(english[key] ?? text)) || text !== text.normalize(),
    );
    expect(faulty).toEqual([]);
  });
});

test('the manifest and its English texts match', () => {
  const read = (name: string) => readFileSync(join(PROJECT_ROOT, name), 'utf8');
  const used = new Set(Array.from(read('package.json').matchAll(/"%([\w.]+)%"/g), ([, key]) => key));
  expect([...used].sort()).toEqual(Object.keys(JSON.parse(read('package.nls.json'))).sort());
  expect(JSON.parse(read('package.json')).contributes.commands.filter(({ title }) => !title.startsWith('%'))).toEqual(
    [],
  );
});
