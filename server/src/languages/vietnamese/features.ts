/** Vietnamese FEATS, as far as UD's register allows. Only words of closed classes have any. */
import type { FeatureRule } from '../feature-rules';

function listed(name: string, upos: string, words: string, features: string): FeatureRule {
  return { name, upos: upos.split(' '), lemma: words, features };
}

export const FEATURE_RULES: readonly FeatureRule[] = [
  listed('first_singular', 'PRON', 'tôi|tui|tao|tớ', 'Number=Sing|Person=1|PronType=Prs'),
  listed('first_plural', 'PRON', '(chúng|bọn|tụi) (tôi|tui|ta|tao|tớ|mình)', 'Number=Plur|Person=1|PronType=Prs'),
  listed('first_person', 'PRON', 'ta', 'Person=1|PronType=Prs'),
  listed('second_singular', 'PRON', 'mày|mi|ngươi', 'Number=Sing|Person=2|PronType=Prs'),
  listed('second_plural', 'PRON', '(chúng|bọn|tụi) (mày|bay)', 'Number=Plur|Person=2|PronType=Prs'),
  listed('third_singular', 'PRON', 'nó|hắn|y|gã|(ông|bà|anh|chị|cô) (ta|ấy)', 'Number=Sing|Person=3|PronType=Prs'),
  listed('third_plural', 'PRON', 'họ|chúng|(chúng|bọn|tụi) nó|bọn (họ|chúng)', 'Number=Plur|Person=3|PronType=Prs'),
  listed('reflexive', 'PRON', 'tự|bản thân|đích thân', 'PronType=Prs|Reflex=Yes'),
  listed('reciprocal', 'PRON', 'nhau', 'PronType=Rcp'),
  listed(
    'demonstrative',
    'PRON DET',
    'này|nay|đây|đó|đấy|ấy|kia|nọ|vậy|vầy|thế|bây giờ|bấy giờ|giờ đây|bấy nhiêu|bấy lâu',
    'PronType=Dem',
  ),
  listed(
    'interrogative',
    'PRON DET',
    'ai|gì|chi|nào|đâu|sao|thế nào|tại sao|vì sao|bao|bao giờ|bao nhiêu|bao lâu',
    'PronType=Int',
  ),
  listed('total', 'PRON DET', 'cả|tất cả|mọi|mỗi|từng|toàn|toàn bộ|toàn thể', 'PronType=Tot'),
  listed('plural_marker', 'DET', 'những|các', 'Number=Plur|PronType=Art'),
  listed('indefinite_pronoun', 'PRON', 'người ta|ai đó|gì đó|đâu đó|đây đó', 'PronType=Ind'),
  // The determiners that are left give a quantity, and the pronouns are mostly kinship terms of any person.
  { name: 'quantifier', upos: ['DET'], features: 'PronType=Ind' },
  { name: 'other_pronoun', upos: ['PRON'], features: 'PronType=Prs' },
  listed('ordinal', 'NUM', 'nhất|nhì|thứ .*', 'NumType=Ord'),
  { name: 'cardinal', upos: ['NUM'], features: 'NumType=Card' },
  listed('negation', 'ADV PART', 'không|chưa|chẳng|chả|đừng|chớ|không hề|chẳng hề|chưa hề', 'Polarity=Neg'),
  listed('negative_auxiliary', 'AUX', 'không thể|chưa thể', 'Polarity=Neg'),
];
