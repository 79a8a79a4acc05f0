import { groupBy, type Digraph } from './digraph';

/** Edges, gathered in typed arrays: they run to millions. */
export class EdgeList {
  count = 0;
  private from = new Int32Array(1024);
  private to = new Int32Array(1024);

  add(from: number, to: number): void {
    if (this.count === this.from.length) {
      [this.from, this.to] = [this.from, this.to].map((column) => {
        const longer = new Int32Array(2 * column.length);
        longer.set(column);
        return longer;
      });
    }
    this.from[this.count] = from;
    this.to[this.count++] = to;
  }

  toGraph(nodes: number): Digraph {
    return groupBy(nodes, this.from.subarray(0, this.count), this.to.subarray(0, this.count));
  }
}
