/** Compares Headway's findings with the official validator's verdicts in the outside data. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConlluDocument } from '../../server/src/conllu/document';
import { checkText } from '../../server/src/rules/check-files';
import { checkOptions, type CheckSettings } from '../../server/src/rules/options';
import { lineOf } from '../../server/src/rules/treebank';
import { sharedPath } from '../paths';

export interface Difference {
  readonly file: string;
  readonly line: number;
  readonly rule: string;
  /** The other side's rule ids in that sentence. */
  readonly instead: readonly string[];
}

export interface Agreement {
  sentences: number;
  findings: number;
  /** Sentences that pass on one side and fail on the other; `rule` is an id from the failing side. */
  readonly otherVerdicts: Difference[];
  /** Official findings whose id Headway does not report in that sentence. */
  readonly missed: Difference[];
}

interface Incident {
  readonly line: number;
  readonly rule: string;
  readonly isError: boolean;
}

export function measureAgreement(settingsFor = (language: string): CheckSettings => ({ language })): Agreement {
  const agreement: Agreement = { sentences: 0, findings: 0, otherVerdicts: [], missed: [] };
  const folder = sharedPath('validator/oracle');
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.conllu'))) {
    const text = readFileSync(join(folder, file), 'utf8');
    const verdicts = readFileSync(join(folder, file.replace('.conllu', '.verdicts.tsv')), 'utf8');
    const official = Array.from(verdicts.matchAll(/^(\d+)\t(\S+)\t(\w+)/gm), ([, line, rule, severity]) => ({
      line: Number(line),
      rule,
      isError: severity === 'error',
    }));
    const ours = checkText(text, checkOptions(settingsFor(file.split('-')[0]))).map((finding) => ({
      line: lineOf(finding) + 1,
      rule: finding.problem.rule,
      isError: finding.problem.severity === 'error',
    }));
    compare(agreement, file, new ConlluDocument(text), official, ours);
  }
  return agreement;
}

function compare(
  agreement: Agreement,
  file: string,
  document: ConlluDocument,
  official: Incident[],
  ours: Incident[],
): void {
  const [theirsByBlock, oursByBlock] = [official, ours].map((incidents) => {
    const byBlock = document.blocks.map((): Incident[] => []);
    for (const incident of incidents) byBlock[document.blockIndexAt(incident.line - 1)].push(incident);
    return byBlock;
  });
  agreement.sentences += document.blocks.length;
  agreement.findings += official.length;
  theirsByBlock.forEach((theirs, index) => {
    const own = oursByBlock[index];
    const ids = (incidents: Incident[]): string[] => [...new Set(incidents.map(({ rule }) => rule))];
    const [theirError, ourError] = [theirs, own].map((incidents) => incidents.find(({ isError }) => isError));
    const lone = theirError && ourError ? undefined : (theirError ?? ourError);
    if (lone) agreement.otherVerdicts.push({ file, ...lone, instead: ids(lone === theirError ? own : theirs) });
    for (const incident of theirs) {
      if (!ids(own).includes(incident.rule)) agreement.missed.push({ file, ...incident, instead: ids(own) });
    }
  });
}
