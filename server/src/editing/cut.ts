/** Where to split a form. Both the diagram and the text editor ask in the same way. */
const CUT_MARK = '|';

/** A form is cut without asking after its first syllable if it has spaces, or else before the punctuation at its end. */
export function obviousCut(form: string): number | undefined {
  return form.includes(' ') ? form.indexOf(' ') : /(?<=\p{L})\p{P}+$/u.exec(form)?.index;
}

/**
 * The ways to cut the form, with the mark in place. Cuts at a space come first, and all go from the end, where particles
 * are. A form with spaces has shown where its syllables end, so it is not cut between two letters.
 */
export function possibleCuts(form: string): { label: string; offset: number }[] {
  const isInSyllable = (index: number): boolean => /^[\p{L}\p{M}]{2}$/u.test(form.slice(index - 1, index + 1));
  const letters = [...new Intl.Segmenter().segment(form)].filter(
    ({ index }) => index > 0 && form[index - 1] !== ' ' && !(form.includes(' ') && isInSyllable(index)),
  );
  const atSpace = ({ segment }: Intl.SegmentData): number => Number(segment === ' ');
  return letters
    .reverse()
    .sort((a, b) => atSpace(b) - atSpace(a))
    .map(({ index }) => ({
      label: `${form.slice(0, index)} ${CUT_MARK} ${form.slice(index).trimStart()}`,
      offset: index,
    }));
}
