/** The files of a team that bear on an open one. The transport finds them. */
import type { ConlluDocument } from '../../conllu/document';
import type { OpenFile } from '../document/open-file';

export interface RelatedFiles {
  /** The annotators' copies of its treebank, as they are now. */
  copies(): { readonly annotator: string; readonly document: ConlluDocument }[];
  /** What an exercise is checked against. */
  reference(): ConlluDocument | undefined;
}

export const relatedFiles = new WeakMap<OpenFile, RelatedFiles>();
