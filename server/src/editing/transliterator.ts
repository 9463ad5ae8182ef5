/** Fills `Translit` from the forms and `LTranslit` from the lemmas. */
import { attribute, withAttribute } from '../conllu/attributes';
import { applyEdits, setCell } from '../conllu/edits';
import type { Sentence } from '../conllu/sentence';
import { supportFor } from '../languages/table';
import type { Language } from '../ud/language';
import type { Rewriter, Rewritten } from '../grew/rewriting/rewrite';

const SOURCES = [
  ['Translit', 'form'],
  ['LTranslit', 'lemma'],
] as const;
const OTHER_SCRIPT = /(?![\p{Script=Latin}\p{Script=Hangul}])\p{L}/u;

/** It changes nothing in a language that needs no transliteration. */
export function transliteratorFor({ code }: Language): Rewriter {
  return function* (sentence) {
    yield;
    return withTransliteration(sentence, code);
  };
}

function withTransliteration(sentence: Sentence, language: string): Rewritten {
  const transliterate = supportFor(language)?.transliterate;
  if (!transliterate || sentence.strays.length > 0) return { text: sentence.text, rules: [] };
  const rules: string[] = [];
  const edits = sentence.rows.flatMap((row) => {
    let { misc } = row;
    for (const [name, column] of SOURCES) {
      const value = transliterate(row[column]);
      const old = attribute(misc, name);
      // A value that spells Chinese characters knows more than we do.
      const stays = old === value || (old !== '' && OTHER_SCRIPT.test(value));
      if (stays || value === '_' || value.includes('|') || !row.canEdit('misc')) continue;
      misc = withAttribute(misc, name, value);
      rules.push(name);
    }
    return misc === row.misc ? [] : setCell(row, 'misc', misc);
  });
  return { text: applyEdits(sentence.text, edits), rules };
}
