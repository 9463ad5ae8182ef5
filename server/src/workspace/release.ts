/** Plans a UD release from a folder of working files, which it only reads. */
import { basename, join, resolve } from 'node:path';
import { t } from '@vscode/l10n';
import type { FileSystem } from '../host/host';
import { InputError } from '../base/input-error';
import { changesOf, notesOn, questionsOf } from '../release/account';
import { metadataOf, type ReleaseChoices } from '../release/choices';
import { type Correction, correctionsOf } from '../release/corrections';
import { textOfBlocks } from '../release/data-file';
import { newLicense, newReadme, updatedLicense, updatedReadme } from '../release/documents';
import { type DataFacts, factsOf, type GivenMetadata } from '../release/metadata';
import { faultInName, languageOfRepository, RECORD_FILE, SPLITS } from '../release/name';
import { type Plan, planRelease } from '../release/plan';
import { Preparer } from '../release/prepare';
import { baseFileOf, writeRecord } from '../release/record';
import type { ReleaseReport } from '../release/report';
import { LICENSE_FILE, READMES } from '../release/repository-rules';
import { parseShares } from '../release/shares';
import { checkOptions } from '../rules/options';
import type { Git } from '../io/git';
import type { FileWrite } from './gate';
import { identityOf } from './identity';
import { ReleaseFolder } from './release-folder';
import { collectSentences } from './release-sources';
import { examine, loadFolders, sentencesAtTag } from './repository';
import { workflowFor } from './workflow';

export interface PlannedRelease {
  /** It speaks of the folder as the writes leave it. */
  readonly report: ReleaseReport;
  readonly writes: readonly FileWrite[];
  readonly corrections: readonly Correction[];
  /** Set if the folder seems to hold another treebank, and the user has not insisted. */
  readonly doubt: string | undefined;
}

export async function prepareRelease(
  fs: FileSystem,
  folder: string,
  out: string,
  choices: ReleaseChoices,
  git?: Git,
): Promise<PlannedRelease> {
  const name = basename(resolve(out));
  const language = languageOfRepository(name);
  if (language === undefined) throw new InputError(faultInName(name) ?? name);
  if (identityOf(fs, folder) === identityOf(fs, out))
    throw new InputError(t('The release would replace the working files. Choose another folder.'));
  const given = metadataOf(choices);
  await loadFolders(fs, [folder, out]);
  const target = await ReleaseFolder.read(fs, out, language);
  const split = choices.split ?? target.record.split;
  const shares = parseShares(split);
  const dropsNotes = choices.notes ? choices.notes === 'drop' : target.record.dropsNotes === true;
  const options = checkOptions({ language });
  const published = target.published();
  const publishedComments = new Set(
    dropsNotes ? [] : published.flatMap(({ block }) => block.text.match(/^#.*/gm) ?? []),
  );
  const preparer = new Preparer(options, (note) => choices.notes === 'keep' || publishedComments.has(note));
  const { collection, notes } = collectSentences(fs, folder, out, language, preparer);
  if (collection.sentences.every(({ leftOut }) => leftOut && leftOut !== 'rival'))
    throw new InputError([t('There is no finished sentence to release.'), ...notes].join(' '));

  const { metadata } = target.record;
  const plan = planRelease({
    collection,
    base: target.base(),
    published,
    others: target.others(),
    history: target.record,
    shares,
    prefer: choices.prefer,
    options,
  });
  const data = SPLITS.map((each) => {
    const blocks = plan.outcomes[each].flatMap(({ result }) => result);
    return { name: target.dataNames[each], blocks, text: textOfBlocks(blocks) };
  });
  const texts = data.map(({ text }) => text);
  const documents = documentsFor(target, factsOf(name, texts), given);
  const bases = SPLITS.map((each, i) =>
    plan.outcomes[each].every(({ base, result }) => base === result)
      ? texts[i]
      : textOfBlocks(plan.outcomes[each].flatMap(({ base }) => base)),
  );
  const record = {
    ...target.record,
    split,
    dropsNotes,
    metadata: { ...metadata, ...given },
    ...plan.history,
  };
  const workflow = choices.workflow ? await workflowFor(fs, folder) : undefined;
  const writes = [
    ...data.flatMap((file, i) => target.writesFor(file.name, texts[i])),
    ...[...documents.changed].flatMap(([document, text]) => target.writesFor(document, text)),
    ...SPLITS.flatMap((each, i) => target.writesFor(baseFileOf(each), bases[i])),
    ...target.writesFor(RECORD_FILE, writeRecord(record)),
    ...(workflow?.writes ?? []),
  ];

  const before = target.repository;
  const filled = data.filter(({ blocks }) => blocks.length > 0);
  const names = before.names.filter((each) => !data.some((file) => file.name === each));
  const after = {
    ...before,
    names: [...new Set([...names, ...filled.map((file) => file.name), ...documents.changed.keys()])],
    files: [...filled.map((file) => ({ ...file, name: join(out, file.name), isUtf8: true })), ...before.files],
    documents: new Map([...before.documents, ...documents.changed]),
  };
  const examined = examine(after, fs.exists(out) ? sentencesAtTag(out, git, choices.since) : undefined);
  const report = {
    notes: [
      ...notes,
      ...target.missingFiles(),
      ...notesOn(plan, collection, shares),
      ...documents.notes,
      ...(workflow ? [workflow.note] : []),
      ...examined.notes,
    ],
    changes: changesOf(plan, collection),
    obstacles: [...questionsOf(plan, collection, !dropsNotes), ...examined.obstacles],
  };
  return {
    report,
    writes,
    corrections: correctionsOf(plan, collection),
    doubt: choices.force ? undefined : (target.misnamedFile() ?? doubtAbout(plan, out)),
  };
}

/** The README and the licence, where they are new or take a new value. */
function documentsFor(
  target: ReleaseFolder,
  facts: DataFacts,
  given: GivenMetadata,
): { changed: Map<string, string>; notes: string[] } {
  const written = target.record.metadata;
  const readme = READMES.find((name) => target.textOf(name) !== undefined) ?? READMES[0];
  const updates = [
    [readme, updatedReadme(target.textOf(readme) ?? newReadme(facts), given, written)],
    [LICENSE_FILE, updatedLicense(target.textOf(LICENSE_FILE) ?? newLicense(written.license), given, written)],
  ] as const;
  return {
    changed: new Map(
      updates.filter(([name, { text }]) => text !== target.textOf(name)).map(([name, { text }]) => [name, text]),
    ),
    notes: updates.flatMap(([, { notes }]) => notes),
  };
}

function doubtAbout({ outcomes }: Plan, out: string): string | undefined {
  const present = SPLITS.flatMap((split) => outcomes[split]).filter(({ passage }) => passage.published.length > 0);
  const removed = present.filter(({ result }) => result.length === 0).length;
  const own = present.filter(({ passage }) => passage.base.length > 0).length;
  if (2 * removed > own && removed > 0)
    return t(
      'This would remove {0} of the {1} sentences in {2}. Is it the release of other working files?',
      removed,
      present.length,
      out,
    );
  if (present.length > 0 && present.every(({ passage }) => passage.working.length === 0))
    return t('{0} holds only other sentences than yours. Is it the release of another treebank?', out);
  return undefined;
}
