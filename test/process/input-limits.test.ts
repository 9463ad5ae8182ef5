import { describe, expect, test } from 'vitest';
import { headway } from '../support/cli';
import { folderWith, ko } from '../support/fixtures';
import { docxWith, workbookWith, zipped } from '../support/office';

const nested = (opening: string, closing: string, middle = '') =>
  opening.repeat(50_000) + middle + closing.repeat(50_000);
const RULE = 'rule r { pattern { X[upos=NOUN] } commands { X.upos=X } }\n';

/** Changes the size that the archive gives for its last part. */
function declaring(archive: Buffer, bytes: number) {
  archive.writeUInt32LE(bytes, archive.lastIndexOf('PK\x01\x02') + 24);
  archive.writeUInt32LE(bytes, archive.lastIndexOf('PK\x03\x04') + 22);
  return archive;
}

function refusalOf(files, parameters: string[]) {
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=150' };
  const { status, stderr } = headway(parameters, { cwd: folderWith({ 'a.conllu': ko(), ...files }), env });
  expect(status).toBe(2);
  return stderr;
}

describe('with little memory, Headway refuses', () => {
  test.each([
    ['a document that unpacks to too much', () => declaring(docxWith(''), 2e9), 'limit of 100 MB'],
    ['a workbook that unpacks to too much', () => declaring(workbookWith([[]]), 2e9), 'limit of 400 MB'],
    ['a part that is larger than it says', () => declaring(docxWith('<w:p/>'.repeat(1e6)), 100), 'damaged'],
    [
      'an archive of too many parts',
      () => zipped(Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [i, '']))),
      '10000 parts',
    ],
    ['one endless text', () => docxWith(`<w:p><w:t>${'a'.repeat(2e7)}</w:t></w:p>`), 'in one piece'],
    ['deep XML', () => docxWith(nested('<w:p>', '</w:p>')), '200 levels'],
    [
      'entities that expand',
      () => '<!DOCTYPE a [<!ENTITY a "aaaa">]><ANNOTATION_DOCUMENT>&a;</ANNOTATION_DOCUMENT>',
      'undefined entity',
    ],
    ['deep JSON', () => `{"document":${nested('[', ']')}}`, '200 levels'],
  ])('%s', (_, content, message) => {
    expect(refusalOf({ source: content() }, ['convert', 'source'])).toContain(message);
  });

  test.each([
    ['packages', nested('package p {', '}'), '200 levels'],
    ['strategies', `${RULE}strat main { ${nested('Try(', ')', 'r')} }`, '200 levels'],
    ['calls', `${RULE}strat main { ${'Try('.repeat(190)}main${')'.repeat(190)} }`, '900 calls'],
  ])('deep %s in a rule file', (_, rules, message) => {
    expect(refusalOf({ 'a.grs': rules }, ['rewrite', 'a.grs', 'a.conllu'])).toContain(message);
  });

  test('a deep project file', () => {
    expect(refusalOf({ 'headway.json': `{"a":${nested('[', ']')}}` }, ['check', 'a.conllu'])).toContain('200 levels');
  });
});
