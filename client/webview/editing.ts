/** The edits that need a question first, or a head. The keyboard and the pointer share them. */
import { t } from '@vscode/l10n';
import { itemsOf } from '../../server/src/conllu/attributes';
import { isBelow, type NodeColumn, ROOT } from '../../server/src/diagram/model';
import { obviousCut, possibleCuts } from '../../server/src/editing/cut';
import type { StructuralEdit } from '../../server/src/editing/structure';
import { xposFollowing } from './alternatives';
import { hasPairs, likeliestPairs, type Morphemes, pairsText, readPairs, withOldTags } from './morphemes';
import type { Page } from './page';
import type { Picker } from './picker/picker';
import type { Choice, Question } from './picker/question';
import { spellFeatures, spellXpos } from './tag-spelling';

/** A label with a subtype. Its group is the relation. */
const SUBTYPED = /^([a-z]+):[a-z]+$/;

export class Editing {
  constructor(
    readonly page: Page,
    readonly picker: Picker,
  ) {}

  structure(edit: StructuralEdit): void {
    this.page.act({ type: 'structure', edit });
  }

  startChoosing(isEnhanced: boolean): void {
    this.page.onInput({ type: 'choose', isEnhanced });
  }

  /** Gives the selected node that head: an index into the nodes, or ROOT. An empty node has only enhanced edges. */
  attach(head: number, { isEnhanced: isAsked = false, advances = true, isPointed = false } = {}): void {
    const { page } = this;
    const target = head === ROOT ? { id: '0', position: 0 } : page.nodes[head];
    const isEnhanced = isAsked || page.node?.position === 0 || (head !== ROOT && target.position === 0);
    if (!isEnhanced) {
      const label = page.candidates.find((each) => each.head === target.position)?.label;
      const then = advances && page.node?.unfinished ? 'openWord' : undefined;
      return page.act({ type: 'attach', head: target.position, label, isPointed }, then);
    }
    const act = page.actor();
    if (head === ROOT) return act({ type: 'edge', add: '0:root' });
    const answer = (label: string): void =>
      label.trim() === '' ? undefined : act({ type: 'edge', add: `${target.id}:${label}` });
    this.picker.ask({
      title: t('Label of the enhanced edge'),
      anchor: { node: page.selected },
      options: page.choices?.deprel,
      answer,
    });
  }

  editLabel(): void {
    const { page } = this;
    const arc = page.view?.diagram.arcs.findIndex((each) => each.node === page.selected && !isBelow(each)) ?? -1;
    if (page.node?.position === 0) return this.editEdges();
    const act = page.actor();
    const anchor = { node: page.selected, arc };
    const { view } = page;
    const options = page.choices?.deprel ?? [];
    const isListed = (label: string | undefined): boolean => options.some(({ value }) => value === label);
    this.picker.ask({
      title: 'DEPREL',
      anchor,
      options,
      isClosed: true,
      advice: t('It has only the labels that are allowed in this treebank.'),
      addition: (typed) =>
        isListed(SUBTYPED.exec(typed)?.[1])
          ? { value: typed, title: t('Allow {0} in this treebank', typed) }
          : undefined,
      answer: (value) => {
        if (view && !isListed(value)) page.request({ type: 'allowLabel', uri: view.uri, label: value });
        act({ type: 'set', column: 'deprel', value });
      },
    });
  }

  editCell(column: NodeColumn): void {
    const { node, choices, selected, isInPairs } = this.page;
    if (!node) return;
    const act = this.page.actor();
    const isClosed = column === 'upos';
    const isList = column === 'feats';
    const isUnset = node[column] === '_' && column !== 'form';
    const options = column === 'form' ? undefined : choices?.[column];
    const known = [node[column], ...(options ?? []).map(({ value }) => value)];
    const inUse = this.page.xposInUse;
    const spellings: Partial<Record<NodeColumn, Question['spelling']>> = {
      xpos: (typed) => spellXpos(typed, inUse),
      feats: (typed) => spellFeatures(typed, known),
    };
    this.picker.ask({
      title: column.toUpperCase(),
      anchor: { node: selected, column },
      value: isClosed || isUnset ? '' : node[column] + (isList ? '|' : ''),
      options: isList ? withRemovals(node.feats, options ?? []) : options,
      spelling: spellings[column],
      isClosed,
      isList,
      word: column === 'form' || column === 'lemma' ? this.wordLike(node.form) : undefined,
      answer: (value) => {
        const isNewTag = column === 'upos' && value !== node.upos;
        const xpos = isNewTag && choices ? xposFollowing(value, node, choices, isInPairs) : undefined;
        act(xpos === undefined ? { type: 'set', column, value } : { type: 'tags', upos: value, xpos });
      },
    });
  }

  /** A Korean word's lemma and XPOS are shown, and so edited, in pairs. */
  editShownCell(column: NodeColumn): void {
    const { node } = this.page;
    if (node && (column === 'lemma' || column === 'xpos') && hasPairs(node)) this.editMorphemes();
    else this.editCell(column);
  }

  /** What a click on an arc of the selected word does. Whoever clicks a label wants to change it, so that accepts nothing. */
  useArc(index: number, isLabel = false): void {
    const kind = this.page.view?.diagram.arcs.at(index)?.kind;
    if (kind === 'suggested' && !isLabel) this.page.accept({ scope: 'word' });
    else if (kind === 'other') this.page.act({ type: 'decide', winner: 'theirs' });
    else if (kind === 'enhanced') this.editEdge(index);
    else this.editLabel();
  }

  editMorphemes(): void {
    const { node, choices, selected } = this.page;
    if (!node) return;
    const act = this.page.actor();
    const inUse = this.page.xposInUse;
    const read = (value: string): Morphemes | undefined => readPairs(value, inUse) ?? withOldTags(value, node);
    this.picker.ask({
      title: t('morpheme/tag, with + between them'),
      anchor: { node: selected, column: 'lemma' },
      value: pairsText(node),
      options: choices && likeliestPairs(choices).map((pair) => ({ value: pairsText(pair) })),
      word: this.wordLike(node.form),
      objection: (value) => (read(value) ? undefined : t('Give each morpheme one tag, as in {0}.', '동생/NNG+은/JX')),
      answer: (value) => {
        const morphemes = read(value);
        if (morphemes) act({ type: 'morphemes', ...morphemes });
      },
    });
  }

  /** An empty answer takes away a mark that is there. */
  editNote(scope: 'word' | 'sentence'): void {
    const { node, view, selected } = this.page;
    const old = scope === 'word' ? node?.note : view?.note;
    const act = this.page.actor();
    this.picker.ask({
      title: old === undefined ? t('Come back to this: a note') : t('A note, or nothing to remove the mark'),
      anchor: { node: selected },
      value: old,
      // A note may be in any language, so its first keys are left as they are.
      word: { language: '', form: '' },
      answer: (note) => act({ type: 'note', scope, note: old !== undefined && note.trim() === '' ? null : note }),
    });
  }

  /** An empty answer removes the edge. */
  editEdge(index: number): void {
    const { view, selected } = this.page;
    const edge = view?.diagram.arcs[index].edge;
    if (edge === undefined) return;
    const act = this.page.actor(view?.diagram.arcs[index].node);
    const anchor = { node: selected, arc: index };
    this.picker.ask({
      title: t('head:label, or nothing to remove the edge'),
      anchor,
      value: edge,
      answer: (add) => act({ type: 'edge', remove: edge, add }),
    });
  }

  editEdges(): void {
    const { view, selected } = this.page;
    const arcs = view?.diagram.arcs ?? [];
    const own = [...arcs.keys()].filter((index) => arcs[index].node === selected && arcs[index].kind === 'enhanced');
    if (own.length === 0) return this.startChoosing(true);
    if (own.length === 1) return this.editEdge(own[0]);
    const options = own.map((index) => ({ value: arcs[index].edge ?? '' }));
    const answer = (value: string): void => this.editEdge(own[options.findIndex((option) => option.value === value)]);
    this.picker.ask({ title: 'DEPS', anchor: { node: selected }, options, isClosed: true, answer });
  }

  split(alwaysAsks: boolean): void {
    const form = this.page.node?.form ?? '';
    const cuts = possibleCuts(form);
    const known = obviousCut(form) ?? (cuts.length === 1 ? cuts[0].offset : undefined);
    if (cuts.length === 0 || (known !== undefined && !alwaysAsks))
      return this.structure({ type: 'split', offset: known ?? 0 });
    const act = this.page.actor();
    this.picker.ask({
      title: t('Where to split'),
      anchor: { node: this.page.selected },
      options: cuts.map(({ label }) => ({ value: label })),
      isClosed: true,
      answer: (value) =>
        act({
          type: 'structure',
          edit: { type: 'split', offset: cuts.find(({ label }) => label === value)?.offset ?? 0 },
        }),
    });
  }

  insert(before: boolean): void {
    const act = this.page.actor();
    this.picker.ask({
      title: t('The new word'),
      anchor: { node: this.page.selected },
      word: this.wordLike(''),
      answer: (form) => act({ type: 'structure', edit: { type: 'insert', form, before } }),
    });
  }

  private wordLike(form: string): Question['word'] {
    return { language: this.page.view?.language ?? '', form };
  }
}

/** The whole cells come first, then a way to remove each of the word's features, and then the features that it lacks. */
function withRemovals(feats: string, options: readonly Choice[]): Choice[] {
  const own = itemsOf(feats);
  const removals = own.map((item): Choice => ({
    value: own.filter((other) => other !== item).join('|') || '_',
    title: t('Remove {0}', item),
    isWhole: true,
  }));
  const wholes = options.filter(({ isWhole }) => isWhole);
  return [...wholes, ...removals, ...options.filter(({ isWhole, value }) => !isWhole && !own.includes(value))];
}
