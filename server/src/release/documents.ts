/** Writes the README and the licence of a release. What only the user can know is left to fill in. */
import { t } from '@vscode/l10n';
import { escapeText } from 'entities';
import {
  type DataFacts,
  fieldsFor,
  GIVEN_FIELDS,
  GIVEN_OPTIONS,
  type GivenMetadata,
  metadataIn,
  metadataStart,
  TO_FILL,
  valuesOfData,
} from './metadata';
import { LICENSE_FILE } from './repository-rules';
import { knownFirstRelease } from './ud-versions';

const BLOCK_START = '=== Machine-readable metadata (DO NOT REMOVE!) ================================';

/** A document with the values that were given, and a sentence about each value that it could not take. */
export interface Updated {
  readonly text: string;
  readonly notes: readonly string[];
}

export function newReadme(facts: DataFacts): string {
  const known = valuesOfData(facts);
  const first = knownFirstRelease(facts.repository);
  if (first) known.set('Data available since', first);
  const fields = Array.from(
    fieldsFor(facts),
    ([name, { expected }]) => `${name}: ${known.get(name) ?? `${TO_FILL} (${expected})`}`,
  );
  return `# Summary

${TO_FILL}: the treebank in one or two sentences, of 40 to 500 characters.

# Introduction

${TO_FILL}: where the texts come from, how they were annotated, and whether their genres can be told by sentence ids.

# Acknowledgments

${TO_FILL}: whom to thank, and what to cite.

# Changelog

* ${TO_FILL}: the date and version of this release, and what is new in it.

<pre>
${BLOCK_START}
${fields.join('\n')}
${'='.repeat(BLOCK_START.length)}
</pre>
`;
}

/** `written` are the values that Headway wrote earlier. Any other value is the user's, and stays. */
export function updatedReadme(readme: string, given: GivenMetadata, written: GivenMetadata): Updated {
  const present = metadataIn(readme);
  const start = Math.max(0, metadataStart(readme));
  let block = readme.slice(start);
  const notes: string[] = [];
  for (const option of GIVEN_OPTIONS) {
    const field = GIVEN_FIELDS[option];
    const old = present.get(field);
    const value = given[option];
    if (value === undefined || old === value || old === escapeText(value)) continue;
    if (old === '' || old?.includes(TO_FILL) || old === escapeText(written[option] ?? ''))
      block = block.replace(new RegExp(`^${field}:.*`, 'm'), () => `${field}: ${escapeText(value)}`);
    else notes.push(t('"{0}" was not changed, because Headway did not write it. Change it in the README.', field));
  }
  return { text: readme.slice(0, start) + block, notes };
}

export function newLicense(name?: string): string {
  return name === undefined
    ? `${TO_FILL}: the licence of this treebank. It must allow for that of its texts.\n`
    : `This treebank is licensed under ${name}.\n`;
}

export function updatedLicense(license: string, given: GivenMetadata, written: GivenMetadata): Updated {
  if (given.license === undefined) return { text: license, notes: [] };
  const own = [undefined, given.license, written.license].map((name) => newLicense(name).trim());
  if (own.includes(license.trim())) return { text: newLicense(given.license), notes: [] };
  const note = t(
    '{0} was not changed, because Headway did not write it. Make sure that it is {1}.',
    LICENSE_FILE,
    given.license,
  );
  return { text: license, notes: given.license === written.license ? [] : [note] };
}
