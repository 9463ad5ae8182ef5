import { expect, test } from 'vitest';
import { formatShare } from '../../server/src/base/share';

test.each([
  [1, '100%'],
  [299 / 300, '99%'],
  [0.724, '72%'],
  [1 / 300, '1%'],
  [0, '0%'],
])('a share of %f is shown as %s', (share, shown) => {
  expect(formatShare(share)).toBe(shown);
});
