import { expect, test, vi } from 'vitest';
import { Mirror } from '../../server/src/host/web/mirror';
import { pathOf, uriOf } from '../../server/src/host/web/paths';

const entryOf = (text: string, known = text.length) => ({
  isFolder: false,
  size: text.length,
  modified: 1,
  bytes: Buffer.from(text.slice(0, known)),
});

function mirrorOf(files: Record<string, string>, change = undefined) {
  const calls = [];
  const mirror = new Mirror({
    load: async (path) => calls.push(path) && new Map([[path, entryOf(files[path])]]),
    change: change ?? (async (made) => void calls.push(made)),
  });
  mirror.update(new Map(Object.entries(files).map(([path, text]) => [path, entryOf(text, 2)])));
  return { mirror, calls };
}

test.each(['vscode-vfs://github/a/b/%EB%A7%90%20%231.conllu', 'file:///a/b.conllu', 'vscode-remote://127.0.0.1:80/a'])(
  '%s has a path that leads back to it',
  (uri) => expect(uriOf(pathOf(uri))).toBe(uri),
);

test("a file's start needs no fetch", () => {
  const { mirror, calls } = mirrorOf({ '/a/b': 'whole' });
  const [start] = mirror.readPieces('/a/b', 100);
  expect([String(start), calls, mirror.list('/a')]).toEqual(['wh', [], [{ name: 'b', isFolder: false }]]);
});

test('work that has missed a file is done again, before later work', async () => {
  const { mirror } = mirrorOf({ '/a': 'first' });
  const done = [];
  const lenient = () => {
    try {
      return String(mirror.read('/a'));
    } catch {
      return 'nothing';
    }
  };
  await Promise.all(
    [lenient, () => 'second'].map((work) => mirror.whenLoaded(work).then((result) => done.push(result))),
  );
  expect(done).toEqual(['first', 'second']);
});

test('a new file is there at once, is passed on, and is not created twice', () => {
  const { mirror, calls } = mirrorOf({});
  mirror.create('/a/b', '말');
  expect(() => mirror.create('/a/b', 'other')).toThrow('exists already');
  expect([String(mirror.read('/a/b')), calls]).toMatchObject(['말', [{ kind: 'create', path: '/a/b' }]]);
});

test('a write ends when the real file has been written, and fails if that does', async () => {
  const answers = [];
  const { mirror } = mirrorOf({}, () => new Promise((resolve) => answers.push(resolve)));
  const done = vi.fn();
  const first = mirror.whileLocked([], () => mirror.replace('/a', 'one')).then(done);
  await new Promise(setImmediate);
  expect(done).not.toHaveBeenCalled();
  answers[0](undefined);
  await first;

  const second = mirror.whileLocked([], () => mirror.replace('/a', 'two'));
  answers[1]('cannot write /a: it is read-only');
  await expect(second).rejects.toThrow('read-only');
});
