/** Reads the files of a team that bear on an open one. One that cannot be read is logged and left out. */
import { logFailure } from '../base/failure-log';
import type { ConlluDocument } from '../conllu/document';
import type { OpenFile } from '../service/document/open-file';
import type { RelatedFiles } from '../service/team/related-files';
import type { Corpus } from './corpus';
import type { Workspace } from './workspace';

export function relatedFilesOf(file: OpenFile, workspace: Workspace, corpus: Corpus): RelatedFiles {
  const documentAt = (identity: string): ConlluDocument | undefined => {
    try {
      return corpus.fileAt(identity).document;
    } catch (error) {
      return logFailure(error);
    }
  };
  return {
    copies: () => {
      const project = file.setup.treebank && workspace.sourcesFor(file.uri).project;
      const all = [...(project?.copies ?? [])].filter(([, { mode }]) => mode !== 'exercise');
      // A result that was printed into a file of its own has no copies, but its sentences have.
      const own = all.filter(([, { source }]) => source === file.identity);
      return (own.length > 0 ? own : all).flatMap(([identity, { annotator }]) => {
        const document = documentAt(identity);
        return document ? { annotator, document } : [];
      });
    },
    reference: () => {
      const source = file.setup.treebank?.copy?.source;
      return source === undefined ? undefined : documentAt(source);
    },
  };
}
