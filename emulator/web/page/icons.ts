const SVG = "http://www.w3.org/2000/svg";

/** Strokes on a grid of 20 by 20. */
const PATHS = {
  book: "M10 5.5C8.5 4 6 3.7 3 4v11c3-.3 5.5 0 7 1.5 1.5-1.5 4-1.8 7-1.5V4c-3-.3-5.5 0-7 1.5v11",
  camera: "M3 6.5h3l1.5-2h5l1.5 2h3v9.5H3zM10 8.3a2.7 2.7 0 1 0 0 5.4 2.7 2.7 0 0 0 0-5.4",
  chip: "M5.5 5.5h9v9h-9zM8.5 8.5h3v3h-3zM8 2.5v3M12 2.5v3M8 14.5v3M12 14.5v3M2.5 8h3M2.5 12h3M14.5 8h3M14.5 12h3",
  close: "M5 5l10 10M15 5L5 15",
  copy: "M7 7h10v10H7zM13 7V3H3v10h4",
  disk: "M3 3h11l3 3v11H3zM6.5 3v4.5h6V3M6.5 17v-5.5h7V17",
  download: "M10 3v10M6 9l4 4 4-4M4 16.5h12",
  expand: "M3 7.5V3h4.5M12.5 3H17v4.5M17 12.5V17h-4.5M7.5 17H3v-4.5",
  gallery: "M3 3h5.5v5.5H3zM11.5 3H17v5.5h-5.5zM3 11.5h5.5V17H3zM11.5 11.5H17V17h-5.5z",
  help: "M10 2.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15M7.8 8a2.2 2.2 0 1 1 3.2 2c-.7.4-1 .7-1 1.4M10 14v.1",
  link: "M8.5 11.5l3-3M9 6l1.5-1.5a3.5 3.5 0 0 1 5 5L14 11M11 14l-1.5 1.5a3.5 3.5 0 0 1-5-5L6 9",
  mute: "M2.5 7.5h3L10 4v12l-4.5-3.5h-3zM13.5 8l4 4M17.5 8l-4 4",
  pause: "M7 4.5v11M13 4.5v11",
  pencil: "M3.5 16.5l1-4 9-9 3 3-9 9zM11.5 5.5l3 3",
  play: "M6.5 4.5v11l9-5.5z",
  remove: "M4 6h12M8 6V3.5h4V6M5.5 6l.8 10.5h7.4L14.5 6",
  reset: "M4 4v4h4M4.3 8a6.2 6.2 0 1 1 0 4",
  sound: "M2.5 7.5h3L10 4v12l-4.5-3.5h-3zM13 7.5a3.5 3.5 0 0 1 0 5M15.3 5a7 7 0 0 1 0 10",
  stop: "M5.5 5.5h9v9h-9z",
  tube: "M3 6.5c4-.8 10-.8 14 0 .6 3 .6 6 0 9.5-4 .8-10 .8-14 0-.6-3.5-.6-6.5 0-9.5M7 2.5l3 3.3 3-3.3",
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 20 20");
  svg.setAttribute("aria-hidden", "true");
  svg.classList.add("icon");
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", PATHS[name]);
  return svg;
}
