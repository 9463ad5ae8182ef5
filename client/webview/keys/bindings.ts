/** What each key does. The help shows this same table. */
import { t } from '@vscode/l10n';
import type { LayoutName } from '../../../server/src/diagram/layouts';
import { ROOT } from '../../../server/src/diagram/model';
import type { Destination } from '../../../server/src/protocol/sentence';
import { ALTERNATIVE_KEYS } from '../alternatives';
import type { Editing } from '../editing';
import { GO_TO } from '../input/machine';
import { CANDIDATE_KEYS } from './key';

/** `run` gets the index of the key that was pressed. */
export type Binding = readonly [keys: readonly string[], description: string, run: (index: number) => void];

/** What the keys do to the picture itself. */
export interface Screen {
  zoomBy(factor: number): void;
  /** Shows as much as there is room for from that node on. */
  startAt(node: number): void;
}

const ZOOM_STEP = 1.2;

export function bindingGroups(editing: Editing, screen: Screen): [title: string, bindings: Binding[]][] {
  const { page } = editing;
  const go = (to: Destination): void => page.request({ type: 'go', to });
  const step = (key: number): void => page.select(page.selected + ((key === 0) === !page.isMirrored ? -1 : 1));

  const acceptWord = (): void => {
    if (page.node?.unfinished) page.accept({ scope: 'word' }, 'openWord');
    else if (page.selected + 1 in page.nodes) page.select(page.selected + 1);
    else go('openWord');
  };
  const acceptSentence = (): void => {
    // A practice shows the outcome of a step before it goes on, and goes through finished sentences too.
    if (page.view?.practice) return page.isOpen ? page.accept({ scope: 'sentence' }) : go('nextSentence');
    const unseen = page.attention.unseen.at(0);
    if (unseen === undefined) return page.accept({ scope: 'sentence' }, 'unfinishedSentence');
    page.messages.tell(t('These words were out of view. Read them before you accept the sentence.'));
    page.showsHelp = false;
    page.select(unseen);
    screen.startAt(unseen);
  };
  const visitDoubt = (): void => {
    const doubt = page.attention.visitNext();
    if (doubt) page.select(doubt.node);
    else go('leastCertain');
  };
  const visitDoubtfulWord = (): void => {
    const next = page.attention.doubtfulAfter(page.selected).at(0);
    if (next === undefined) page.messages.tell(t('No other word of this sentence is doubtful.'));
    else page.select(next);
  };
  const leave = (): void => {
    if (page.showsHelp) page.showsHelp = false;
    else page.request({ type: 'run', command: 'focusText' });
  };
  const nextLayout = (): LayoutName => (({ arcs: 'rows', rows: 'tree', tree: 'arcs' }) as const)[page.layout];
  const takeCandidate = (rank: number): void => {
    if (page.ballot) return page.vote(rank);
    // These keys settle one dispute after another, and one press too many must not change the result.
    if (page.view?.isReviewed || page.view?.ballots) {
      page.messages.warn(t("Nothing is disputed on this word. To change its head, type the head's number."));
      return page.render();
    }
    const head = page.candidates.at(rank)?.head;
    if (head !== undefined) editing.attach(page.nodeAt(head));
  };
  const takeAlternative = (rank: number): void => {
    const alternative = page.alternatives.at(rank);
    if (alternative) page.act(alternative.action);
  };
  const takeOther = (): void => {
    const { opinion } = page;
    if (opinion) page.act({ type: 'arcs', arcs: [opinion], spare: page.view?.opinion?.arcs });
    else if (page.view?.opinion) page.messages.tell(t('The second opinion has nothing else for this word.'));
    else page.decide('theirs');
  };
  const applyFix = (): void => {
    const problems = page.view?.problems ?? [];
    const own = problems.findIndex(({ fixes, line }) => fixes.length > 0 && line === page.node?.line);
    const problem = own >= 0 ? own : problems.findIndex(({ fixes }) => fixes.length > 0);
    if (problem >= 0) page.act({ type: 'fix', problem, fix: 0 });
  };

  const moving: Binding[] = [
    [['←', '→'], t('Previous or next word'), step],
    [['Home', 'End'], t('First or last word'), (key) => page.select(key === 0 ? 0 : page.nodes.length - 1)],
    [
      ['↑', '↓', 'PageUp', 'PageDown'],
      t('Previous or next sentence'),
      (key) => go(key % 2 === 0 ? 'previousSentence' : 'nextSentence'),
    ],
    [
      [GO_TO],
      t('After a number: go to that word'),
      () => page.messages.tell(t('Type the number of a word first, and then /.')),
    ],
    [['N'], t('Next unfinished word'), () => go('unfinishedWord')],
    [['Shift+N'], t('Next doubtful word'), visitDoubtfulWord],
    [['U'], t('Go to the next cell that the parser is unsure of'), visitDoubt],
    [['Escape'], t('Cancel, or back to the text'), leave],
  ];
  const attaching: Binding[] = [
    [['Enter'], t('Accept the whole sentence and go on'), acceptSentence],
    [['Space'], t('Accept this word and go on'), acceptWord],
    [
      ['A'],
      t('Accept what the parser is sure of'),
      () => page.accept({ scope: 'sentence', above: page.sure }, 'doubtfulWord'),
    ],
    [CANDIDATE_KEYS, t('Take the first, second or third head'), takeCandidate],
    [['0…9'], t("Type the head's number; Enter goes on"), () => undefined],
    [['R'], t('Make it the root'), () => editing.attach(ROOT)],
    [['H'], t('Choose a head with the arrows'), () => editing.startChoosing(false)],
    [['Delete', 'Backspace'], t('Clear head and label'), () => page.act({ type: 'detach' })],
    [
      ['D', 'Shift+D'],
      t('Add or change an enhanced edge'),
      (key) => (key === 0 ? editing.startChoosing(true) : editing.editEdges()),
    ],
  ];
  const cells: Binding[] = [
    [ALTERNATIVE_KEYS, t('Take a value that is offered below the diagram'), takeAlternative],
    [['L'], t('Label'), () => editing.editLabel()],
    [['T', 'X'], 'UPOS, XPOS', (key) => editing.editCell(key === 0 ? 'upos' : 'xpos')],
    [
      ['F', 'B', 'G'],
      t('Form, lemma, features'),
      (key) => editing.editCell((['form', 'lemma', 'feats'] as const)[key]),
    ],
    [['Shift+B', 'Shift+X'], t('Morphemes with their tags'), () => editing.editMorphemes()],
    [[',', ';'], t('Come back to this word or sentence'), (key) => editing.editNote(key === 0 ? 'word' : 'sentence')],
    [['.'], t('Apply the first fix'), applyFix],
    [['Ctrl+S'], t('Save'), () => page.request({ type: 'run', command: 'save' })],
    [
      ['Ctrl+Z', 'Ctrl+Y', 'Ctrl+Shift+Z'],
      t('Undo or redo'),
      (key) => page.request({ type: 'run', command: key === 0 ? 'undo' : 'redo' }),
    ],
  ];
  const structure: Binding[] = [
    [['S', 'Shift+S'], t('Split the word; with Shift, ask where'), (key) => editing.split(key === 1)],
    [['J'], t('Join with the next word'), () => editing.structure({ type: 'merge' })],
    [['I', 'Shift+I'], t('Insert a word after or before'), (key) => editing.insert(key === 1)],
    [
      ['Shift+Delete', 'Shift+Backspace'],
      t('Delete the word or empty node'),
      () => editing.structure({ type: 'delete' }),
    ],
    [
      ['M', 'Shift+M'],
      t('Make or dissolve a multiword token'),
      (key) => editing.structure({ type: key === 0 ? 'makeToken' : 'dissolveToken' }),
    ],
    [['O'], t('Add an empty node'), () => editing.structure({ type: 'addEmptyNode' })],
    [['Shift+Enter'], t('Start a new sentence here'), () => editing.structure({ type: 'splitSentence' })],
    [['Shift+J'], t('Join with the next sentence'), () => editing.structure({ type: 'joinSentences' })],
  ];
  const comparing: Binding[] = [
    [['P'], t("Take the other side's value, or the second opinion"), takeOther],
    [['K'], t('Keep this value and go on'), () => page.decide('ours')],
    [['Shift+R'], t('Mark as reviewed and go on'), () => page.act({ type: 'review' }, 'nextSentence')],
    [['Shift+F'], t('How was this annotated elsewhere?'), () => page.request({ type: 'run', command: 'precedents' })],
  ];
  const viewing: Binding[] = [
    [['-', '+'], t('Zoom out or in'), (key) => screen.zoomBy(key === 0 ? 1 / ZOOM_STEP : ZOOM_STEP)],
    [['Z'], t('Fit the whole sentence'), () => page.prefer({ zoom: page.preferences.zoom === 'fit' ? 'auto' : 'fit' })],
    [
      ['V', 'Shift+V'],
      t('Change the layout; with Shift, go back to the default'),
      (key) => page.prefer({ chosenLayout: key === 0 ? nextLayout() : undefined }),
    ],
    [
      ['Shift+L', 'Shift+W'],
      t('Listen to the sentence, or to the word'),
      (key) => page.request({ type: 'play', scope: key === 0 ? 'sentence' : 'word' }),
    ],
    [['C'], t('Export'), () => page.request({ type: 'run', command: 'export' })],
    [
      ['Y'],
      t('Step through a derivation'),
      () =>
        page.request({
          type: 'derive',
          method: page.nodes.some(({ unfinished }) => unfinished) ? 'chu-liu-edmonds' : 'arc-eager',
        }),
    ],
    [
      ['?'],
      t('Show or hide the help'),
      () => {
        page.showsHelp = !page.showsHelp;
      },
    ],
  ];
  return [
    [t('Heads'), attaching],
    [t('Moving'), moving],
    [t('Cells'), cells],
    [t('Words and sentences'), structure],
    [t('Comparing'), comparing],
    [t('View'), viewing],
  ];
}
