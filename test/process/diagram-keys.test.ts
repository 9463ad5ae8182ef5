/** What the diagram's keys write, through its real input code and the real server. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newsOf } from '../../client/webview/change-message';
import { nextSteps } from '../../client/webview/next-steps';
import { cellsDrawn, cellsInFile, diagrams } from '../support/diagram';
import { headway } from '../support/cli';
import { formsOnly, ko, vi, withFeats, withoutTree } from '../support/fixtures';

const second = formsOnly(ko(['k1', 'k2'], '1.form=형은', ['= 동생은', '= 형은']));
const marked = (text: string, status = 'draft') => text.replace(/^(?=1\t)/gm, `# status = ${status}\n`);
const lastGap = withFeats(ko('2.lemma=_', '2.xpos=_', '3.lemma=_', '3.head=_', '3.deprel=_'));

test('the full stop follows a new root', async () => {
  const { page, type } = await (await diagrams())(formsOnly(ko()));
  await type('2 / r');
  expect(cellsDrawn(page.view.diagram).at(-1)).toMatchObject({ head: '2', deprel: 'punct' });
});

test('a tag from the list brings its XPOS along, and a join asks for another look', async () => {
  const { diagram, page, type } = await (await diagrams())(formsOnly(vi()));
  await type("4 / t 'verb' Enter");
  expect(cellsInFile(diagram.text)[3]).toMatchObject({ upos: 'VERB', xpos: 'V' });
  expect(page.attention.isRecut).toBe(false);
  await type('2 / j');
  expect(page.attention.isRecut).toBe(true);
});

test('a label that the annotator has chosen is not pointed out as a new suggestion', async () => {
  const { page, type } = await (await diagrams())(formsOnly(ko()));
  await type("l 'dislocated' Enter");
  expect(cellsDrawn(page.view.diagram)[0].deprel).toBe('dislocated');
  expect([...page.attention.changed]).not.toContain('0 arc');
});

describe('what is on screen', () => {
  test('Space writes the lemma and XPOS of a word whose head and tag were corrected', async () => {
    const { diagram, page, type } = await (await diagrams())(formsOnly(ko()));
    await type("2 l 'compound' Enter t 'propn' Enter");
    const [drawn] = cellsDrawn(page.view.diagram);
    expect(drawn).toMatchObject({ head: '2', deprel: 'compound', upos: 'PROPN', lemma: '동생+은' });
    await type('Space');
    expect([cellsInFile(diagram.text)[0], page.selected]).toEqual([drawn, 1]);
  });

  test('a sentence that loses its last gap stays a draft until its other suggestions are accepted', async () => {
    const { diagram, page, type } = await (await diagrams())(lastGap);
    await type('3 / 4 Enter');
    expect(diagram.text).toBe(marked(withFeats(ko('2.lemma=_', '2.xpos=_', '3.lemma=_'))));
    expect(page.nodes.map(({ unfinished }) => unfinished)).toEqual([false, true, true, false, false]);
    await type('Space Space');
    expect(diagram.text).toBe(withFeats(ko()));
  });

  test.each(['todo', 'reviewed'])('the status %s stays behind that mark', async (status) => {
    const { diagram, type } = await (await diagrams())(marked(lastGap, status));
    await type('3 / 4 Enter');
    expect(diagram.text).toContain(`# status = draft\n# status = ${status}\n`);
    await type('Enter');
    expect(diagram.text).toBe(marked(withFeats(ko()), status));
  });

  test('a sentence whose last gap is deleted stays a draft too', async () => {
    const { diagram, page, type } = await (await diagrams())(ko('3.lemma=_', '2.head=_', '2.deprel=_'));
    await type('2 / Shift+Delete');
    expect(diagram.text).toContain('# status = draft');
    expect(page.node).toMatchObject({ form: '숙제를', lemma: '숙제+를', guessed: ['lemma', 'feats'] });
  });

  test('a cell that was emptied stays empty, even where nothing is learnt', async () => {
    const { diagram, type } = await (await diagrams({ adapt: false }))(formsOnly(ko()));
    await type('b Backspace Enter Enter');
    expect(diagram.text).toBe(withFeats(ko('1.lemma=_')));
  });

  test('opening one word of a finished sentence fills none of its empty cells', async () => {
    const { diagram, type } = await (await diagrams())(ko('1.lemma=_'));
    await type('3 / Delete q');
    expect(diagram.text).toBe(ko('1.lemma=_'));
  });

  test('Enter first shows every suggestion that was out of view, sure ones too', async () => {
    const { diagram, page, type } = await (await diagrams())(formsOnly(ko()), 2);
    await type('Enter');
    expect([diagram.text, page.selected, page.messages.text]).toEqual([
      formsOnly(ko()),
      2,
      expect.stringContaining('out of view'),
    ]);
    await type('Enter Enter');
    expect(diagram.text).toBe(withFeats(ko()));
  });
});

describe('the sentence at hand', () => {
  test.each(['End 4 Enter', 'End Space', 'a Space', 'Space Space Space Space Space Space'])(
    '%s stays in it',
    async (keys) => {
      const { diagram, page, type } = await (await diagrams())(formsOnly(ko()) + second);
      await type(keys);
      expect([page.view.id, diagram.text.endsWith(second)]).toEqual(['k1', true]);
    },
  );

  test('after the last word comes the first that is still open', async () => {
    const { page, type } = await (await diagrams())(formsOnly(ko()) + second);
    await type('Space End 4 Enter');
    expect(page.selected).toBe(1);
  });

  test.each(['Enter', 'Space', 'a'])('%s accepts nothing of a sentence that was not yet on screen', async (key) => {
    const { diagram, page, type } = await (await diagrams())(formsOnly(ko()) + second);
    await type(`Enter ${key}`);
    expect([diagram.text, page.view.id]).toEqual([withFeats(ko()) + second, 'k2']);
    expect(page.messages.text).toContain('nothing in it was accepted');
  });

  test('a draft is read once every word is accepted, and not when one is', async () => {
    const { diagram, type } = await (await diagrams())(marked(withFeats(ko())));
    await type('Delete q');
    expect(diagram.text).toBe(marked(withFeats(ko())));
    await type('Space Space Space Space');
    expect(diagram.text).toBe(marked(withFeats(ko())));
    await type('Space');
    expect(diagram.text).toBe(withFeats(ko()));
  });
});

test('one Q too many leaves a reviewed sentence as it is', async () => {
  const reviewed = marked(ko('1.head=3'), 'reviewed');
  const { diagram, page, type } = await (await diagrams())(reviewed);
  await type('q');
  expect([diagram.text, page.messages.text]).toEqual([reviewed, expect.stringContaining('Nothing is disputed')]);
});

describe('what is typed', () => {
  test.each([
    ['an open word', withoutTree(ko())],
    ['a finished word', ko()],
    ['a word of a draft', marked(ko())],
  ])('the label of %s stays under a new head', async (_, text) => {
    const { diagram, page, type } = await (await diagrams())(text);
    await type("l 'dislocated' Enter");
    expect(page.candidates.filter(({ head }) => head > 0).map(({ label }) => label)).toContain('dislocated');
    await type('3 Enter');
    expect(cellsInFile(diagram.text)[0]).toMatchObject({ head: '3', deprel: 'dislocated' });
  });

  test('a label from the file that a new head replaces is named', async () => {
    const { page, type } = await (await diagrams())(ko('4.head=_', '4.deprel=_'));
    await type('r');
    expect(page.messages.text).toContain('the label root in place of nsubj');
  });

  test('behind a head that would make a cycle, no key acts', async () => {
    const { diagram, page, type } = await (await diagrams())(ko());
    await type('4 /');
    for (const keys of ['3', 'l', "'case'", 'Enter']) await type(keys);
    expect([diagram.text, page.messages.text]).toEqual([ko(), expect.stringContaining('Word 3 depends on word 4')]);
    await type('Escape');
    expect([page.input.type, page.messages.text]).toEqual(['idle', '']);
  });

  test('keys that were typed ahead of a refusal do nothing, and the refusal stays', async () => {
    const { diagram, page, type } = await (await diagrams())(ko());
    await type("4 / h ← Enter l 'ca'");
    await type("'se' Enter");
    expect([diagram.text, page.input.type, page.messages.text]).toEqual([
      ko(),
      'halted',
      expect.stringContaining('cycle'),
    ]);
    await type("Escape Home l 'obl' Enter");
    expect(diagram.text).toBe(ko('1.deprel=obl'));
  });

  test.each([
    ["g 'Case=Acc' Enter", '1.feats=Case=Acc|Polite=Form'],
    ["g 'number=plur|case=acc' Enter", '1.feats=Case=Acc|Number=Plur|Polite=Form'],
    ["g 'plur' Enter", '1.feats=Case=Nom|Number=Plur|Polite=Form'],
    ["g 'Person=3' Enter", '1.feats=Case=Nom|Person=3|Polite=Form'],
    ["x 'nnp+xsn+jkb' Enter", '1.xpos=NNP+XSN+JKB'],
    ["x 'nnp+xsn+jkb' ↑ Enter", '1.xpos=nnp+xsn+jkb'],
    ["x 'N1' Enter", '1.xpos=N1'],
  ])('%s gives %s', async (keys, change) => {
    const feats = '1.feats=Case=Nom|Polite=Form';
    const { diagram, type } = await (await diagrams())(ko(feats));
    await type(keys);
    expect(diagram.text).toBe(ko(feats, change));
  });
});

describe('shortcuts', () => {
  test('Shift and a digit writes the value that is offered under that key', async () => {
    const open = await diagrams({ adapt: false });
    const offers = (await open(formsOnly(ko()))).page.alternatives;
    expect(offers.map(({ field }) => field)).toEqual(expect.arrayContaining(['deprel', 'upos']));
    for (const [rank, { field, text }] of [...offers.entries()].filter(([rank]) => rank % 4 === 0)) {
      const { diagram, type } = await open(formsOnly(ko()));
      await type(`Shift+${rank + 1}`);
      const { lemma, xpos, ...others } = cellsInFile(diagram.text)[0];
      const pairs = lemma.split('+').map((morpheme, i) => `${morpheme}/${xpos.split('+')[i]}`);
      expect({ ...others, morphemes: pairs.join('+') }[field]).toBe(text);
    }
  });

  test('an offered UPOS brings the XPOS that usually goes with it, unless that is set', async () => {
    const { diagram, page, type } = await (await diagrams({ adapt: false }))(vi() + formsOnly(vi(['v1', 'v2'])));
    await type('↓');
    const rank = page.alternatives.findIndex(({ text }) => text === 'NOUN N');
    await type(`Shift+${rank + 1}`);
    expect(cellsInFile(diagram.text, 1)[0]).toMatchObject({ upos: 'NOUN', xpos: 'N' });
    expect(page.alternatives.filter(({ action }) => action.type === 'tags')).toEqual([]);
  });

  test('a whole set of features from the list replaces the old set', async () => {
    const text = ko('1.feats=Case=Nom|Number=Plur', '3.feats=Case=Acc|Polite=Form');
    const { diagram, type } = await (await diagrams({ adapt: false }))(text);
    await type('g');
    await type(String(1 + diagram.picker.matches.findIndex(({ value }) => value === 'Case=Acc|Polite=Form')));
    expect(cellsInFile(diagram.text)[0].feats).toBe('Case=Acc|Polite=Form');
  });

  test('in the list of labels, a digit takes that entry', async () => {
    const { diagram, type } = await (await diagrams())(ko());
    await type("l 'obl'");
    const { value } = diagram.picker.matches[1];
    await type('2');
    expect(diagram.text).toBe(ko(`1.deprel=${value}`));
  });

  test('morphemes that are typed without tags keep the old tags, if there are as many', async () => {
    const { diagram, type } = await (await diagrams())(ko());
    const write = async (morphemes: string) => {
      await type('Shift+B');
      diagram.compose(morphemes);
      await type('Enter');
    };
    await write('아우+는');
    expect(diagram.text).toBe(ko('1.lemma=아우+는'));
    await write('아우+들+은');
    expect([diagram.text, diagram.picker.note]).toEqual([ko('1.lemma=아우+는'), expect.stringContaining('one tag')]);
  });

  test('Shift+S asks even if there is only one cut', async () => {
    const { diagram, type } = await (await diagrams())(ko());
    await type('→ Shift+S');
    expect([diagram.text, diagram.picker.matches.map(({ value }) => value)]).toEqual([ko(), ['벌 | 써']]);
  });

  test('splitting a word of a finished sentence asks to check the parts', async () => {
    const { page, type } = await (await diagrams())(ko());
    await type('→ s');
    expect(page.messages.text).toContain('Check them.');
  });

  test('Shift+S lists the cuts between syllables first', async () => {
    const { diagram, type } = await (await diagrams())(vi('1.form=hợp tác xã', ['= Tôi', '= hợp tác xã']));
    await type('S');
    expect(diagram.picker.matches.slice(0, 2).map(({ value }) => value)).toEqual(['hợp tác | xã', 'hợp | tác xã']);
  });
});

describe('for those who use the mouse', () => {
  const click = async (diagram, node: number) => {
    const target = { part: 'word', node };
    for (const input of [{ type: 'down', target }, { type: 'up', target, hasShift: false }, { type: 'singleClick' }])
      diagram.controller.send(input);
    await diagram.settled();
  };

  test('a head that was clicked is announced, and so is a guessed label', async () => {
    const { diagram, page } = await (await diagrams())(ko('3.head=2', '3.deprel=dep'));
    await click(diagram, 2);
    await click(diagram, 3);
    expect(diagram.text).toBe(ko());
    expect(page.messages.text).toMatch(/^The head of .*숙제를.* is now .*끝냈다.* Headway guessed the label obj\./);
  });

  test('a head that was clicked also says which other suggestions have changed', async () => {
    const { diagram, page } = await (
      await diagrams()
    )(headway(['convert', '-'], { input: '동생은 키가 크다.' }).stdout);
    await click(diagram, 2);
    await click(diagram, 0);
    expect(newsOf(page)).toMatch(/^The head of 3 크다 is now 1 동생은\..*\n.* marked in green: 1 동생은/);
  });

  test('a clicked head that would make a cycle says what to do first', async () => {
    const { diagram, page } = await (await diagrams())(ko());
    await click(diagram, 3);
    await click(diagram, 2);
    expect([diagram.text, page.messages.text]).toEqual([
      ko(),
      expect.stringContaining('First make 3 숙제를 the root.'),
    ]);
  });

  test('a new root says what became of the old one', async () => {
    const { page, type } = await (await diagrams())(ko());
    await type('r');
    expect(page.messages.text).toMatch(/^1 동생은 is now the root\. The old root 4 끝냈다 now depends on it/);
  });

  test('a click outside a box writes a typed value, but not a half-typed search', async () => {
    const { diagram, page, type } = await (await diagrams())(ko());
    for (const keys of ["x 'NNP'", "l 'ob'", "g 'Ca'"]) {
      await type(keys);
      diagram.picker.leave();
      await diagram.settled();
    }
    expect([diagram.text, page.messages.text]).toEqual([ko('1.xpos=NNP'), 'What you typed was not written: Ca']);
  });

  test('the list of features says what each entry does, and can remove one', async () => {
    const { diagram, type } = await (await diagrams())(ko('4.feats=Mood=Ind|Tense=Past'));
    await type('4 / g');
    const titles = diagram.picker.matches.map((option) => diagram.picker.titleOf(option));
    expect(titles).toEqual(expect.arrayContaining(['Keep these features', 'Add VerbForm=Fin']));
    diagram.picker.choose(titles.indexOf('Remove Mood=Ind'));
    await diagram.settled();
    expect(diagram.text).toBe(ko('4.feats=Tense=Past'));
  });

  test('an auxiliary that cannot keep its lemma is pointed out', async () => {
    const { page, type } = await (await diagrams())(formsOnly(ko()));
    await type("4 / t 'AUX' Enter");
    expect(page.node.lemma).toBe('_');
    expect(page.view.problems.at(-1).message).toMatch(/^4 끝냈다 has no lemma, .*싶/);
  });

  test('a problem that the suggestions mend is marked, and one that they bring is listed', async () => {
    const open = await diagrams();
    const problemsIn = async (text: string, rule: string) =>
      (await open(text)).page.view.problems.filter((problem) => problem.rule === rule);
    const pronoun = (lemma: string) =>
      formsOnly(vi()).replace('Tôi\t_\t_', `Tôi\t${lemma}\tPRON`) + withFeats(vi(['v1', 'v2']));
    expect(await problemsIn(pronoun('tôi'), 'pron-det-without-prontype')).toMatchObject([{ isMended: true }]);
    // A word that has only its tag gets no such warning at all.
    expect(await problemsIn(pronoun('_'), 'pron-det-without-prontype')).toEqual([]);
    const rows = ['나는\t_', '읽고\t_', '있다\t있+다'].map((cells, i) => `${i + 1}\t${cells}${'\t_'.repeat(7)}\n`);
    expect(await problemsIn(`${rows.join('')}\n`, 'aux-lemma')).toMatchObject([{ severity: 'error' }]);
  });

  const unparsed = async (text: string) => (await diagrams())(headway(['convert', '-'], { input: text }).stdout);

  test('a label that moves the suggested head says so', async () => {
    const { page, type } = await unparsed('동생은 학교 숙제를 끝냈다.');
    await type("→ l 'obl' Enter");
    expect(newsOf(page)).toMatch(/^With this label, Headway suggests another head for 2 학교: 4 끝냈다/);
  });

  test('a label with a new subtype can be allowed in the treebank, but not by Enter alone', async () => {
    const { diagram, page, type, folder } = await (await diagrams())(ko());
    const project = join(folder, 'headway.json');
    await type("l 'nsubj:outer' Enter");
    expect([diagram.text, existsSync(project)]).toEqual([ko(), false]);
    await type('↓ Enter');
    await type("→ l 'advmod:time' ↓ Enter");
    expect([diagram.text, page.view.problems]).toEqual([ko('1.deprel=nsubj:outer', '2.deprel=advmod:time'), []]);
    expect(JSON.parse(readFileSync(project, 'utf8')).labels).toEqual({ add: ['nsubj:outer', 'advmod:time'] });
    await type("l 'subject:odd'");
    expect(diagram.picker.matches).toEqual([]);
  });

  test('a second subject keeps the head that it was chosen for, and the error says why it cannot stay', async () => {
    const { diagram, page, type } = await unparsed('코끼리는 코가 길다.');
    await type("l 'nsubj' Enter");
    await type("→ l 'nsubj' Enter");
    expect(diagram.text).toMatch(/코끼리는.*\t3\tnsubj\t.*\n.*코가.*\t3\tnsubj\t/);
    expect(page.view.problems.map(({ rule }) => rule)).toContain('too-many-subjects');
  });

  test('a join that changes the text says so', async () => {
    const { page, type } = await (await diagrams())(ko());
    await type('3 / j');
    expect([page.view.text, page.messages.text]).toEqual([
      '동생은 벌써 숙제를끝냈다.',
      expect.stringContaining('gone from the text'),
    ]);
  });

  test('the main button offers to accept only once every suggestion has been in view', async () => {
    const { page, type } = await (await diagrams())(formsOnly(ko()), 3);
    expect(nextSteps(page)[0].title).toBe('Show the rest');
    await type('Enter');
    expect(nextSteps(page)[0].title).toBe('Accept sentence');
  });
});
