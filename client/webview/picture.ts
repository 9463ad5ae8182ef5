/** The diagram as an image file. */
import { pictureFor, svgFile } from '../../server/src/diagram/export';
import type { LayoutName } from '../../server/src/diagram/layouts';
import type { Diagram } from '../../server/src/diagram/model';
import { PAPER } from '../../server/src/diagram/svg';
import type { PictureFormat } from '../src/pages/page-protocol';
import { measureWith } from './theme';

const PNG_SCALE = 3;
/** Browsers refuse a wider canvas. */
const WIDEST_PNG = 16_000;

export async function pictureOf(diagram: Diagram, format: PictureFormat, layout: LayoutName): Promise<string> {
  const source = svgFile([pictureFor(diagram, layout, measureWith(PAPER.font))]);
  const dataUrl = `data:image/svg+xml;base64,${btoa(Array.from(new TextEncoder().encode(source), (byte) => String.fromCharCode(byte)).join(''))}`;
  if (format === 'svg') return dataUrl;
  const image = new Image();
  image.src = dataUrl;
  await image.decode();
  const scale = Math.min(PNG_SCALE, WIDEST_PNG / Math.max(image.width, image.height));
  const canvas = Object.assign(document.createElement('canvas'), {
    width: Math.ceil(image.width * scale),
    height: Math.ceil(image.height * scale),
  });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png');
}
