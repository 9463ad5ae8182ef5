/** The footer's first line: the selected word, and the heads or the other people's values that it can take. */
import { t } from '@vscode/l10n';
import { percent } from '../../server/src/diagram/scene';
import type { ViewBallot } from '../../server/src/protocol/sentence';
import { button, html } from './dom';
import { CANDIDATE_KEYS } from './keys/key';
import type { Choosing, Page } from './page';

type Press = (key: string) => void;

export function wordStatusParts(page: Page, press: Press): HTMLElement[] {
  const { node, choosing, ballot } = page;
  if (!node) return [];
  const name = html('strong', { dir: 'auto' }, `${node.id} ${node.form}`);
  if (choosing) return [name, ...choosingParts(page, choosing, press)];
  if (ballot) return [name, ...ballotParts(page, ballot, press)];
  if (page.isContested) return [name, ...contestParts(page, press)];
  const heads = [...candidateParts(page, press), ...opinionParts(page, press)];
  return heads.length === 0 ? [name] : [name, html('small', {}, t('Head:')), ...heads];
}

function headQuestion({ nodes, node, choices }: Page): string {
  const others = nodes.filter((each) => each !== node && each.position > 0);
  return others.length > 0 && others.every(({ position }) => choices?.descendants.includes(position))
    ? t('All other words depend on this one. To give it a head, first make another word the root.')
    : t('To change its head, click another word.');
}

function choosingParts(page: Page, { isEnhanced }: Choosing, press: Press): HTMLElement[] {
  const { typed } = page;
  const question = isEnhanced ? t('Click its enhanced head.') : headQuestion(page);
  return [
    html('span', { class: 'question' }, typed === '' ? question : t('Head: {0}', `${typed}…`)),
    button({ id: 'make-root' }, () => press('R'), html('kbd', {}, 'R'), t('Make it the root')),
    button({}, () => press('Escape'), html('kbd', {}, 'Esc'), t('Cancel')),
  ];
}

function candidateParts(page: Page, press: Press): HTMLElement[] {
  return page.candidates.flatMap(({ head, label, probability }, rank) => {
    if (probability === undefined) return [];
    return button(
      {},
      () => press(CANDIDATE_KEYS[rank]),
      html('kbd', {}, CANDIDATE_KEYS[rank]),
      html('bdi', {}, head === 0 ? '0' : `${head} ${page.nodes[page.nodeAt(head)].form}`),
      html('small', {}, `${label ?? ''} ${percent(probability)}`),
    );
  });
}

function opinionParts(page: Page, press: Press): HTMLElement[] {
  const { opinion, view } = page;
  if (!opinion) return [];
  const { head, label } = opinion;
  const face = [
    html('bdi', {}, head === 0 ? '0' : `${head} ${page.nodes[page.nodeAt(head)].form}`),
    html('small', {}, `${label} · ${view?.opinion?.name}`),
  ];
  return [button({ id: 'opinion' }, () => press('P'), html('kbd', {}, 'P'), ...face)];
}

function ballotParts(page: Page, { name, candidates, hasValue }: ViewBallot, press: Press): HTMLElement[] {
  const buttons = candidates.map(({ value, annotators }, rank) =>
    button(
      {},
      () => page.instead(() => page.vote(rank)),
      ...CANDIDATE_KEYS.slice(rank, rank + 1).map((key) => html('kbd', {}, key)),
      html('bdi', {}, value),
      html('small', {}, annotators.join(', ')),
    ),
  );
  const keep = button({}, () => press('K'), html('kbd', {}, 'K'), t('Keep this value and go on'));
  return [html('span', {}, name), ...buttons, ...(buttons.length === 0 || hasValue ? [keep] : [])];
}

function contestParts(page: Page, press: Press): HTMLElement[] {
  const dispute = page.disputes.at(0);
  const isRows = page.layout === 'rows';
  const choice = (key: string, ...face: (Node | string)[]): HTMLElement =>
    button({}, () => press(key), html('kbd', {}, key), ...face);
  if (!dispute || dispute.name === 'arc') {
    return [
      choice('K', isRows ? t('Keep the left arc') : t('Keep the arc above')),
      choice('P', isRows ? t('Take the right arc') : t('Take the arc below')),
    ];
  }
  return [
    html('span', {}, { '#': t('Comment'), '¶': t('Sentence') }[dispute.name] ?? dispute.name),
    choice('K', html('bdi', {}, dispute.ours), html('small', {}, t('this side'))),
    choice('P', html('bdi', {}, dispute.theirs), html('small', {}, t('other side'))),
  ];
}
