/** Common short forms and playful spellings of chat and comments. The list is model-made. */

const FORMS_BY_WORD: Readonly<Record<string, string>> = {
  không: 'k ko kg kh khg hk hok hong khum',
  được: 'đc dc đk',
  gì: 'j',
  vậy: 'v z zậy dzậy',
  rồi: 'r rùi ròi',
  tôi: 't',
  mày: 'm',
  mình: 'mk mik',
  em: 'e',
  anh: 'a',
  chị: 'c',
  bạn: 'b bn',
  người: 'ng ngừi',
  'người ta': 'ngta',
  'người yêu': 'ny',
  'mọi người': 'mn mng',
  vợ: 'vk',
  chồng: 'ck',
  với: 'vs zới',
  cũng: 'cx cg',
  nhưng: 'nhg nhma',
  biết: 'bt bít',
  giờ: 'h',
  'bây giờ': 'bh',
  'như thế nào': 'ntn',
  'hôm nay': 'hnay',
  'hôm qua': 'hqua',
  trước: 'trc',
  nhiều: 'nhìu',
  quá: 'wá',
  yêu: 'iu',
  thích: 'thik',
  phải: 'fải',
  luôn: 'lun',
  thôi: 'thui',
  chưa: 'chx',
  'bình thường': 'bthg',
  'điện thoại': 'đt',
  'sản phẩm': 'sp',
  'nhân viên': 'nv',
  'khách sạn': 'ks',
  'học sinh': 'hs',
  'sinh viên': 'sv',
  'nói chuyện': 'nch',
  'trả lời': 'trl',
  'xin lỗi': 'xl',
  'cảm ơn': 'tks',
};

const WORDS = new Map(
  Object.entries(FORMS_BY_WORD).flatMap(([word, forms]) => forms.split(' ').map((form) => [form, word] as const)),
);

/** Undefined unless the syllable at that index is a short form there. */
export function expansionAt(syllables: readonly string[], index: number): string | undefined {
  const text = syllables[index];
  // A capital letter is a name or an initial, unless it only starts a longer form at the start of the sentence.
  const word = WORDS.get(index === 0 && /^(\p{Lu}\p{Ll}|K$)/u.test(text) ? text.toLowerCase() : text);
  if (word === undefined) return undefined;
  // After a number it is a unit, as in 5 m or 2 kg. Before a bracket it marks an item of a list.
  const isUnit = index > 0 && /^([\d/]|mét$)/.test(syllables[index - 1]) && /^(m|h|k|kg|t)$/.test(text);
  return isUnit || /^[)/]$/.test(syllables.at(index + 1) ?? '') ? undefined : word;
}
