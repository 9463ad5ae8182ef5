export function isPunctuation(form: string): boolean {
  return /^\p{P}+$/u.test(form);
}
