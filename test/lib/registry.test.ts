import { expect, test } from 'vitest';
import { Registry } from '../../src/lib/registry';

const fruit = () =>
  new Registry('fruit', {
    './a.ts': { records: [{ name: 'plum' }, { name: 'fig', order: 2 }] },
    './helper.ts': {},
    './b.ts': { records: [{ name: 'pear', order: 1 }] },
  });

test('records are listed by their order, and then as they were added', () => {
  const registry = fruit();
  registry.add({ name: 'apple' });
  expect(registry.all().map(({ name }) => name)).toEqual(['pear', 'fig', 'plum', 'apple']);
});

test('a record with no order follows the one before it in its file', () => {
  const registry = new Registry('fruit', {
    './a.ts': { records: [{ name: 'fig', order: 2 }] },
    './b.ts': { records: [{ name: 'pear', order: 1 }, { name: 'plum' }, { name: 'lime', order: 3 }] },
  });
  expect(registry.all().map(({ name }) => name)).toEqual(['pear', 'plum', 'fig', 'lime']);
});

test('a second record of one name is refused, and the first stays', () => {
  const registry = fruit();
  expect(() => registry.add({ name: 'fig' })).toThrow('There is already a fruit named "fig".');
  expect(registry.get('fig').order).toBe(2);
});

test('an unknown name gets the nearest known one', () => {
  expect(() => fruit().get('paer')).toThrow('Unknown fruit "paer". Did you mean "pear"?');
});
