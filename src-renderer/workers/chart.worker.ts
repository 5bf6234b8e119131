// Charts are laid out and painted here, on canvases handed over by the page, so that no chart holds up the window.
import greek from '@fontsource-variable/inter/files/inter-greek-wght-normal.woff2?url';
import latin from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url';
import { expose } from 'comlink';
import { init, setPlatformAPI, use, type ECharts } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import '../../src-core/report/charts/parts';
import { chartOption, type ChartTheme } from '../../src-core/report/charts/option';
import type { NumberStyle } from '../../src-core/report/format';
import type { Chart } from '../../src-core/report/model';

export interface Drawing {
  chart: Chart;
  style: NumberStyle;
  theme: Omit<ChartTheme, 'font'>;
  width: number;
  height: number;
}

export type PointerKind = 'mousemove' | 'mouseout' | 'mousedown' | 'mouseup' | 'click';

const asCanvas = (canvas: OffscreenCanvas): HTMLCanvasElement => canvas as unknown as HTMLCanvasElement;
use([CanvasRenderer]);
setPlatformAPI({ createCanvas: () => asCanvas(new OffscreenCanvas(1, 1)) });

// A worker has its own fonts. Other scripts fall back on the system's.
const { fonts } = self as unknown as { fonts: Set<FontFace> };
const fontsLoaded = Promise.allSettled(
  [latin, greek].map(async (url, i) => fonts.add(await new FontFace(`Inter${i}`, `url(${url})`).load())),
);

const charts = new Map<string, ECharts>();

const api = {
  attach(id: string, canvas: OffscreenCanvas, devicePixelRatio: number): void {
    charts.set(id, init(asCanvas(canvas), undefined, { devicePixelRatio }));
  },
  async draw(id: string, { chart, style, theme, width, height }: Drawing): Promise<void> {
    await fontsLoaded;
    const instance = charts.get(id);
    if (instance?.getWidth() !== width || instance.getHeight() !== height) instance?.resize({ width, height });
    const option = chartOption(chart, style, { ...theme, font: 'Inter0, Inter1, sans-serif' }, true);
    instance?.setOption(option, { notMerge: true });
  },
  /** For tooltips and the legend. */
  point(id: string, kind: PointerKind, zrX: number, zrY: number): void {
    const ignore = (): void => undefined;
    charts.get(id)?.getZr().handler.dispatch(kind, { zrX, zrY, preventDefault: ignore, stopPropagation: ignore });
  },
  detach(id: string): void {
    charts.get(id)?.dispose();
    charts.delete(id);
  },
};

export type ChartApi = typeof api;
expose(api);
