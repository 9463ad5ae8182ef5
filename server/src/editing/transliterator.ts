/** Fills `Translit` from the forms, `LTranslit` from the lemmas, and `# translit` from the text. */
import { attribute, withAttribute } from '../conllu/attributes';
import { commentValue, nameOfComment, setComment } from '../conllu/comments';
import { applyEdits, type Edit, insertLineBefore, setCell } from '../conllu/edits';
import type { Sentence } from '../conllu/sentence';
import { supportFor } from '../languages/table';
import { type Transliterate, TRANSLITERATED } from '../languages/transliteration';
import type { Language } from '../ud/language';
import type { Rewriter, Rewritten } from '../grew/rewriting/rewrite';

const OTHER_SCRIPT = /(?![\p{Script=Latin}\p{Script=Hangul}])\p{L}/u;

/** It changes nothing in a language that needs no transliteration. */
export function transliteratorFor({ code }: Language): Rewriter {
  return function* (sentence) {
    yield;
    return transliterated(sentence, code);
  };
}

function transliterated(sentence: Sentence, language: string): Rewritten {
  const transliterate = supportFor(language)?.transliterate;
  if (!transliterate || sentence.strays.length > 0) return { text: sentence.text, rules: [] };
  const rules: string[] = [];
  const edits = sentence.rows.flatMap((row) => {
    let { misc } = row;
    for (const [name, column] of TRANSLITERATED) {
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
  const comment = commentEdits(sentence, transliterate);
  if (comment.length > 0) rules.push('# translit');
  return { text: applyEdits(sentence.text, [...comment, ...edits]), rules };
}

/** A new comment stands right after the text, as in UD's treebanks. */
function commentEdits(sentence: Sentence, transliterate: Transliterate): Edit[] {
  const comment = sentence.comments.find((each) => nameOfComment(each) === 'text');
  const value = transliterate(commentValue(sentence, 'text') ?? '');
  const next = comment && sentence.lines.at(comment.index + 1);
  if (!next || value === '' || sentence.rows.length === 0) return [];
  if (commentValue(sentence, 'translit') === undefined)
    return insertLineBefore(sentence, next, `# translit = ${value}`);
  return OTHER_SCRIPT.test(value) ? [] : setComment(sentence, 'translit', value);
}
