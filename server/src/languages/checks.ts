/** Each does nothing in another language. They stand apart from the table, which the rules themselves consult. */
import * as korean from './korean/checks';
import * as vietnamese from './vietnamese/checks';

export const LANGUAGE_CHECKS = [korean, vietnamese];
