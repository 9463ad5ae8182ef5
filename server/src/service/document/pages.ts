import type { Page } from '../../project/pages';
import { baseOf } from '../../ud/universal';
import type { OpenFile } from './open-file';

/** A subtype without a page of its own has that of its relation. */
export function pageOf({ setup }: OpenFile, name: string): Page | undefined {
  const pages = setup.treebank?.pages ?? [];
  return pages.find((page) => page.name === name) ?? pages.find((page) => page.name === baseOf(name));
}
