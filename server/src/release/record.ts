/** What Headway remembers about a release folder, in order to tell its own work there from everybody else's. */
import { parse } from 'jsonc-parser';
import * as z from 'zod/mini';
import { t } from '@vscode/l10n';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { RECORD_FOLDER, type Split, SPLITS } from './name';
import { shallowJson } from '../conllu/limits';

const FORMAT_VERSION = 1;

/** It holds a split as Headway made it of the working files. Its ending keeps it out of searches and checks. */
export const baseFileOf = (split: Split): string => `${RECORD_FOLDER}/${split}.txt`;

const text = z.optional(z.string());
const RecordSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  split: text,
  dropsNotes: z.optional(z.boolean()),
  /** The values that Headway has written into the README. */
  metadata: z.object({ license: text, genre: text, contributors: text, contact: text }),
  /** The splits of the sentences that were released once and are no longer, by the digests of their letters and of their ids. */
  withdrawn: z.record(z.string(), z.enum(SPLITS)),
  /** The digests of the sentences that somebody has deleted in the release. */
  deleted: z.array(z.string()),
  /** The digests of the withheld sentences that the user has chosen to keep in the release. */
  kept: z.array(z.string()),
});
export type ReleaseRecord = z.infer<typeof RecordSchema>;

export const NO_RECORD: ReleaseRecord = {
  formatVersion: FORMAT_VERSION,
  metadata: {},
  withdrawn: {},
  deleted: [],
  kept: [],
};

/** The record holds no text of a sentence that is withheld. */
export const digestOf = (text: string): string => host.sha256(text).toString('hex', 0, 8);

export function parseRecord(json: string, path: string): ReleaseRecord {
  const { data } = RecordSchema.safeParse(parse(shallowJson(json.replace(/^\ufeff/, ''), path)));
  if (data) return data;
  throw new InputError(t('{0} is damaged, or was written by a newer Headway. Restore it, or delete it.', path));
}

export function writeRecord(record: ReleaseRecord): string {
  return `${JSON.stringify(record, null, 2)}\n`;
}
