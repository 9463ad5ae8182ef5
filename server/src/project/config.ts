/** The project file, headway.json. */
import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { InputError } from '../base/input-error';
import { RULES } from '../rules/catalogue';
import { SEVERITIES } from '../rules/rule';
import type { Inventory } from '../ud/inventory';
import { isRegistered, languageCodes } from '../ud/language';
import { similarTo } from '../ud/similar';
import { shallowJson } from '../conllu/limits';

export const CONFIG_FILE = 'headway.json';
export const CONFIG_FORMAT_VERSION = 3;
/** A project without batches is written in this format, which colleagues with the last release can read. */
export const FORMAT_WITHOUT_BATCHES = 2;

z.config(english());

const described = <Schema extends z.ZodMiniType>(schema: Schema, description: string): z.ZodMiniOptional<Schema> => {
  const optional = z.optional(schema);
  z.globalRegistry.add(optional, { description });
  return optional;
};
const Name = z.string().check(z.regex(/^\S+$/, 'must not be empty or contain whitespace'));
const Names = z.array(Name).check(z.minLength(1));
const inventoryOf = (item: z.ZodMiniString<string>, removed = item): z.ZodMiniType<Inventory> =>
  z.union(
    [
      z.array(item).check(z.minLength(1)),
      z.strictObject({ add: z.optional(z.array(item)), remove: z.optional(z.array(removed)) }),
    ],
    'must be a list, or have the lists "add" and "remove"',
  );
const Feature = z.string().check(z.regex(/^[^\s=|]+=[^\s=|,]+$/, 'must be like Case=Nom'));

/** At the top of the file these hold for every treebank that does not say otherwise. */
const TREEBANK_SETTINGS = {
  language: described(z.string(), 'A UD language code such as "ko" or "vi", or "ud" for none.'),
  model: described(
    z.string(),
    'A bundled model (ko-gsd, ko-kaist, ko-ksl, ko-ud, vi-vtb), or the path of a model file from this folder.',
  ),
  rules: described(
    z.record(z.string(), z.enum([...SEVERITIES, 'off'])),
    'Severities that differ from the default, by rule id.',
  ),
  guidelines: described(
    z.array(z.string().check(z.minLength(1))),
    "Files of the project's own rules (.grs), from this folder.",
  ),
  safeFixes: described(
    z.array(z.string()),
    "The project's own rules whose fixes have one right answer, and may run on save.",
  ),
  toUd: described(
    z.string().check(z.minLength(1)),
    'A file of rules (.grs) whose strategy main runs on each draft in UD.',
  ),
  words: described(
    z.string().check(z.minLength(1)),
    'A file that says how raw text is cut: one word a line, or several with | between them.',
  ),
  pages: described(
    z.string().check(z.minLength(1)),
    'A Markdown file, or a folder of them, about the labels and tags.',
  ),
  secondOpinion: described(
    z.string().check(z.minLength(1)),
    "Another analysis of the same text, such as another parser's, for the review and the diagram.",
  ),
  scheme: described(z.enum(['ud', 'sud']), 'With "sud", the labels are those of Surface-Syntactic UD.'),
  labels: described(
    inventoryOf(Name),
    "The project's DEPREL labels: a list of all, or those to add to UD's and to remove.",
  ),
  xpos: described(
    inventoryOf(Name),
    "The tags that XPOS may have: a list of all, or those to add to Korean's usual ones and to remove.",
  ),
  features: described(
    inventoryOf(Feature, Name),
    "The project's features, such as Case=Nom: a list of all, or those to add to UD's and to remove.",
  ),
  tags: described(Names, 'The project\'s own UPOS tags, in place of UD\'s. Include "_" if words need none.'),
};

const TreebankEntry = z.strictObject({
  files: described(
    z.array(z.string().check(z.minLength(1))),
    'Its files and folders, from this folder, with *, ? and ** as wildcards. If left out, all files of its language.',
  ),
  ...TREEBANK_SETTINGS,
});

export const BATCH_MODES = ['blind', 'exercise'] as const;
export type BatchMode = (typeof BATCH_MODES)[number];

const Path = z.string().check(z.minLength(1));
const Batch = z.strictObject({
  source: Path,
  mode: described(
    z.enum(BATCH_MODES),
    'A blind batch gets no suggestions. Neither does an exercise, for which the source is the reference.',
  ),
  files: z.record(z.string(), Path),
  record: described(Path, 'The sentences as they were handed out. Adjudication needs it to tell who has changed what.'),
  takenBack: described(z.array(z.string()), 'The annotators whose unfinished sentences are free again.'),
});

export const ConfigSchema = z.strictObject({
  $schema: z.optional(z.string()),
  formatVersion: described(
    z.literal([1, FORMAT_WITHOUT_BATCHES, CONFIG_FORMAT_VERSION]),
    'The version of this file format.',
  ),
  ...TREEBANK_SETTINGS,
  treebanks: described(
    z.record(z.string(), TreebankEntry),
    'Several treebanks in this folder, by name. A file belongs to the first that takes it.',
  ),
  statuses: described(z.boolean(), "Write each sentence's status and annotator into its comments as one works."),
  doneStatuses: described(
    z.array(z.string()),
    'The statuses that a released sentence may have, in place of "annotated", "reviewed" and "", which stands for none.',
  ),
  batches: described(z.array(Batch), "The work that has been handed out: its source, and each annotator's copy."),
});

export type Config = z.infer<typeof ConfigSchema>;
export type TreebankEntry = z.infer<typeof TreebankEntry>;

export function unknownName(kind: string, name: string, known: Iterable<string>): string {
  const similar = similarTo(name, known);
  return `unknown ${kind} "${name}"${similar.length > 0 ? ` (did you mean ${similar.join(', ')}?)` : ''}`;
}

export function checkLanguageCode(code: string): string | undefined {
  return isRegistered(code)
    ? undefined
    : `${unknownName('language', code, languageCodes())}; use "ud" for a language that UD has not registered`;
}

/** Comments and trailing commas are allowed, as in VS Code's own settings. */
export function parseConfig(text: string, path: string): Config {
  const fail = (cause: string): InputError => new InputError(`${path}: ${cause}`);
  const errors: ParseError[] = [];
  const source = text.replace(/^\ufeff/, '');
  const data: unknown = parse(shallowJson(source, path), errors, { allowTrailingComma: true });
  if (errors.length > 0 && /^<{7}/m.test(source))
    throw fail('it has a git conflict; keep the entries of both sides, and delete the markers');
  if (errors.length > 0) {
    const line = source.slice(0, errors[0].offset).split('\n').length;
    throw fail(`not valid JSON on line ${line} (${printParseErrorCode(errors[0].error)})`);
  }
  const version = z.object({ formatVersion: z.number() }).safeParse(data).data?.formatVersion ?? 1;
  if (version > CONFIG_FORMAT_VERSION) throw fail(`format version ${version} needs a newer Headway`);

  const { data: config, error } = ConfigSchema.safeParse(data);
  if (!config) throw fail([error.issues[0].path.join('.'), error.issues[0].message].filter(Boolean).join(': '));
  const problem = problemIn(config);
  if (problem) throw fail(problem);
  for (const [name, entry] of Object.entries(config.treebanks ?? {})) {
    const own = entry.files || entry.language ? problemIn(entry) : 'it needs "files" or "language"';
    if (own) throw fail(`treebanks.${name}: ${own}`);
  }
  return config;
}

function problemIn({ language }: TreebankEntry): string | undefined {
  return language === undefined ? undefined : checkLanguageCode(language);
}

/** `own` are the ids of the project's own rules. */
export function checkRuleNames(
  { rules = {}, safeFixes = [] }: TreebankEntry,
  own: readonly string[],
): string | undefined {
  const unknownRule = Object.keys(rules).find((id) => !RULES.has(id) && !own.includes(id));
  if (unknownRule !== undefined) return unknownName('rule', unknownRule, [...RULES.keys(), ...own]);
  const unknownFix = safeFixes.find((id) => !own.includes(id));
  return unknownFix && `safeFixes: ${unknownName('rule of the guidelines', unknownFix, own)}`;
}
