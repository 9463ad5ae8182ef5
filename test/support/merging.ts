import { commitFiles, git } from './git';
import { sharedText } from './needs';

export const CLEAN_CASES = [
  'both-append',
  'comment-and-cell',
  'removed-feature',
  'split-and-far-edit',
  'two-attributes',
];
export const CONFLICT_CASES = ['head-against-label', 'other-words', 'cycle-together', 'deleted-and-edited'];

export const caseText = (name: string, version: string) => sharedText(`merging/${name}/${version}.conllu`);
export const versionsOf = (name: string) => ({
  base: caseText(name, 'base'),
  ours: caseText(name, 'ours'),
  theirs: caseText(name, 'theirs'),
});

const HUNK = /^<{7}.*\r?\n([^]*?)(?:^\|{7}[^]*?)?^={7}\r?\n([^]*?)^>{7}.*\r?\n/gm;

/** Chooses a side in every conflict, without the product's own code. */
export const sidesIn = (text: string) => ({ ours: text.replace(HUNK, '$1'), theirs: text.replace(HUNK, '$2') });

/** Commits the versions of each file on two branches, and leaves ours checked out. */
export function branch(folder: string, files: Record<string, { base: string; ours: string; theirs: string }>) {
  const commit = (version: string) =>
    commitFiles(folder, Object.fromEntries(Object.entries(files).map(([name, each]) => [name, each[version]])));
  git(folder, 'init', '-b', 'ours');
  commit('base');
  git(folder, 'checkout', '-b', 'theirs');
  commit('theirs');
  git(folder, 'checkout', 'ours');
  commit('ours');
}
