// What the maps and the chart share.
export const INK = "#ece7da";
export const FAINT = "#a9a4b0";
export const GROUND = "#0b0b0d";
export const LABEL_HEIGHT = 14;
const LABEL_PADDING = 3;

export interface Sheet {
  readonly context: CanvasRenderingContext2D;
  /** In CSS pixels, as is all drawing. */
  readonly width: number;
  readonly height: number;
}

/** Clears a canvas, at the device's sharpness. Undefined while it has no place in the layout. */
export function freshSheet(canvas: HTMLCanvasElement): Sheet | undefined {
  const { clientWidth: width, clientHeight: height } = canvas;
  const context = canvas.getContext("2d");
  if (!context || width === 0 || height === 0) return undefined;
  const [across, down] = [width, height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  context.setTransform(across / width, 0, 0, down / height, 0, 0);
  context.clearRect(0, 0, width, height);
  context.imageSmoothingEnabled = false;
  context.font = "11px system-ui, sans-serif";
  context.textBaseline = "middle";
  return { context, width, height };
}

export function labelWidth({ context }: Sheet, text: string): number {
  return context.measureText(text).width + 2 * LABEL_PADDING;
}

/** Text on a dark plate, so that it can be read over any pattern. */
export function drawLabel(sheet: Sheet, text: string, left: number, top: number, colour = INK): void {
  const { context } = sheet;
  context.fillStyle = `${GROUND}e0`;
  context.fillRect(left, top, labelWidth(sheet, text), LABEL_HEIGHT);
  context.fillStyle = colour;
  context.fillText(text, left + LABEL_PADDING, top + LABEL_HEIGHT / 2 + 0.5);
}
