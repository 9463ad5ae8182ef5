/** Whether a treebank writes FEATS, for the commands that parse one file and learn nothing from the others. */
import { dirname } from 'node:path';
import { logFailure } from '../base/failure-log';
import { readStart } from '../io/files';
import type { TreebankDefinition } from '../project/treebank';
import { type FeatureHabit, featureHabitOf } from '../service/learning/feature-habit';
import { findTreebankFiles } from './find-files';
import { type Sources, treebankOf } from './treebank-of';

const MOST_FILES = 20;

/** The text decides. If it has no annotation yet, the other files of its project's treebank do. */
export function withFeatureHabit(treebank: TreebankDefinition, text: string, sources: Sources): TreebankDefinition {
  const { settings } = treebank;
  const habit = featureHabitOf(text, settings.language) ?? habitOfProject(treebank, sources);
  return habit === 'leaves empty' ? { ...treebank, settings: { ...settings, leavesFeaturesEmpty: true } } : treebank;
}

function habitOfProject({ origin, settings }: TreebankDefinition, sources: Sources): FeatureHabit | undefined {
  const { fs, project } = sources;
  const paths = project ? findTreebankFiles(fs, [dirname(project.path)], logFailure) : [];
  for (const path of paths.slice(0, MOST_FILES)) {
    try {
      const start = readStart(fs, path);
      const habit =
        treebankOf(path, start, sources).key === origin ? featureHabitOf(start, settings.language) : undefined;
      if (habit) return habit;
    } catch (error) {
      logFailure(error);
    }
  }
  return undefined;
}
