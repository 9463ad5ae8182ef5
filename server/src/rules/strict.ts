/** The settings under which Headway gives the official validator's verdict. */
import { RULES } from './catalogue';
import type { CheckSettings } from './options';

/** Of Headway's own rules only the errors stay, since each of them stands for official ones. */
export function strictSettings(language: string): CheckSettings {
  const advice = [...RULES].filter(([, { own, severity }]) => own && severity !== undefined);
  return { language, rules: Object.fromEntries(advice.map(([id]) => [id, 'off'])), isStrict: true };
}
