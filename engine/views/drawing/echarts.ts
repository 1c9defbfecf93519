import type { EChartsOption } from 'echarts';
import { CustomChart, LineChart, PieChart, ScatterChart } from 'echarts/charts';
import { DataZoomInsideComponent, GraphicComponent, GridComponent, TooltipComponent } from 'echarts/components';
import { init, setPlatformAPI, use as register } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import type { Size } from './drawing.ts';

/* The parts of ECharts that the drawings need. They are large, so this module is imported on first use. */

register([CustomChart, LineChart, PieChart, ScatterChart]);
register([DataZoomInsideComponent, GraphicComponent, GridComponent, TooltipComponent]);
register([CanvasRenderer, SVGRenderer]);

export { init, setPlatformAPI };

/** A standalone SVG document. It needs no browser. */
export function toSvg(option: EChartsOption, { width, height }: Size): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width, height, locale: 'EN' });
  try {
    chart.setOption({ ...option, tooltip: { show: false } });
    return chart.renderToSVGString();
  } finally {
    chart.dispose();
  }
}
