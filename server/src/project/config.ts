/** The project file, headway.json. */
import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { InputError } from '../base/input-error';
import { RULES } from '../rules/catalogue';
import { SEVERITIES } from '../rules/rule';
import { isRegistered, languageCodes } from '../ud/language';
import { similarTo } from '../ud/similar';

export const CONFIG_FILE = 'headway.json';
export const CONFIG_FORMAT_VERSION = 1;

z.config(english());

const described = <Schema extends z.ZodMiniType>(schema: Schema, description: string): z.ZodMiniOptional<Schema> => {
  const optional = z.optional(schema);
  z.globalRegistry.add(optional, { description });
  return optional;
};
const Names = z
  .array(z.string().check(z.regex(/^\S+$/, 'must not be empty or contain whitespace')))
  .check(z.minLength(1));

export const ConfigSchema = z.strictObject({
  $schema: z.optional(z.string()),
  formatVersion: described(z.literal(CONFIG_FORMAT_VERSION), 'The version of this file format. 1 if left out.'),
  language: described(z.string(), 'A UD language code such as "ko" or "vi", or "ud" for none.'),
  model: described(
    z.string(),
    'A bundled model (ko-gsd, ko-kaist, ko-ksl, vi-vtb), or the path of a model file from this folder.',
  ),
  rules: described(
    z.record(z.string(), z.enum([...SEVERITIES, 'off'])),
    'Severities that differ from the default, by rule id.',
  ),
  labels: described(Names, "The project's own DEPREL labels, in place of UD's."),
  tags: described(Names, 'The project\'s own UPOS tags, in place of UD\'s. Include "_" if words need none.'),
});

export type Config = z.infer<typeof ConfigSchema>;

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
  const data: unknown = parse(source, errors, { allowTrailingComma: true });
  if (errors.length > 0) {
    const line = source.slice(0, errors[0].offset).split('\n').length;
    throw fail(`not valid JSON on line ${line} (${printParseErrorCode(errors[0].error)})`);
  }
  const version = z.object({ formatVersion: z.number() }).safeParse(data).data?.formatVersion ?? 1;
  if (version > CONFIG_FORMAT_VERSION) throw fail(`format version ${version} needs a newer Headway`);

  const { data: config, error } = ConfigSchema.safeParse(data);
  if (!config) throw fail([error.issues[0].path.join('.'), error.issues[0].message].filter(Boolean).join(': '));
  const languageProblem = config.language === undefined ? undefined : checkLanguageCode(config.language);
  if (languageProblem) throw fail(languageProblem);
  const unknownRule = Object.keys(config.rules ?? {}).find((id) => !RULES.has(id));
  if (unknownRule !== undefined) throw fail(unknownName('rule', unknownRule, RULES.keys()));
  return config;
}
