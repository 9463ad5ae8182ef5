import type { CheckSettings } from '../rules/options';
import type { Page } from './pages';

/** The treebank that a file belongs to. `io/treebank-of.ts` alone decides that. */
export interface TreebankDefinition {
  /** The same for all its files. */
  readonly key: string;
  /** Its name in the project file, or else the one that its files have in UD. Empty if it has neither. */
  readonly name: string;
  readonly settings: CheckSettings;
  /** The model that has been named for it. Without one, the bundled model that suits it is started from. */
  readonly model: string | undefined;
  readonly pages: readonly Page[];
  /** The path of the project file. */
  readonly project: string | undefined;
}
