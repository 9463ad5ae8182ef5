export const RULES_LANGUAGE_ID = 'grew';
