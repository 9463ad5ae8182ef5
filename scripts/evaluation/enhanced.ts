/** How far the edges that the ready rules `enhanced-graph` add agree with a treebank's own DEPS. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { host } from '#host';
import { itemsOf } from '../../server/src/conllu/attributes';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { atOnce } from '../../server/src/host/slices';
import { rewriteByRules } from '../../server/src/operations/rewrite';
import { blocksAfter } from '../../server/src/service/document/change-set';
import { loadedFile } from '../../server/src/workspace/loaded-file';
import { loadRules } from '../../server/src/workspace/rule-files';
import { PROJECT_ROOT, sharedPath } from '../paths';
import { printTable } from './table';

const RULES = join(PROJECT_ROOT, 'examples/rules/enhanced-graph.grs');

/** The edges that are more than a copy of the basic arc. */
function addedEdges(blocks: readonly string[]): string[] {
  return blocks.flatMap((text, index) =>
    readSentence(text).words.flatMap(({ id, head, deprel, deps }) =>
      itemsOf(deps)
        .filter((edge) => edge !== `${head}:${deprel}`)
        .map((edge) => `${index} ${id} ${edge}`),
    ),
  );
}

/** The rules make no empty nodes, so the sentences that have one do not count. */
export function enhancedEdgeScores(english: string): { edges: number; precision: number; recall: number } {
  const gold = splitBlocks(english).flatMap(({ text }) => (/^\d+\.\d/m.test(text) ? [] : text));
  const bare = gold.join('').replace(/^((?:[^\t\n]*\t){8})[^\t\n]*/gm, '$1_');
  const file = loadedFile('en.conllu', bare, { fs: host.files, chosen: { language: 'en' }, project: undefined });
  const changeSet = atOnce(rewriteByRules([file], loadRules(host.files, RULES), 'main'));
  const wanted = new Set(addedEdges(gold));
  const made = addedEdges(blocksAfter(file, changeSet));
  const right = made.filter((edge) => wanted.has(edge)).length;
  return { edges: wanted.size, precision: right / made.length, recall: right / wanted.size };
}

export function enhanced(): void {
  const { edges, precision, recall } = enhancedEdgeScores(
    readFileSync(sharedPath('treebanks/en_ewt/dev.conllu'), 'utf8'),
  );
  printTable(
    ['Treebank', 'Edges', 'Precision', 'Recall'],
    [['English-EWT dev', String(edges), 100 * precision, 100 * recall]],
  );
}
