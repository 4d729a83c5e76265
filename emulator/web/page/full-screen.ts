import type { Page } from "./page.ts";
import { iconButton } from "./widgets.ts";

/** The button that gives the screen the whole monitor. There is none where the browser cannot, as on an iPhone. */
export function fullScreenButtons({ layout, notices }: Page): HTMLElement[] {
  if (!document.fullscreenEnabled) return [];
  const leave = iconButton("Leave full screen", () => document.exitFullscreen(), "close");
  leave.classList.add("leave-full-screen");
  layout.stage.append(leave);
  const enter = (): Promise<void> =>
    layout.stage.requestFullscreen().then(
      () => notices.show({ topic: "full screen", text: "Esc leaves full screen, so use Ctrl-C for Break." }),
      () => notices.show({ topic: "full screen", text: "The browser would not go to full screen.", problem: true }),
    );
  return [iconButton("Full screen", enter, "expand")];
}
