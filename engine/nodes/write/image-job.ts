import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { defineJob } from '../../node/jobs/job.ts';
import { drawChart } from '../../views/drawing/chart.ts';
import type { Size } from '../../views/drawing/drawing.ts';
import { setPlatformAPI, toSvg } from '../../views/drawing/echarts.ts';
import { textWidth } from '../../views/drawing/text.ts';
import { THEMES, type ThemeName } from '../../views/drawing/theme.ts';
import type { Chart } from '../../views/figure.ts';

export interface ImageRequest extends Size {
  figure: Chart;
  theme: ThemeName;
  /** Without it, the image is SVG. */
  png?: { scale: number; fonts: Uint8Array[] };
}

export interface RenderedImage {
  bytes: Uint8Array;
  /** The first character that the PNG's font cannot draw. */
  undrawn?: string;
}

const BEYOND_FONT = /[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}\p{sc=Inherited}]|\p{Emoji_Presentation}/u;

// Without a canvas, ECharts would measure text as Arial, and any letter beyond ASCII as a square.
setPlatformAPI({
  measureText: (text, font = '') => ({ width: textWidth(text ?? '', Number(/([\d.]+)px/.exec(font)?.[1] ?? 12)) }),
});

let loaded: Promise<typeof import('@resvg/resvg-wasm')> | undefined;

async function loadRasterizer(): NonNullable<typeof loaded> {
  const resvg = await import('@resvg/resvg-wasm');
  await resvg.initWasm(readFile(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
  return resvg;
}

export async function renderImage({ figure, theme, png, ...size }: ImageRequest): Promise<RenderedImage> {
  const svg = toSvg(drawChart(figure, THEMES[theme], size).option, size);
  if (!png) return { bytes: new TextEncoder().encode(svg) };
  const { Resvg } = await (loaded ??= loadRasterizer());
  const picture = new Resvg(svg, {
    fitTo: { mode: 'zoom', value: png.scale },
    font: { fontBuffers: png.fonts, defaultFontFamily: 'Inter' },
  });
  const pixels = picture.render();
  try {
    return { bytes: pixels.asPng(), undrawn: BEYOND_FONT.exec(svg)?.[0] };
  } finally {
    pixels.free();
    picture.free();
  }
}

export const imageJob = defineJob({
  module: import.meta.url,
  name: 'image',
  run: async (_, request: ImageRequest) => [await renderImage(request)],
});
