/** What the commands need that ask the parser about sentences which have trees. */
import { dirname, resolve } from 'node:path';
import { Option } from 'commander';
import { host } from '#host';
import { orElse } from '../base/attempt';
import { matchingModel } from '../io/model-choice';
import type { InBatches } from '../operations/review';
import type { Dismissals } from '../project/dismissals';
import type { OpenFile } from '../service/document/open-file';
import type { SecondOpinion } from '../service/parsing/second-opinion';
import { findProject } from '../workspace/find-project';
import { readOpinion } from '../workspace/opinion-file';
import { readDismissals } from '../workspace/project-files';
import { inBatches } from './parser-pool';

export function againstOption(): Option {
  return new Option(
    '--against <file>',
    'a second opinion: another analysis of the same text, in any format that convert reads',
  );
}

/** Gives the file the model that parses it before anything is learnt. */
export function withModel(file: OpenFile): OpenFile {
  const { setup, name, sample } = file;
  file.configure({
    ...setup,
    model: setup.treebank?.model ?? matchingModel(resolve(name), sample, setup.settings.language),
  });
  return file;
}

export function dismissalsFor({ name }: OpenFile): Dismissals {
  const path = resolve(name);
  return name === '-'
    ? new Map()
    : readDismissals(
        host.files,
        path,
        orElse(() => findProject(host.files, dirname(path)), undefined),
      );
}

/** `against` comes before the file that the project names. Blind work and exercises get neither. */
export async function opinionFor(
  { setup: { treebank, settings } }: OpenFile,
  against: string | undefined,
): Promise<SecondOpinion | undefined> {
  const path = treebank?.copy?.mode === undefined ? (against ?? treebank?.secondOpinion) : undefined;
  return path === undefined ? undefined : readOpinion(host.files, path, settings.language);
}

/** Files with equal jobs share their threads. */
export function inBatchesWith(adaptation?: Uint8Array): InBatches {
  return async (sentences, work) => {
    const keys = new Map(Array.from(new Set(sentences.map(({ job }) => job)), (job) => [job, JSON.stringify(job)]));
    const results = new Array<Awaited<ReturnType<typeof work>>[number]>(sentences.length);
    for (const key of new Set(keys.values())) {
      const indexes = [...sentences.keys()].filter((index) => keys.get(sentences[index].job) === key);
      const { job } = sentences[indexes[0]];
      const answers = inBatches(
        indexes.map((index) => sentences[index].text),
        (parser, texts) => work(parser, job, texts),
        adaptation,
      );
      const places = indexes.values();
      for await (const answer of answers) results[places.next().value ?? 0] = answer;
    }
    return results;
  };
}
