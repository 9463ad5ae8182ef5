import { expect, test, vi } from 'vitest';
import { NearbyViews } from '../../client/src/diagram/nearby-views';

const uri = 'file:///a.conllu';
const views = [8, 16, 0].map((firstLine) => ({ uri, version: 1, firstLine, lineCount: 8 }));

test('knows the sentences around the last one, in that version of that file', async () => {
  const ask = vi.fn(async () => views);
  const nearby = new NearbyViews(ask);
  expect(await nearby.fetchAround(views[0])).toEqual(views.slice(1));
  expect([7, 8, 23, 24].map((line) => nearby.at({ uri, line }, 1)?.firstLine)).toEqual([0, 8, 16, undefined]);
  expect(nearby.at({ uri, line: 8 }, 2)).toBeUndefined();
  expect(nearby.at({ uri: 'file:///b.conllu', line: 8 }, 1)).toBeUndefined();
  expect(await nearby.fetchAround(views[0])).toEqual([]);
  expect(ask).toHaveBeenCalledTimes(1);
});

test('drops an answer that was on its way when the views were outdated', async () => {
  const nearby = new NearbyViews(async () => views);
  const fetching = nearby.fetchAround(views[0]);
  nearby.forget();
  expect(await fetching).toEqual([]);
  expect(nearby.at({ uri, line: 8 }, 1)).toBeUndefined();
  expect(await nearby.fetchAround(views[0])).toHaveLength(2);
});

test('knows nothing when the server fails', async () => {
  const nearby = new NearbyViews(() => Promise.reject(new Error('closed')));
  expect(await nearby.fetchAround(views[0])).toEqual([]);
});
