import { t } from '@vscode/l10n';
import type { OpenedFormat } from '../format';
import { transcriptContent } from '../speech/tiers';
import { withParents } from '../speech/related-tiers';

export const elan: OpenedFormat = {
  name: 'elan',
  title: () => t('ELAN transcript (.eaf)'),
  notes: 'See [Speech](speech.md).',
  triedOn: 'real files',
  isRawText: true,
  recognises: ({ text }) => /^\s*</.test(text) && text.includes('<ANNOTATION_DOCUMENT'),
  open: async (source, choices) => {
    const { readElan } = await import('../speech/read-elan');
    const { tiers, sound = choices.sound } = readElan(source);
    return transcriptContent(withParents(tiers), sound, choices);
  },
};
