import { expect, test } from "vitest";
import { decodePng } from "../display/pixels.ts";
import { describeInBrowser, eventually, PHONE, type Tab } from "./support.ts";

/** Puts an analyser where the loudspeaker is, and gives a function that tells the loudest pitch, or 0. */
async function listen({ page }: Tab) {
  await page.evaluate(() => {
    const { connect } = AudioNode.prototype;
    AudioNode.prototype.connect = function (target) {
      if (target !== this.context.destination) return connect.call(this, target);
      window.ear ??= new AnalyserNode(this.context, { fftSize: 8192, smoothingTimeConstant: 0 });
      connect.call(this, window.ear);
      return connect.call(this, target);
    };
  });
  return () =>
    page.evaluate(() => {
      const levels = new Float32Array(4096).fill(-200);
      window.ear?.getFloatFrequencyData(levels);
      const peak = Math.max(...levels);
      return peak < -70 ? 0 : Math.round((levels.indexOf(peak) * window.ear.context.sampleRate) / 8192 / 20) * 20;
    });
}

async function watchJoystick(tab: Tab) {
  await tab.enter("while true", 'print("\\r<", joystick(), "> ")', "wait(1)", "endwhile");
  await tab.sees("<0>");
}

/** The red of four pixels, one above another, in the middle of the screen; then of one near its corner. */
async function reds({ page }: Tab) {
  const { width, height, colourAt } = decodePng(await page.locator(".screen").screenshot());
  const places = [...[0, 1, 2, 3].map((down) => [width >> 1, (height >> 1) + down]), [width - 30, 30]];
  return places.map(([x, y]) => Number.parseInt(colourAt(x, y).slice(0, 2), 16));
}

async function checkCrt(tab: Tab) {
  await tab.enter("colour(0, 7)", "cls()");
  await eventually(() => reds(tab)).toEqual(Array(5).fill(255));
  await tab.click("CRT look");
  await eventually(async () => new Set((await reds(tab)).slice(0, 4)).size).toBeGreaterThan(1);
  const shaded = await reds(tab);
  expect(shaded[4]).toBeLessThan(Math.max(...shaded));
  expect(Math.min(...shaded)).toBeGreaterThan(100);
}

describeInBrowser("the devices", (site) => {
  test("a note is heard, but not while muted or paused, nor after Break", async () => {
    const tab = await site.open();
    const pitch = await listen(tab);
    await tab.enter("play(0, 440, 0, 255)");
    await eventually(pitch).toBe(440);
    await tab.enter("play(0, 1000, 1, 255)");
    await eventually(pitch).toBe(1000);
    for (const [off, on] of [
      ["Mute", "Mute"],
      ["Pause", "Resume"],
    ]) {
      await tab.click(off);
      await eventually(pitch).toBe(0);
      await tab.click(on);
      await eventually(pitch).toBe(1000);
    }
    await tab.click("Break");
    await eventually(pitch).toBe(0);
    await tab.enter("play(1, 500, 3, 255)");
    await eventually(pitch).toBeGreaterThan(0);
  });

  test("sound that Safari has interrupted comes back at the next key", async () => {
    const tab = await site.open();
    const pitch = await listen(tab);
    await tab.enter("play(0, 440, 0, 255)");
    await eventually(pitch).toBe(440);
    const realState = () => tab.page.evaluate(() => Reflect.get(AudioContext.prototype, "state", window.ear.context));
    await tab.page.evaluate(async () => {
      await window.ear.context.suspend();
      Object.defineProperty(window.ear.context, "state", { value: "interrupted" });
    });
    expect(await realState()).toBe("suspended");
    await tab.page.keyboard.press("x");
    await eventually(realState).toBe("running");
  });

  test("rewinding brings back a picture and a note", async () => {
    const tab = await site.open();
    const pitch = await listen(tab);
    await tab.enter("bitmap(9)", "plot(1, 1)", "play(0, 600, 1, 255)", '"on" + "ce"');
    await tab.sees("once");
    await tab.enter("new", '"gone" + "!"');
    await tab.sees("gone!");
    await eventually(pitch).toBe(0);
    await tab.page.focus("input[type=range]");
    await eventually(async () => {
      await tab.page.keyboard.press("ArrowLeft");
      // The screen's text follows at the next frame, or within 100 ms of it.
      await tab.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 120))));
      return tab.screen();
    }).not.toContain("$ new");
    await tab.enter("println([point(1, 1)])");
    await tab.sees("[true]");
    await eventually(pitch).toBe(600);
  });

  test("keys and a gamepad work the joystick for as long as they are held", async () => {
    const tab = await site.open();
    const { keyboard } = tab.page;
    await watchJoystick(tab);
    await keyboard.down("ArrowUp");
    await keyboard.down(" ");
    await keyboard.down("ArrowLeft");
    await tab.sees("<21>");
    await keyboard.up("ArrowUp");
    await tab.sees("<5>");
    await tab.page.locator(".screen-input").blur();
    await tab.sees("<0>");
    await tab.page.evaluate(() => {
      const buttons = Array.from({ length: 17 }, (_, index) => ({ pressed: index === 1 || index === 13 }));
      window.pad = { mapping: "standard", axes: [0.9, -0.2], buttons };
      navigator.getGamepads = () => [null, window.pad];
    });
    await tab.sees("<11>");
    await tab.page.evaluate(() => Object.assign(window.pad, { mapping: "" }));
    await tab.sees("<3>");
  });

  test("a touch screen gets a pad while a program reads the joystick", async () => {
    const tab = await site.open("", PHONE);
    const pad = tab.page.locator(".touch-pad");
    expect(await pad.isVisible()).toBe(false);
    await watchJoystick(tab);
    const [stick, fire] = [await pad.boundingBox(), await tab.page.locator(".touch-fire").boundingBox()];
    const session = await tab.page.context().newCDPSession(tab.page);
    const touch = (type: string, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    const thumb = (x: number, y: number) => ({ id: 1, x: stick.x + x * stick.width, y: stick.y + y * stick.height });
    await touch("touchStart", thumb(0.9, 0.5));
    await tab.sees("<2>");
    await touch("touchMove", thumb(0.2, 0.8));
    await touch("touchStart", thumb(0.2, 0.8), { id: 2, x: fire.x + 40, y: fire.y + 40 });
    await tab.sees("<13>");
    await touch("touchEnd");
    await tab.sees("<0>");
    await tab.click("Esc");
    await eventually(() => pad.isVisible()).toBe(false);
  });

  test("the CRT look is off at first, and it and Mute are remembered", async () => {
    const tab = await site.open();
    await checkCrt(tab);
    await tab.click("Mute");
    await tab.hasStored('"muted":true');
    await tab.reload();
    expect(await tab.page.locator('.capture [aria-pressed="true"]').count()).toBe(2);
    await tab.enter("colour(0, 7)", "cls()");
    await eventually(async () => (await reds(tab))[0]).toBeGreaterThan(100);
    expect(await reds(tab)).not.toEqual(Array(5).fill(255));
    await tab.click("CRT look");
    await eventually(() => reds(tab)).toEqual(Array(5).fill(255));
  });
});

describeInBrowser("the CRT shader", (site) => test("it runs on WebGL", async () => checkCrt(await site.open())), {
  webGl: true,
});
