import { indices } from './arrays';

/** Union-find over 0..size-1. */
export class DisjointSets {
  private readonly parent: number[];

  constructor(size: number) {
    this.parent = indices(size);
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
  labels(): { label: number[]; count: number } {
    const label = this.parent.map(() => -1);
    let count = 0;
    for (let i = 0; i < label.length; i++) {
      const root = this.find(i);
      if (label[root] < 0) label[root] = count++;
      label[i] = label[root];
    }
    return { label, count };
  }
}
