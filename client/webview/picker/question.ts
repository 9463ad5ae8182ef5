/** What the picker asks, and which of the options fit a typed text. */
import type { NodeColumn } from '../../../server/src/diagram/model';
import type { Option } from '../../../server/src/protocol/sentence';

/** The part of the drawing beside which the picker opens: the arc's label if it is drawn, or else the node's cell. */
export interface Anchor {
  readonly node: number;
  readonly column?: NodeColumn;
  readonly arc?: number;
}

export interface Choice extends Option {
  /** Set where the list says what the option does. Typing does not find such an option. */
  readonly title?: string;
}

export interface Question {
  readonly title: string;
  readonly anchor: Anchor;
  readonly value?: string;
  readonly options?: readonly Choice[];
  /** Whether the answer must be one of the options. */
  readonly isClosed?: boolean;
  /** For a closed list: what to do about a value that it lacks. */
  readonly advice?: string;
  /** For a closed list: an option for a typed value that it lacks. Enter alone never takes it, since it may be a slip. */
  readonly addition?: (typed: string) => Choice | undefined;
  /** The options complete the last item of a list with bars, or replace the list if they are whole. */
  readonly isList?: boolean;
  /** Set where the answer is a word of the language, which takes the input method. All else takes Latin keys. */
  readonly word?: { readonly language: string; readonly form: string };
  /** Gives a typed tag the case that the treebank has. The result is offered first, and the up arrow turns it down. */
  readonly spelling?: (typed: string) => string;
  /** Says what is wrong with an answer, which keeps the box open. */
  readonly objection?: (value: string) => string | undefined;
  readonly answer: (value: string) => void;
}

const MOST_SHOWN = 60;

/** The options that are the text, then those that start with it, then those that contain it. */
export function optionsLike(text: string, options: readonly Choice[]): Choice[] {
  const typed = text.toLowerCase().normalize();
  const fit = ({ value }: Choice): number => {
    const lower = value.toLowerCase();
    return [value === text, lower === typed, lower.startsWith(typed), lower.includes(typed)].indexOf(true);
  };
  return options
    .filter((option) => fit(option) >= 0 && (option.title === undefined || text === ''))
    .sort((a, b) => fit(a) - fit(b))
    .slice(0, MOST_SHOWN);
}
