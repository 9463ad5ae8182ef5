/** The page of places, without its DOM. */
import { expect, test } from 'vitest';
import { actionFor } from '../../client/webview/places/keys';
import { PlacesState } from '../../client/webview/places/state';

const row = (key: string, ...values: string[]) => ({
  key,
  values,
  context: ['a b', key, 'c'],
  proposals: [`to ${key}`],
  canDismiss: key !== 'r3',
});
const ROWS = [row('r1', 'obl', 'X'), row('r2', 'obj', 'X'), row('r3', 'obj', '=Y'), row('r4', 'obj', 'X')];

function page(kind: string, groupBy: number[] = [], kept = undefined) {
  const requests = [];
  const state = new PlacesState(
    {
      post: (message) => message.type === 'request' && requests.push(message.request),
      keep: () => undefined,
      render: () => undefined,
    },
    kept,
  );
  const show = (rows = ROWS, isNew = false) =>
    state.receive({
      type: 'list',
      request: { kind },
      list: { fields: ['Label', 'Tag'], shown: [], groupBy, rows },
      isNew,
      buttons: [],
    });
  const press = (keys: string) => {
    for (const key of keys.split(' '))
      state.act(actionFor(state, { code: key.replace('Ctrl+', ''), ctrlKey: key.includes('Ctrl+') }));
  };
  show(ROWS, !kept);
  return { state, requests, show, press };
}

test('ticks survive a new list and a reload', () => {
  const { state, press, show } = page('preview');
  press('ArrowDown Space');
  show([row('r0', 'obl', 'X'), ...ROWS]);
  const reloaded = page('preview', [], JSON.parse(JSON.stringify(state.kept)));
  reloaded.press('Ctrl+Enter');
  expect(reloaded.requests[0].taken.map(({ key }) => key)).toEqual(['r1', 'r3', 'r4']);
});

test.each([
  ['its id', [row('r0', 'obl', 'X'), ROWS[0], { ...ROWS[1], key: 'new' }], ['r0', 'r1']],
  ['its id and its words', [ROWS[0], row('new', 'obj', 'X'), ROWS[2]], ['r1', 'r3']],
])('a sentence stays unticked after an edit of %s', (_, rows, expected) => {
  const { press, show, requests } = page('preview');
  press('ArrowDown Space');
  show(rows);
  press('Ctrl+Enter');
  expect(requests[0].taken.map(({ key }) => key)).toEqual(expected);
});

test('one key dismisses a group, and keys that come meanwhile wait for the new list', () => {
  const { state, requests, press, show } = page('review', [0]);
  press('ArrowDown ArrowDown KeyD Enter');
  expect(requests).toEqual([{ type: 'dismiss', keys: ['r2', 'r4'] }]);
  show([ROWS[0], ROWS[2]]);
  state.receive({ type: 'done', message: '' });
  expect(requests[1].taken).toEqual([{ key: 'r3', title: 'to r3' }]);
});

test('a search is counted by two fields with the largest group first, and its CSV has every row as text', () => {
  const { state, requests, press } = page('search', [0, 1]);
  expect([state.showsTable, state.items.map(({ label, rows }) => `${label} ${rows.length}`)]).toEqual([
    true,
    ['obj 3', 'X 2', '=Y 1', 'obl 1', 'X 1'],
  ]);
  state.goToCell('obj', '=Y');
  expect(state.item.key).toBe('r3');
  press('KeyC');
  expect(requests[0].csv.split('\n').slice(0, 5)).toEqual([
    'Before,Match,After,Value,Proposal,Label,Tag',
    'a b,r2,c,,to r2,obj,X',
    'a b,r4,c,,to r4,obj,X',
    `a b,r3,c,,to r3,obj,"'=Y"`,
    'a b,r1,c,,to r1,obl,X',
  ]);
});
