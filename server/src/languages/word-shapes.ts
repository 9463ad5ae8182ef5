/** How a form is looked up and classed. Stored models and segmenters depend on the exact results. */
import { withToneOnSecond } from './vietnamese/tones';

const ALL_HANGUL = /^[\uac00-\ud7a3]+$/;

export function lookupForm(form: string): string {
  if (ALL_HANGUL.test(form)) return form;
  return withToneOnSecond(form.toLowerCase())
    .replace(/\d+/g, '0')
    .replace(/(?<=\p{L})_(?=\p{L})/gu, ' ');
}

export function shapeOf(form: string): string {
  if (ALL_HANGUL.test(form)) return 'o';
  return form
    .replace(/\p{Lu}/gu, 'A')
    .replace(/\p{Ll}/gu, 'a')
    .replace(/\p{Lo}/gu, 'o')
    .replace(/\d/g, '0')
    .replace(/(.)\1+/g, '$1')
    .slice(0, 8);
}
