/** What Headway proposes brings no error into a valid sentence, drops no value, and respects what was dismissed. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { host } from '#host';
import { readSentence } from '../../server/src/conllu/sentence';
import { atOnce } from '../../server/src/host/slices';
import { loadedFile } from '../../server/src/workspace/loaded-file';
import { consistencyList, contradictionsIn } from '../../server/src/operations/consistency';
import { cellDismissalKey } from '../../server/src/project/dismissals';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { adjudicateIn } from '../../server/src/operations/adjudicate';
import { fixFiles } from '../../server/src/operations/fix';
import { rewriteByRules, transliterate } from '../../server/src/operations/rewrite';
import { blocksAfter } from '../../server/src/service/document/change-set';
import { findProject } from '../../server/src/workspace/find-project';
import { teamOf } from '../../server/src/workspace/team-files';
import { loadRules } from '../../server/src/workspace/rule-files';
import { formsOnly, ko, vi } from '../support/fixtures';
import { errorsIn, lostValues, rowsIn, variantsOf } from '../support/harm';
import { filesInMemory } from '../support/in-memory';
import { sharedText, withData } from '../support/needs';
import { joined, signed } from '../support/team';
import { once, rulesOf } from '../support/rewriting';
import { changeByProposals } from '../../server/src/service/treebank/place-actions';

const usual = Array.from({ length: 30 }, (_, i) => ko(['k1', `s${i}`])).join('');
const rareTags = (odd: string, dismissed: string[] = []) => {
  const file = loadedFile('-', usual + odd, { fs: host.files, chosen: {}, project: undefined });
  const { places } = consistencyList(
    atOnce(contradictionsIn([file], () => new Map(dismissed.map((key) => [key, ''])))),
  );
  return places.filter(({ values, proposals }) => values.includes('a rare UPOS') && proposals);
};

test('a rare tag gets a ✓ only if the sentence stays valid', () => {
  expect(rareTags(ko('3.upos=PROPN'))).toMatchObject([{ proposals: [{ title: 'Change to NOUN' }] }]);
  expect(rareTags(ko('3.upos=ADV', '3.deprel=advmod'))).toMatchObject([{ proposals: [] }]);
});

test('a rare tag whose hint was dismissed is not listed', () => {
  const odd = ko('3.upos=PROPN');
  expect(rareTags(odd, [cellDismissalKey(readSentence(odd), 3, 'upos')])).toEqual([]);
});

const fileOf = (text: string, language = 'ko') =>
  loadedFile('-', text, { fs: host.files, chosen: { language }, project: undefined });
const after = (file, changeSet) => blocksAfter(file, changeSet).join('');
const READY_RULES = [
  'enhanced-graph',
  'ko-features',
  'ko-head-final-nouns',
  'ko-join-particles',
  'ko-split-particles',
  'vi-features',
];
const readyRules = new Map(READY_RULES.map((name) => [name, loadRules(host.files, `examples/rules/${name}.grs`)]));
const byRules = (file, rules) => atOnce(rewriteByRules([file], rules, 'main'));

/** Adjudicates the copies into the source. */
function adjudicated(source: string, copies: string[], language = 'ko') {
  const names = copies.map((_, i) => `copy-${i}.conllu`);
  const batches = [{ source: 'a.conllu', files: Object.fromEntries(names.map((name, i) => [`p${i}`, name])) }];
  const { fs } = filesInMemory(new Map([['/p/headway.json', JSON.stringify({ formatVersion: 2, batches })]]));
  const sources = { fs, chosen: { language }, project: findProject(fs, '/p') };
  const files = [source, ...copies].map((text, i) => loadedFile(`/p/${['a.conllu', ...names][i]}`, text, sources));
  const { changeSet, tally } = adjudicateIn(teamOf(fs, [sources.project], files));
  return { text: after(files[0], changeSet), tally, refusal: changeSet[0]?.sentences[0].refusal };
}

/** The sentence once the ✓ of each of its inconsistencies has been pressed, beside a majority of `usual` ones. */
function ticked(text: string, usualText: string, language: string) {
  const file = fileOf(
    text + Array.from({ length: 30 }, (_, i) => usualText.replace(/sent_id = .*/, `$&-${i}`)).join(''),
    language,
  );
  const { places } = consistencyList(atOnce(contradictionsIn([file], () => new Map())));
  return places
    .filter(({ index, proposals }) => index === 0 && proposals?.length)
    .map((place) => changeByProposals(file, [{ place, proposal: place.proposals[0] }]).sentences[0].after);
}

/** Each gives the texts that it would make of a sentence. `original` is the sentence before people changed it. */
const PROPOSALS = {
  fix: ({ file }) => [after(file, fixFiles([file], { unsafe: false }))],
  'fix --unsafe': ({ file }) => [after(file, fixFiles([file], { unsafe: true }))],
  translit: ({ file }) => [after(file, atOnce(transliterate([file])))],
  'ready rules': ({ file }) => Array.from(readyRules.values(), (rules) => after(file, byRules(file, rules))),
  'joining particles': ({ text, language }) => {
    const file = fileOf(text, language);
    const split = fileOf(after(file, byRules(file, readyRules.get('ko-split-particles'))), language);
    return [after(split, byRules(split, readyRules.get('ko-join-particles')))];
  },
  '✓': ({ text, original, language }) => ticked(text, original, language),
  adjudication: ({ text, original, others, language }) =>
    [[original, original], others].map((copies) => adjudicated(text, copies, language).text),
};

/** A cell on which annotators disagree is empty, and marked for the lead to decide. */
const isLeftOpen = (message: string, result: string) =>
  message.includes('not annotated yet') &&
  rowsIn(result).every(
    ({ kind, upos, head, deprel, misc }) =>
      kind !== 'word' || ![upos, head, deprel].includes('_') || misc.includes('Disputed='),
  );

/** Transliterations are there to be renewed. Annotators vote on FEATS, and on the MISC items that they have. */
function isReplaced(proposal: string, { name }, text: string, result: string) {
  if (proposal === 'translit') return name.endsWith('translit');
  const hasItem = ({ misc }) => misc.toLowerCase().includes(name === 'spacesafter' ? 'after=' : `${name}=`);
  return proposal === 'adjudication' && rowsIn(text).every((row, i) => !hasItem(row) || hasItem(rowsIn(result)[i]));
}

function describeProposals(language: string, sentences: () => string[]) {
  test.each(Object.keys(PROPOSALS))('%s', async (name) => {
    const versions = fc
      .constantFrom(...sentences())
      .chain((original) =>
        fc.tuple(fc.constant(original), fc.array(variantsOf([original]), { minLength: 4, maxLength: 4 })),
      );
    let tried = 0;
    await fc.assert(
      fc.asyncProperty(versions, async ([original, [text, ...others]]) => {
        fc.pre(splitBlocks(text).length === 1 && errorsIn(text, language).length === 0);
        for (const result of await PROPOSALS[name]({
          text,
          original,
          others,
          language,
          file: fileOf(text, language),
        })) {
          tried++;
          expect(
            errorsIn(result, language).filter((message) => !isLeftOpen(message, result)),
            result,
          ).toEqual([]);
          expect(
            lostValues(rowsIn(text), result).filter((value) => !isReplaced(name, value, text, result)),
            result,
          ).toEqual([]);
        }
      }),
      { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) },
    );
    expect(tried).toBeGreaterThan(0);
  });
}

describe('on variants of the Korean sample', () => describeProposals('ko', () => [ko()]));

withData('on real sentences', () => {
  describe.each([
    ['ko', 'treebanks/ko_gsd/dev.conllu'],
    ['ko', 'projects/ko-littleprince.conllu'],
    ['vi', 'treebanks/vi_vtb/dev.conllu'],
  ])('%s: %s', (language, path) =>
    describeProposals(language, () =>
      splitBlocks(sharedText(path))
        .slice(0, 300)
        .map(({ text }) => text),
    ),
  );
});

test('rules that are marked as a proposal leave a sentence alone that would lose a value', () => {
  const file = fileOf(ko('2.misc=Gloss=already'));
  const rules = { text: '% headway: proposal', declared: rulesOf(once('X [upos=ADV]', 'del_node X')) };
  expect(byRules(file, rules)[0].sentences).toMatchObject([{ refusal: expect.stringContaining('Gloss=already') }]);
  expect(after(file, byRules(file, { ...rules, text: '' }))).not.toContain('벌써');
});

describe('adjudication', () => {
  const untagged = (text: string) => text.replace(/\t[A-Z]+(\+[A-Z]+)*(?=\t_\t\d)/g, '\t_');

  test("keeps the source's XPOS and glosses, of which no annotator has said anything", () => {
    const { text } = adjudicated(ko('3.misc=Gloss=homework'), [untagged(ko()), untagged(ko())]);
    expect(text.replace(/^# (status|annotator|adjudicated).*\n/gm, '')).toBe(ko('3.misc=Gloss=homework'));
  });

  test('leaves a valid sentence alone if its annotators have made it invalid, and names the error', () => {
    const wrong = ko('3.deprel=nsubj');
    expect(adjudicated(ko(), [wrong, wrong])).toMatchObject({
      text: ko(),
      tally: { reviewed: 0, waiting: 0 },
      refusal: expect.stringContaining('more than one subject'),
    });
    expect(adjudicated(signed(ko(), 'status = draft'), [wrong, wrong]).refusal).toContain('more than one subject');
    expect(adjudicated(formsOnly(ko()), [wrong, wrong]).tally.reviewed).toBe(1);
  });

  test('keeps a gloss on a word that the annotators have joined, and disputes the cut', () => {
    const { text } = adjudicated(vi('4.misc=Gloss=at'), [joined('1.misc=Gloss=I'), joined('1.misc=Gloss=I')], 'vi');
    expect(text).toMatch(/Gloss=I\n[^]*\tở\t.*Disputed=FORM\|Gloss=at\n/);
  });

  test('keeps the note of an annotator whose cut is outvoted', () => {
    expect(adjudicated(formsOnly(vi()), [vi(), vi(), joined('4.misc=SpaceAfter=No|Note=home')], 'vi').text).toMatch(
      /\tở\t.*\tNote=home\n/,
    );
  });
});
