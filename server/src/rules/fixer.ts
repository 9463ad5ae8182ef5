/** Applies fixes until none is left. */
import { type Block, splitBlocks } from '../conllu/blocks';
import { type Layout, readLayout } from '../conllu/columns';
import { applyEdits, type Edit } from '../conllu/edits';
import { readSentence } from '../conllu/sentence';
import { checkBlock, type SentenceReport } from './check-sentence';
import type { FixSupport } from './context';
import { continuesSentence, type Ends, joinEnds } from './facts';
import type { CheckOptions } from './options';
import type { Fix, Problem } from './rule';

export interface FixRequest {
  readonly options: CheckOptions;
  readonly unsafe: boolean;
  /** Only these rules' fixes. */
  readonly rules?: readonly string[];
  /** The file's name, from which new sentence ids are made. */
  readonly name: string;
  /** The ids of the treebank's other files. New ids avoid them. */
  readonly takenIds?: () => Iterable<string>;
}

/** New text for `count` blocks from `first` on. */
interface Replacement {
  readonly first: number;
  readonly count: number;
  readonly text: string;
}

interface FixPass {
  readonly replacements: readonly Replacement[];
  /** How many fixes of each rule were applied. */
  readonly applied: ReadonlyMap<string, number>;
}

/** No real sentence needs a tenth of this; it only bounds the time that a pathological one can take. */
const MOST_ROUNDS = 200;
const MOST_PASSES = 5;

/** Also those in comments that are misspelt, and that a fix will mend. */
export function sentenceIdsIn(text: string): string[] {
  return Array.from(text.matchAll(/sent_id[ \t]*[=:]?[ \t]*([^\s"]+)/g), (match) => match[1].normalize());
}

/** Makes ids such as `news-12` for the twelfth sentence, avoiding those that the file has. */
export class SentenceIdSource {
  private readonly stem: string;
  private used: Set<string> | undefined;
  private highest = 0;

  constructor(
    name: string,
    private readonly blocks: readonly Block[],
    private readonly takenIds: () => Iterable<string> = () => [],
  ) {
    this.stem =
      (name.split(/[\\/]/).at(-1) ?? '')
        .replace(/\.[^.]*$/, '')
        .replace(/\s+/g, '-')
        .replace(/^-$/, '')
        .normalize() || 's';
  }

  /** Gives the same id however often one sentence asks. */
  for(ordinal: number): FixSupport {
    let id: string | undefined;
    const newSentenceId = (): string => {
      id ??= this.take(ordinal);
      return id;
    };
    return { newSentenceId };
  }

  private take(ordinal: number): string {
    this.used ??= new Set([...this.takenIds(), ...this.blocks.flatMap(({ text }) => sentenceIdsIn(text))]);
    this.highest = Math.max(ordinal, this.highest + 1);
    while (this.used.has(`${this.stem}-${this.highest}`)) this.highest++;
    return `${this.stem}-${this.highest}`;
  }
}

/** One pass over the blocks. A block whose report has no problem is passed over. */
function fixBlocks(blocks: readonly Block[], request: FixRequest, reportOn: (block: Block) => SentenceReport): FixPass {
  const layout = readLayout(blocks.at(0)?.text ?? '');
  const reports = blocks.map(reportOn);
  const usesFeatures = reports.some(({ facts }) => facts.hasFeatures);
  const isWanted = (problem: Problem): boolean =>
    isAskedFor(problem.rule, request) && !isOptional(problem, request, usesFeatures);
  const applied = new Map<string, number>();
  const ids = new SentenceIdSource(request.name, blocks, request.takenIds);
  const replacements: Replacement[] = [];
  let ordinal = 0;
  for (const group of sentenceGroups(blocks, reports, layout, request)) {
    const joins = group.parts - 1;
    if (joins === 0 && !reports[group.first].problems.some(isWanted)) {
      ordinal++;
      continue;
    }
    if (joins > 0) applied.set('extra-empty-line', (applied.get('extra-empty-line') ?? 0) + joins);
    let text = '';
    // A fix may part a block into several sentences, which then need fixing in turn.
    const waiting = splitBlocks(group.text).reverse();
    for (let block = waiting.pop(); block; block = waiting.pop()) {
      const fixed = fixBlock(block, layout, request, isWanted, ids.for(ordinal + 1), applied);
      if (fixed.length > 1) for (const part of fixed.reverse()) waiting.push(part);
      else if (fixed.length === 1) [text, ordinal] = [text + fixed[0].text, ordinal + 1];
    }
    if (joins > 0 || text !== group.text) replacements.push({ first: group.first, count: group.count, text });
  }
  return { replacements, applied };
}

export function fixText(text: string, request: FixRequest): { text: string; applied: ReadonlyMap<string, number> } {
  const { blocks, applied } = fixedBlocks(splitBlocks(text), request);
  return { text: blocks.map((block) => block.text).join(''), applied };
}

/** A block that needs no fix stays the same object, and `reportOn` is asked about each block once. */
export function fixedBlocks(
  given: readonly Block[],
  request: FixRequest,
  reportOn = (block: Block, layout: Layout): SentenceReport => checkBlock(block, layout, request.options),
): { blocks: readonly Block[]; applied: ReadonlyMap<string, number> } {
  const applied = new Map<string, number>();
  let blocks = given;
  // Renumbering one block can reveal that it continues another, so a second pass may find more.
  const reports = new Map<Block, SentenceReport>();
  let layout = readLayout(blocks.at(0)?.text ?? '');
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const result = fixBlocks(blocks, request, (block) => {
      const report = reports.get(block) ?? reportOn(block, layout);
      reports.set(block, report);
      return report;
    });
    if (result.replacements.length === 0) break;
    blocks = withReplacements(blocks, result.replacements);
    const fixedLayout = readLayout(blocks.at(0)?.text ?? '');
    if (fixedLayout.names.join() !== layout.names.join()) reports.clear();
    layout = fixedLayout;
    for (const [rule, count] of result.applied) applied.set(rule, (applied.get(rule) ?? 0) + count);
  }
  return { blocks, applied };
}

function withReplacements(blocks: readonly Block[], replacements: readonly Replacement[]): Block[] {
  const parts = blocks.map((block) => [block]);
  for (const { first, count, text } of replacements) {
    parts.fill([], first, first + count);
    parts[first] = splitBlocks(text);
  }
  return parts.flat();
}

function isAskedFor(rule: string, { rules }: FixRequest): boolean {
  return rules?.includes(rule) ?? true;
}

/** A valid analysis is changed only if its rule is named. That holds for advice, and for a missing feature in a file without any. */
function isOptional({ severity, condition, fixes }: Problem, { rules }: FixRequest, usesFeatures: boolean): boolean {
  const isValid = severity === 'info' || severity === 'hint' || (condition === 'features-in-use' && !usesFeatures);
  return rules === undefined && isValid && fixes?.at(0)?.safety === 'unsafe';
}

/** Blocks, with those that stray blank lines have cut apart joined again. */
function sentenceGroups(
  blocks: readonly Block[],
  reports: readonly SentenceReport[],
  layout: Layout,
  request: FixRequest,
): (Replacement & { parts: number })[] {
  const groups: (Replacement & { parts: number })[] = [];
  const mayJoin =
    isAskedFor('extra-empty-line', request) && request.options.severities.get('extra-empty-line') !== 'off';
  const withoutBlankLine = (block: Block): string =>
    block.text.slice(0, readSentence(block.text, layout).terminator?.offset);
  let open: { group: number; ends: Ends; last: Block; before: string } | undefined;
  blocks.forEach((block, index) => {
    const { ends } = reports[index].facts;
    if (mayJoin && open && continuesSentence(open.ends, ends)) {
      const [{ first, parts }] = groups.splice(open.group);
      const before = open.before + withoutBlankLine(open.last);
      groups.push({ first, count: index - first + 1, text: before + block.text, parts: parts + 1 });
      open = { group: open.group, ends: joinEnds(open.ends, ends), last: block, before };
    } else {
      groups.push({ first: index, count: 1, text: block.text, parts: 1 });
      if (!ends.isBlank) open = { group: groups.length - 1, ends, last: block, before: '' };
    }
  });
  return groups;
}

function fixBlock(
  block: Block,
  layout: Layout,
  request: FixRequest,
  isWanted: (problem: Problem) => boolean,
  support: FixSupport,
  applied: Map<string, number>,
): Block[] {
  const seen = new Set<string>();
  let blocks = [block];
  // Stopping at the first text seen twice keeps fixing idempotent even if two fixes undo each other.
  while (blocks.length === 1 && !seen.has(blocks[0].text) && seen.size < MOST_ROUNDS) {
    const [current] = blocks;
    seen.add(current.text);
    const { problems } = checkBlock(current, layout, request.options, { ...support, wants: wantedBy(request) });
    const chosen = chooseFixes(problems.filter(isWanted));
    if (chosen.length === 0) break;
    for (const { rule } of chosen) applied.set(rule, (applied.get(rule) ?? 0) + 1);
    blocks = splitBlocks(
      applyEdits(
        current.text,
        chosen.flatMap(({ fix }) => fix.edits),
      ),
    );
  }
  return blocks;
}

export function wantedBy({ unsafe }: Pick<FixRequest, 'unsafe'>): (fix: Fix) => boolean {
  return ({ safety }) => safety === 'safe' || (safety === 'unsafe' && unsafe);
}

/** The fixes of the earliest stage, as many as do not touch the same text. */
function chooseFixes(problems: readonly Problem[]): { rule: string; fix: Fix }[] {
  const candidates = problems.flatMap(({ rule, isConsequence, fixes }) => {
    const fix = fixes?.at(0);
    return fix && !isConsequence ? [{ rule, fix, rank: (fix.safety === 'safe' ? 0 : 10) + (fix.stage ?? 0) }] : [];
  });
  const earliest = candidates.reduce((rank, candidate) => Math.min(rank, candidate.rank), Infinity);
  const touched = new Set<number>();
  const places = ({ start, end }: Edit): number[] => Array.from({ length: end - start + 1 }, (_, i) => start + i);
  return candidates.filter(({ fix, rank }) => {
    if (rank !== earliest) return false;
    const wanted = fix.edits.flatMap(places);
    if (wanted.some((place) => touched.has(place))) return false;
    for (const place of wanted) touched.add(place);
    return true;
  });
}
