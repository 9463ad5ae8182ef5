/** Learning from the annotator's own sentences, on the command line and in the server. */
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { bundledModel } from '../../scripts/evaluation/held-out';
import { examplesAt } from '../../scripts/evaluation/replay';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { basesFor } from '../../server/src/io/model-choice';
import { chooseBase } from '../../server/src/parser/adaptation/base-choice';
import { sentenceOf } from '../../server/src/parser/models/sentence-of';
import { checkJson, headway } from '../support/cli';
import { converted } from '../support/convert';
import { en, folderWith, formsOnly, ko, withFeats } from '../support/fixtures';
import { applied, opened } from '../support/lsp';
import { sharedText, withData } from '../support/needs';
import { ownStyle, ownTreebank } from '../support/treebanks';
import { listed } from '../support/lists';

const PATIENTLY = { timeout: 150_000, interval: 200 };
const parse = (input: string, ...flags: string[]) => headway(['parse', '-', '--no-draft', ...flags], { input });
const sureArcs = (text: string) => text.match(/\t\d+\t[a-z][^\t]*\t[^\t]*\t[^\t]*$/gm)?.length ?? 0;

describe('parse --adapt', () => {
  test('follows the lemma style, the empty column, the features and the labels of five sentences', () => {
    const input = ownTreebank(5) + formsOnly(ownStyle(5));
    expect(parse(input, '--adapt').stdout).toBe(ownTreebank(6));
    expect(parse(input).stdout).not.toBe(ownTreebank(6));
  });

  test('needs no model where there are finished sentences, and says so where there are none', () => {
    const finished = Array.from({ length: 4 }, (_, i) => en(['e1', `e${i}`])).join('');
    const { stdout } = parse(finished + formsOnly(en(['e1', 'x'])), '--adapt');
    expect(stdout).toContain('2\tdo\tdo\tAUX\tVBP\tMood=Ind|VerbForm=Fin\t4\taux\t_');
    expect(parse(formsOnly(en()), '--adapt')).toMatchObject({ status: 2, stderr: expect.stringContaining('too few') });
  });

  test('learns nothing from one sentence that is all wrong', () => {
    const wrong = ko(['k1', 'k0'], ...[1, 2, 3, 4, 5].flatMap((word) => [`${word}.upos=X`, `${word}.xpos=SW`]));
    const right = ko(['k1', 'k2']);
    expect(parse(wrong + formsOnly(ko()), '--adapt').stdout).toBe(wrong + withFeats(ko()));
    expect(parse(right + wrong + formsOnly(ko()), '--adapt').stdout).toBe(right + wrong + ko());
  });

  test('goes with check only together with --review', () => {
    expect(headway(['check', '-', '--adapt'], { input: ko() }).status).toBe(2);
  });
});

test('stems for lemmas get one note, unless the project has rated the rule', () => {
  const input = Array.from({ length: 5 }, (_, i) => ko(['k1', `k${i}`], '1.lemma=동생', '3.lemma=숙제')).join('');
  expect(checkJson(['-'], { input })).toMatchObject([{ rule: 'morpheme-count', severity: 'info' }]);
  const cwd = folderWith({ 'a.conllu': input, 'headway.json': '{"rules": {"morpheme-count": "warning"}}' });
  expect(checkJson(['a.conllu'], { cwd })).toHaveLength(10);
});

withData('on a treebank with other conventions', () => {
  const sentences = (path: string, from: number, to: number) =>
    splitBlocks(sharedText(path))
      .slice(from, to)
      .map(({ text }) => text)
      .join('');
  const prince = (from: number, to: number) => sentences('projects/ko-littleprince.conllu', from, to);

  test("three sentences do not change the model by chance, but another model's tags do", () => {
    const baseAfter = (examples, first) => {
      const sentences = examples.map((example, digest) => ({
        ...example,
        digest,
        sentence: sentenceOf(example.tokens, example.heads, example.labels),
      }));
      const bases = basesFor(first, undefined, 'ko');
      return chooseBase({ sentences, bases, settings: { language: 'ko' }, adapts: true }, bundledModel, () => undefined)
        .name;
    };
    const pud = examplesAt('projects/ko-pud.conllu');
    for (const start of [0, 3, 6, 9, 12]) expect(baseAfter(pud.slice(start, start + 3), 'ko-ud')).toBe('ko-ud');
    expect(baseAfter(examplesAt('projects/ko-littleprince.conllu').slice(0, 5), 'ko-ud')).toBe('ko-kaist');
  });

  test('what the parser filled does not make it surer', () => {
    const finished = prince(0, 20);
    const rest = formsOnly(prince(100, 140));
    const flags = ['--model', 'ko-gsd'];
    const filled = parse(formsOnly(prince(200, 300)), ...flags).stdout;
    const written = (before: string) => {
      const blocks = splitBlocks(parse(before + rest, '--above', '80', ...flags).stdout);
      return sureArcs(
        blocks
          .slice(-40)
          .map(({ text }) => text)
          .join(''),
      );
    };
    expect(written(finished)).toBeGreaterThan(0);
    expect(written(finished + filled)).toBeLessThanOrEqual(written(finished));
  });

  test('nor does what it filled after adapting, or what was relabelled since', () => {
    const klue = converted(sharedText('imports/klue-dp.tsv')).sentences.map(({ text }) => text);
    const finished = klue.slice(0, 10).join('');
    const rest = formsOnly(klue.slice(200, 240).join(''));
    const filled = parse(finished + formsOnly(klue.slice(20, 100).join('')), '--adapt').stdout;
    const share = (before: string, open: string, ...flags: string[]) => {
      const written = splitBlocks(parse(before + open, '--above', '90', ...flags).stdout).slice(-40);
      const arcs = written.flatMap(({ text }) => text.match(/^(?:[^\t]*\t){6}\d+\t[^_]/gm) ?? []);
      return (100 * arcs.length) / open.match(/^\d+\t/gm).length;
    };
    expect(share(filled, rest, '--adapt')).toBeLessThan(share(finished, rest, '--adapt') + 5);

    const vtb = (from: number, to: number) => formsOnly(sentences('treebanks/vi_vtb/dev.conllu', from, to));
    const relabelled = parse(vtb(0, 100)).stdout.replaceAll('\tobj\t', '\tobl\t');
    expect(share(relabelled, vtb(100, 140))).toBeLessThan(share('', vtb(100, 140)) + 5);
  });

  test('beside marked drafts, sentences whose heads were all kept still teach their labels', () => {
    const lines = sharedText('text/ko-news.txt').split('\n').slice(0, 30).join('\n');
    const bare = splitBlocks(headway(['convert', '-', '--from', 'lines'], { input: lines }).stdout).map(
      ({ text }) => text,
    );
    const read = parse(bare.slice(0, 15).join('')).stdout.replaceAll('nmod:poss', 'nmod');
    const draft = headway(['parse', '-'], { input: bare[15] }).stdout;
    const rest = bare.slice(16).join('');
    const genitives = (...flags: string[]) =>
      splitBlocks(parse(read + draft + rest, ...flags).stdout)
        .slice(16)
        .flatMap(({ text }) => text.match(/nmod:poss/g) ?? []);
    expect(genitives('--adapt').length).toBeLessThan(genitives().length / 2);
  });

  test('the review says once that the model does not fit', () => {
    const input = prince(0, 150);
    const { stdout, stderr } = headway(['check', '-', '--review', '--model', 'ko-gsd'], { input });
    expect(stderr.match(/other conventions/g)).toHaveLength(1);
    expect(stdout.match(/unlikely-|morpheme-count/g).length).toBeLessThan(0.03 * input.match(/^\d+\t/gm).length);
  });

  test.each(['ko', 'vi'])('and on %s news, every parsed sentence is valid', (language) => {
    const input = sharedText(`text/${language}-news.txt`);
    const draft = headway(['convert', '-', '--lang', language], { input }).stdout;
    const problems = checkJson(['-'], { input: parse(draft).stdout });
    expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  });
});

describe('the server', () => {
  const open = formsOnly(ownStyle(5)) + formsOnly(ownStyle(6));
  const SECOND = 10;

  function editorOf({ client, uri }) {
    const ask = (method, request) => client.request(method, { uri, ...request });
    const statuses = () => client.received.filter(({ method }) => method === 'headway/status');
    return {
      learning: () => statuses().at(-1)?.parameters.learning,
      adaptations: () => statuses().filter(({ parameters }) => parameters.learning?.isStudying).length,
      view: (line: number) => ask('headway/sentence', { line, suggest: true }),
      accepted: async (text: string, line: number) => {
        const action = { type: 'accept', scope: 'sentence' };
        return applied(text, (await ask('headway/edit', { line, version: client.versions.get(uri), action })).edits);
      },
    };
  }
  const start = (files = {}, settings = {}) =>
    opened(open, { files, initializationOptions: { hasCommands: true, settings } });

  test('adapts to a closed file unasked, but not under the hands, and gives the same figures after a restart, with the cache or without', async () => {
    const first = await start({ 'done.conllu': ownTreebank(5) });
    const { learning, adaptations, view, accepted } = editorOf(first);
    const shown = await view(2);
    await expect.poll(() => adaptations() > 0 && !learning().isStudying, PATIENTLY).toBe(true);
    expect((await view(2)).diagram).toEqual(shown.diagram);
    await view(SECOND);
    const expected = formsOnly(ownStyle(5)) + ownStyle(6);
    expect(await accepted(open, SECOND)).toBe(expected);
    expect(readdirSync(first.folder).sort()).toEqual(['done.conllu', 'sample.conllu']);

    const restart = async () => {
      const workspaceFolders = [{ name: 'work', uri: LspClient.uriOf(first.folder) }];
      const client = await LspClient.start({ workspaceFolders, initializationOptions: { hasCommands: true } });
      await client.open(first.uri, open);
      return { client, ...editorOf({ client, uri: first.uri }) };
    };
    const second = await restart();
    expect(await second.accepted(open, SECOND)).toBe(expected);
    expect(second.adaptations()).toBe(0);
    const { diagram } = await second.view(SECOND);
    await second.client.stop();

    const cache = process.env.HEADWAY_CACHE;
    for (const spoil of [(path) => writeFileSync(path, 'damaged'), (path) => rmSync(path)]) {
      for (const name of readdirSync(cache)) spoil(join(cache, name));
      const again = await restart();
      await expect.poll(() => again.adaptations() > 0 && !again.learning().isStudying, PATIENTLY).toBe(true);
      expect((await again.view(SECOND)).diagram).toEqual(diagram);
      await again.client.stop();
    }
  });

  test('goes on to a thorough adaptation, which a restart does not repeat', async () => {
    const first = await start({ 'done.conllu': ownTreebank(20) });
    const { learning, adaptations } = editorOf(first);
    await expect.poll(() => adaptations() > 1 && !learning().isStudying, PATIENTLY).toBe(true);
    const workspaceFolders = [{ name: 'work', uri: LspClient.uriOf(first.folder) }];
    const client = await LspClient.start({ workspaceFolders, initializationOptions: { hasCommands: true } });
    await client.open(first.uri, open);
    const again = editorOf({ client, uri: first.uri });
    await listed(client, { kind: 'review', uri: first.uri });
    expect(await again.accepted(open, SECOND)).toBe(formsOnly(ownStyle(5)) + ownStyle(6));
    expect(again.adaptations()).toBe(0);
    await client.stop();
  });

  test('learns a sentence again that is corrected again', async () => {
    const server = await start();
    const { view } = editorOf(server);
    for (const lemma of ['이미', '벌써요']) {
      await server.client.change(server.uri, undefined, ownStyle(5, `2.lemma=${lemma}`) + formsOnly(ownStyle(6)));
      expect((await view(SECOND)).diagram.nodes[1].lemma).toBe(lemma);
    }
  });

  test('stops suggesting a value that was turned down', async () => {
    const server = await start();
    const { view } = editorOf(server);
    expect((await view(2)).diagram.nodes[1].xpos).toBe('MAG');
    await server.ask('headway/edit', { line: 3, version: 1, action: { type: 'set', column: 'xpos', value: '' } });
    expect((await view(2)).diagram.nodes[1].xpos).toBe('_');
  });

  test('learns nothing when that is switched off', async () => {
    const server = await start({ 'done.conllu': ownTreebank(5) }, { adapt: false });
    const { view, adaptations, learning } = editorOf(server);
    await expect.poll(() => adaptations() > 0 && !learning().isStudying, PATIENTLY).toBe(true);
    await server.client.change(server.uri, undefined, ownStyle(5, '2.lemma=이미') + formsOnly(ownStyle(6)));
    expect((await view(SECOND)).diagram.nodes[1]).toMatchObject({ lemma: '벌써', xpos: 'MAG' });
  });

  test("shows a sentence in each model's conventions while none is finished", async () => {
    const server = await start();
    expect((await editorOf(server).view(2)).notice).toBeUndefined();
    const { models } = await server.ask('headway/conventions', { line: 2 });
    expect(models.map(({ model }) => model)).toEqual(['ko-ud', 'ko-ksl', 'ko-gsd', 'ko-kaist']);
    expect(models[0].sample).toContain('NNG+JX');
    expect(models[3].sample).toContain('ncn+jxt');
  });
});
