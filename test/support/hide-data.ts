/** Runs before each test file, so that a test that has not declared the outside data fails on every machine. */
import { DATA_LINK } from './outside-data';

process.env.HEADWAY_DATA = DATA_LINK;
