import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import type { NumberStyle } from '../format';
import type { Chart } from '../model';
import { chartOption, PAPER } from './option';
import './parts';

use([SVGRenderer]);

/** The chart as vectors in the colours of paper. It needs no DOM. */
export function chartSvg(chart: Chart, style: NumberStyle, width: number, height: number): string {
  const instance = init(null, undefined, { renderer: 'svg', ssr: true, width, height });
  instance.setOption({ ...chartOption(chart, style, PAPER), backgroundColor: PAPER.surface });
  const svg = instance.renderToSVGString();
  instance.dispose();
  return svg;
}
