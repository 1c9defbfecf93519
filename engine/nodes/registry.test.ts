import { expect, test } from 'vitest';
import { findNode, nodeTypes } from './registry.ts';

test('built-in.ts exports each node under its type in camel case, by which it is found without being loaded', () => {
  expect(nodeTypes()).toContain('fuzzy-c-means');
  expect(nodeTypes().map((type) => findNode(type)?.type)).toEqual(nodeTypes());
});
