import { expect } from 'vitest';
import { TeamProject, withoutDigests } from './project';
import { signed } from './team';

export const reviewed = (text: string, names = 'a, b') => signed(text, 'status = reviewed', `annotator = ${names}`);
export const disputed = (text: string, names = 'a, b') => signed(text, `annotator = ${names}`);

/** Hands the source out to a, b and so on, who save these copies. */
export async function finished(source: string, copies: string[], plan = {}) {
  const team = new TeamProject(source);
  const names = copies.map((_, i) => 'abc'[i]);
  await team.handOut(names.join(), plan);
  names.forEach((name, i) => team.write(name, copies[i]));
  return team;
}

export async function resultOf(team: TeamProject) {
  await team.adjudicate();
  const first = team.source;
  await team.adjudicate();
  expect(team.source).toBe(first);
  return withoutDigests(first);
}
