/** Union-find over 0..size-1. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    for (let i = 0; i < size; i++) this.parent[i] = i;
  }

  find(item: number): number {
    const { parent } = this;
    while (parent[item] !== item) item = parent[item] = parent[parent[item]];
    return item;
  }

  join(a: number, b: number): void {
    this.parent[this.find(a)] = this.find(b);
  }

  /** Numbers the sets 0, 1, ... in order of their first item. */
  labels(): { label: Int32Array; count: number } {
    const label = new Int32Array(this.parent.length).fill(-1);
    let count = 0;
    for (let i = 0; i < label.length; i++) {
      const root = this.find(i);
      if (label[root] < 0) label[root] = count++;
      label[i] = label[root];
    }
    return { label, count };
  }
}
