import { computed, ref, type ComputedRef, type Ref } from 'vue';
import { areaAround, type Area } from '../../../src-core/import/grid/address';

export interface Place {
  row: number;
  column: number;
}

export interface GridCell {
  text: string;
  /** What copying and editing start from. */
  raw?: string | number | null;
  classes?: Record<string, boolean | undefined>;
  heat?: number;
  title?: string;
  editable?: boolean;
}

export interface Selection {
  /** The cell that typing goes to. */
  active: Ref<Place>;
  area: ComputedRef<Area>;
  /** The corner that Shift moves. */
  corner: Ref<Place>;
  go(row: number, column: number, extend?: boolean): void;
  /** Returns true if the key moved the selection, as it would in Excel. */
  onKey(event: KeyboardEvent, pageRows: number): boolean;
}

export function useSelection(size: () => { rows: number; columns: number }): Selection {
  const active = ref<Place>({ row: 0, column: 0 });
  const corner = ref<Place>({ row: 0, column: 0 });

  function go(row: number, column: number, extend = false): void {
    const { rows, columns } = size();
    corner.value = { row: Math.max(0, Math.min(rows - 1, row)), column: Math.max(0, Math.min(columns - 1, column)) };
    if (!extend) active.value = corner.value;
  }

  function onKey({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent, pageRows: number): boolean {
    const far = ctrlKey || metaKey ? Infinity : 1;
    if (key.toLowerCase() === 'a' && far > 1) return (go(0, 0), go(Infinity, Infinity, true), true);
    const moves: Record<string, [number, number] | undefined> = {
      ArrowUp: [-far, 0],
      ArrowDown: [far, 0],
      ArrowLeft: [0, -far],
      ArrowRight: [0, far],
      PageUp: [-pageRows, 0],
      PageDown: [pageRows, 0],
      Home: [far > 1 ? -far : 0, -Infinity],
      End: [far > 1 ? far : 0, Infinity],
    };
    const move = moves[key];
    const from = shiftKey ? corner.value : active.value;
    if (move) go(from.row + move[0], from.column + move[1], shiftKey);
    return move !== undefined;
  }

  const area = computed(() =>
    areaAround([active.value.row, corner.value.row], [active.value.column, corner.value.column]),
  );
  return { active, corner, area, go, onKey };
}
