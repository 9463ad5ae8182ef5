/**
 * What a team's files were like earlier: the sentences of a batch as they were handed out, and the annotators' versions that
 * adjudication has taken. Merging three ways needs both. Each is JSON, a value a line.
 */
import { parse } from 'jsonc-parser';
import * as z from 'zod/mini';
import { host } from '#host';
import { shallowJson } from '../conllu/limits';

export const RECORDS_FOLDER = '_records';

const FORMAT_VERSION = 1;
const DIGEST_LENGTH = 10;

const HandedSentence = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  to: z.array(z.string()),
  text: z.string(),
});
const TakenLine = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  versions: z.array(z.object({ annotator: z.string(), text: z.string() })),
});
const ScoreLine = z.object({ formatVersion: z.literal(FORMAT_VERSION), sentence: z.string(), score: z.string() });

/** `text` is the source's, with the analysis that a blind copy does not get. */
export type HandedSentence = Omit<z.infer<typeof HandedSentence>, 'formatVersion'>;
export type TakenVersions = z.infer<typeof TakenLine>['versions'];

export const recordLine = (value: object): string => `${JSON.stringify({ ...value, formatVersion: FORMAT_VERSION })}\n`;

/** A line that git's markers or an accident have spoilt is passed over. */
function valuesIn<Value>(text: string, schema: z.ZodMiniType<Value>): Value[] {
  return text.split('\n').flatMap((line) => schema.safeParse(parse(shallowJson(line))).data ?? []);
}

export const handedSentencesIn = (text: string): HandedSentence[] => valuesIn(text, HandedSentence);

/** The first score that the sentence got. */
export function scoreIn(text: string, sentence: string): string | undefined {
  return valuesIn(text, ScoreLine).find((line) => line.sentence === sentence)?.score;
}

export function digestOf(versions: TakenVersions): string {
  return host.sha256(JSON.stringify(versions)).toString('hex').slice(0, DIGEST_LENGTH);
}

/** Lines are only ever added, so one that was written for an edit that is then undone does no harm. */
export class TakenRecord {
  /** The lines that are not in the file yet, by their digest. */
  readonly added = new Map<string, string>();
  private lines: Map<string, string> | undefined;

  constructor(private readonly read: () => string) {}

  versionsFor(digest: string): TakenVersions | undefined {
    return valuesIn(this.known.get(digest) ?? '', TakenLine).at(0)?.versions;
  }

  add(versions: TakenVersions): string {
    const digest = digestOf(versions);
    if (!this.known.has(digest)) this.added.set(digest, recordLine({ digest, versions }));
    return digest;
  }

  /** Parsing every line of a large record would take seconds, so each starts with its digest. */
  private get known(): Map<string, string> {
    const start = '{"digest":"'.length;
    this.lines ??= new Map(
      this.read()
        .split('\n')
        .map((line) => [line.slice(start, start + DIGEST_LENGTH), line]),
    );
    return this.lines;
  }
}
