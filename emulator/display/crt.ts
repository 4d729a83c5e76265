// The look of a cathode-ray tube. Nothing is bent, so the text that can be selected still lies over its picture.
import type { CanvasKit, Image, RuntimeEffect, Shader, Surface } from "canvaskit-wasm";
import { PICTURE_HEIGHT, PICTURE_WIDTH } from "./picture.ts";

/** How much light gets through at a point: scan lines, phosphor stripes, and darker corners. */
const SHADE = `
uniform float2 size;
const float2 PIXELS = float2(${PICTURE_WIDTH}, ${PICTURE_HEIGHT});
const float PI = 3.1415927;

half3 shade(float2 point) {
  float2 place = point / size * PIXELS;
  float scanline = 0.92 + 0.22 * sin(PI * place.y);
  float3 stripes = 0.94 + 0.06 * cos(PI * (place.x - float3(0, 2, 4) / 3));
  float2 edge = 2 * point / size - 1;
  float vignette = 1 - 0.2 * dot(edge * edge, edge * edge);
  return half3(stripes * min(scanline * vignette, 1));
}`;

const SHADE_ALONE = `${SHADE}
half4 main(float2 point) { return half4(shade(point), 1); }`;

const TUBE = `${SHADE}
uniform shader picture;

half3 at(float2 place) { return picture.eval(place).rgb; }

half4 main(float2 point) {
  float2 place = point / size * PIXELS;
  // The beam is sharp from line to line, and soft along one.
  float along = fract(place.x) - 0.5;
  half3 beam = at(floor(place) + 0.5 + float2(along * abs(along), 0));
  half3 glow = at(place + float2(1.2, 1.5)) + at(place + float2(-1.2, 1.5))
             + at(place + float2(1.2, -1.5)) + at(place + float2(-1.2, -1.5));
  half3 glass = half3(0.05, 0.06, 0.06);
  return half4(min(0.95 * beam + 0.075 * glow + glass, 1) * shade(point), 1);
}`;

/** Holds compiled shaders, which the host's collector cannot see: call `dispose`. */
export class Crt {
  private readonly tube: RuntimeEffect;
  private readonly shade: RuntimeEffect;

  constructor(private readonly kit: CanvasKit) {
    [this.tube, this.shade] = [TUBE, SHADE_ALONE].map((source) => {
      const effect = kit.RuntimeEffect.Make(source);
      if (!effect) throw new Error("CanvasKit could not compile the CRT shader");
      return effect;
    });
  }

  draw(surface: Surface, image: Image): void {
    const { TileMode, FilterMode, MipmapMode } = this.kit;
    const picture = image.makeShaderOptions(TileMode.Clamp, TileMode.Clamp, FilterMode.Linear, MipmapMode.None);
    this.fill(surface, this.tube.makeShaderWithChildren([surface.width(), surface.height()], [picture]));
    picture.delete();
  }

  /** All but the glow, to multiply a picture by. */
  drawShade(surface: Surface): void {
    this.fill(surface, this.shade.makeShader([surface.width(), surface.height()]));
  }

  dispose(): void {
    this.tube.delete();
    this.shade.delete();
  }

  private fill(surface: Surface, shader: Shader): void {
    const paint = new this.kit.Paint();
    paint.setShader(shader);
    surface.getCanvas().drawPaint(paint);
    paint.delete();
    shader.delete();
  }
}
