import type { LanguageSupport } from '../support';
import { FEATURE_RULES } from './features';
import { readingsOf } from './informal';
import { SEGMENTATION } from './segmentation';
import { VIETNAMESE_UPOS, withSpaces } from './source-tags';

export const VIETNAMESE = {
  code: 'vi',
  models: ['vi-vtb'] as const,
  features: { model: 'vi-vtb', rules: FEATURE_RULES },
  // Letters that other Latin alphabets lack. Yoruba and Igbo share ẹ, ị, ọ and ụ.
  script: { letters: /[ơưạảấ-ặẻ-ệỉỏ-ợủ-ựỵỷ]|(?:[ịọẹụ](?:[cpt]|ng|nh|ch)|ông)(?!\p{L})/iu, share: 0.08 },
  needsJoiners: false,
  segmentation: SEGMENTATION,
  readingsOf,
  schemes: ['bktreebank', 'vndt'],
  classOf: (_, xpos) => VIETNAMESE_UPOS.get(xpos),
  respell: withSpaces,
} satisfies LanguageSupport;
