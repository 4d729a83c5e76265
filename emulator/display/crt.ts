// The look of a cathode-ray tube. Nothing is bent, so the text that can be selected still lies over its picture.
import type { CanvasKit, Image, RuntimeEffect, Surface } from "canvaskit-wasm";
import { PICTURE_HEIGHT, PICTURE_WIDTH } from "./picture.ts";

const SHADER = `
uniform shader picture;
uniform float2 size;
const float2 PIXELS = float2(${PICTURE_WIDTH}, ${PICTURE_HEIGHT});
const float TAU = 6.2831853;

half3 at(float2 place) { return picture.eval(place).rgb; }

half4 main(float2 point) {
  float2 place = point / size * PIXELS;
  // The beam is sharp from line to line, and soft along one.
  float2 inPixel = clamp((fract(place) - 0.5) * 2.5, -0.5, 0.5);
  half3 beam = at(floor(place) + 0.5 + float2(inPixel.x * abs(inPixel.x), 0));
  half3 glow = at(place + float2(1.2, 1.5)) + at(place + float2(-1.2, 1.5))
             + at(place + float2(1.2, -1.5)) + at(place + float2(-1.2, -1.5));
  float scanline = 0.8 + 0.2 * sin(TAU * place.y / 2);
  half3 stripes = 0.93 + 0.07 * half3(cos(TAU * (place.x * 0.5 - float3(0, 1, 2) / 3)));
  float2 edge = 2 * point / size - 1;
  float vignette = 1 - 0.22 * dot(edge * edge, edge * edge);
  half3 light = 0.9 * beam + 0.075 * glow + half3(0.05, 0.06, 0.06);
  return half4(min(light, 1) * stripes * half(min(1.08 * scanline * vignette, 1)), 1);
}`;

/** Holds a compiled shader, which the host's collector cannot see: call `dispose`. */
export class Crt {
  private readonly effect: RuntimeEffect;

  constructor(private readonly kit: CanvasKit) {
    const effect = kit.RuntimeEffect.Make(SHADER);
    if (!effect) throw new Error("CanvasKit could not compile the CRT shader");
    this.effect = effect;
  }

  draw(surface: Surface, image: Image): void {
    const { TileMode, FilterMode, MipmapMode, Paint } = this.kit;
    const picture = image.makeShaderOptions(TileMode.Clamp, TileMode.Clamp, FilterMode.Linear, MipmapMode.None);
    const shader = this.effect.makeShaderWithChildren([surface.width(), surface.height()], [picture]);
    const paint = new Paint();
    paint.setShader(shader);
    surface.getCanvas().drawPaint(paint);
    for (const object of [paint, shader, picture]) object.delete();
  }

  dispose(): void {
    this.effect.delete();
  }
}
