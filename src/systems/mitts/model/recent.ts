/** Keeps the few latest results of pure work, since a search builds nearly the same machine hundreds of times. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();

  constructor(private readonly room: number) {}

  get(key: string, make: () => Value): Value {
    const value = this.values.get(key) ?? make();
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.room) this.values.delete([...this.values.keys()][0]);
    return value;
  }
}
