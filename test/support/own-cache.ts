/** Runs before each test file, so that what one learns reaches neither another nor the user's own cache. */
import { folderWith } from './folders';

process.env.HEADWAY_CACHE = folderWith();
process.env.HEADWAY_STATE = folderWith();
