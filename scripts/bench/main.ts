/** Measures speed and memory. Usage: npm run bench [-- NAME...] */
import { availableParallelism, cpus } from 'node:os';
import { benchCheck } from './check';
import { forgetLearning } from './compare';
import { benchImport, benchSearch, benchWorkbook } from './corpus';
import { benchDiagram } from './diagram';
import { benchLearning, benchMoving, benchSuggestions, benchTyping } from './editor';
import { benchLargeTreebank } from './large-treebank';
import { benchLongSentence } from './long-sentence';
import { benchGreedy, benchParse } from './parsing';
import { benchGuidelines, benchRewrite } from './rules';
import { benchTeam } from './team';
import { benchStart } from './start';
import { benchWeb } from './web';
import { benchAdjudicate, benchDiff, benchMerge, benchRelease } from './whole-treebank';

const BENCHMARKS: Record<string, () => void | Promise<void>> = {
  check: benchCheck,
  typing: benchTyping,
  suggestions: benchSuggestions,
  moving: benchMoving,
  learning: benchLearning,
  'large-treebank': benchLargeTreebank,
  'long-sentence': benchLongSentence,
  parse: benchParse,
  greedy: benchGreedy,
  search: benchSearch,
  rewrite: benchRewrite,
  guidelines: benchGuidelines,
  import: benchImport,
  workbook: benchWorkbook,
  start: benchStart,
  diagram: benchDiagram,
  team: benchTeam,
  diff: benchDiff,
  merge: benchMerge,
  release: benchRelease,
  adjudicate: benchAdjudicate,
  web: benchWeb,
};

async function main(names: readonly string[]): Promise<void> {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
  for (const name of names) {
    if (!Object.hasOwn(BENCHMARKS, name))
      throw new Error(`Unknown benchmark ${name}. Choose from ${Object.keys(BENCHMARKS).join(', ')}.`);
    forgetLearning();
    await BENCHMARKS[name]();
  }
}

void main(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS));
