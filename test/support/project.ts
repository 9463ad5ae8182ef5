/** A team's project in memory, and what people do to its files. */
import { splitBlocks } from '../../server/src/conllu/blocks';
import { adjudicateIn } from '../../server/src/operations/adjudicate';
import { agreementIn } from '../../server/src/operations/agreement';
import { blocksAfter } from '../../server/src/service/document/change-set';
import { handOutBatch, takeBack } from '../../server/src/workspace/batches';
import { findProject } from '../../server/src/workspace/find-project';
import { loadedFile } from '../../server/src/workspace/loaded-file';
import { saveTaken, teamOf } from '../../server/src/workspace/team-files';
import { filesInMemory } from './in-memory';

export const SOURCE = '/p/news.conllu';

export class TeamProject {
  readonly fs;

  /** `files` are by their paths within the project. */
  constructor(files: string | Record<string, string>) {
    const all = typeof files === 'string' ? { 'news.conllu': files } : files;
    this.fs = filesInMemory(new Map()).fs;
    for (const [name, text] of Object.entries(all)) this.fs.create(`/p/${name}`, text);
  }

  get project() {
    return findProject(this.fs, '/p');
  }

  get source(): string {
    return this.read(SOURCE);
  }

  set source(text: string) {
    this.fs.replace(SOURCE, text);
  }

  get team() {
    const { fs, project } = this;
    const paths = [SOURCE, ...project.copies.keys()].filter((path) => fs.exists(path));
    const files = paths.map((path) => loadedFile(path, this.read(path), { fs, chosen: {}, project }));
    return teamOf(fs, [project], files, true);
  }

  read(path: string): string {
    return this.fs.read(path).toString();
  }

  /** Those that exist. */
  copiesOf(name: string): string[] {
    const copies = [...(this.project?.copies ?? [])];
    return copies.filter(([path, { annotator }]) => annotator === name && this.fs.exists(path)).map(([path]) => path);
  }

  handOut(names: string, plan = {}) {
    return handOutBatch(this.fs, SOURCE, { annotators: names.split(','), overlap: 100, ...plan }, this.project, '/p');
  }

  takeBack(name: string) {
    return takeBack(this.fs, SOURCE, name, this.project);
  }

  /** Replaces the whole of that annotator's last copy. */
  write(name: string, text: string): void {
    this.fs.replace(this.copiesOf(name).at(-1), text);
  }

  /** Changes the sentences of a file that pass the test. */
  change(path: string, isMeant: (text: string) => boolean, edit: (text: string) => string): void {
    const texts = splitBlocks(this.read(path)).map(({ text }) => (isMeant(text) ? edit(text) : text));
    this.fs.replace(path, texts.join(''));
  }

  async adjudicate() {
    const { team } = this;
    const result = adjudicateIn(team);
    await saveTaken(this.fs, team);
    this.source = blocksAfter(team.sources[0].file, result.changeSet).join('');
    const refusals = result.changeSet.flatMap(({ sentences }) => sentences.filter(({ refusal }) => refusal));
    return { ...result, refusals, missing: team.missing };
  }

  agreement() {
    return agreementIn(this.team);
  }
}

/** Without the comment that names what was taken, whose value no test should depend on. */
export const withoutDigests = (text: string): string => text.replace(/^# adjudicated = \w+\r?\n/gm, '');
