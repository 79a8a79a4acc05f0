import { InputError, quote, unknownName } from './errors';

export interface Registered {
  /** What configurations call it: lower-case letters, digits and hyphens. */
  readonly name: string;
  readonly label: string;
  /** A sentence for the help of the key that chooses it. */
  readonly help?: string;
  /** Its place in lists. Without one, it follows the record before it in its file, or else comes last. */
  readonly order?: number;
}

export function inOrder<Item extends { readonly order?: number }>(items: Iterable<Item>): Item[] {
  return [...items].sort((a, b) => (a.order ?? Number.MAX_VALUE) - (b.order ?? Number.MAX_VALUE));
}

/** The records of one kind, by name. */
export class Registry<Item extends Registered> {
  private readonly byName = new Map<string, Item>();

  /** @param files A folder's modules, from `import.meta.glob`. What each exports as `records` is added. */
  constructor(
    readonly kind: string,
    files: Readonly<Record<string, { readonly records?: readonly Item[] }>> = {},
  ) {
    for (const { records = [] } of Object.values(files)) {
      let order: number | undefined;
      for (const record of records) {
        order = record.order ?? order;
        this.add({ ...record, order });
      }
    }
  }

  add(record: Item): void {
    const { name } = record;
    if (this.byName.has(name)) throw new InputError(`There is already a ${this.kind} named ${quote(name)}.`);
    this.byName.set(name, record);
  }

  get(name: string): Item {
    const record = this.byName.get(name);
    if (!record) throw new InputError(unknownName(this.kind, name, [...this.byName.keys()]));
    return record;
  }

  all(): Item[] {
    return inOrder(this.byName.values());
  }

  labels(): Record<string, string> {
    return Object.fromEntries(this.all().map(({ name, label }) => [name, label]));
  }
}
