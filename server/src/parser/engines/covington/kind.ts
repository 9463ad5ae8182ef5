import { perceptronKind } from '../perceptron';
import { covingtonFeatures } from './features';
import { covington } from './system';

/** Greedy search with the dynamic oracle is the more accurate here: a beam compares parses of very different lengths. */
export const COVINGTON = perceptronKind({ ...covington, features: covingtonFeatures }, 1);
