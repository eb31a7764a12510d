// A picture, as an image, in which nothing can run. One in space turns: the module draws each view.

import { button, download, element } from "./dom";
import type { Drawing, Picture } from "./protocol";

export type Turn = (number: number, azimuth: number, elevation: number) => Promise<Drawing | null>;

const DEGREES_ACROSS = 200;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [10, 0],
  ArrowRight: [-10, 0],
  ArrowUp: [0, -10],
  ArrowDown: [0, 10],
};

function source(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

function keyLine([colour, words]: Picture["key"][number]): HTMLElement {
  const swatch = element("span", "swatch");
  swatch.style.backgroundColor = `rgb(${colour.join(" ")})`;
  // A line does not break inside a point.
  const unbroken = words.replace(/\([^()]{1,24}\)/g, (point) => point.replaceAll(" ", "\u00a0"));
  return element("li", "", swatch, unbroken);
}

export function figure(picture: Picture, turn: Turn): HTMLElement {
  let shown = picture.drawing;
  const image = element("img");
  image.alt = picture.number === null ? "A picture" : "A picture in space";
  image.draggable = false;
  // With its size known, the page does not jump when it has loaded.
  const [, width = 0, height = 0] = /viewBox="0 0 (\d+) (\d+)"/.exec(shown.bare)?.map(Number) ?? [];
  Object.assign(image, { width, height, src: source(shown.bare) });
  const save = button("Save SVG", () => download("plot.svg", shown.file), "quiet");
  const tools = element("p", "faint", save);

  if (picture.number !== null) {
    tools.prepend("Drag it, or use the arrow keys, to turn it. ");
    makeTurnable(image, async (azimuth, elevation) => {
      shown = (picture.number !== null && (await turn(picture.number, azimuth, elevation))) || shown;
      image.src = source(shown.bare);
      // A later view may overtake this one.
      await image.decode().catch(() => {});
    });
  }
  return element("figure", "", image, element("figcaption", "", element("ul", "", ...picture.key.map(keyLine)), tools));
}

/** `draw` shows the view from so many degrees further round and further up than the first. */
function makeTurnable(image: HTMLElement, draw: (azimuth: number, elevation: number) => Promise<void>) {
  let [azimuth, elevation, isDrawing, isStale] = [0, 0, false, false];
  const turnBy = async (round: number, up: number) => {
    [azimuth, elevation, isStale] = [azimuth + round, Math.max(-120, Math.min(80, elevation + up)), true];
    if (isDrawing) return;
    isDrawing = true;
    while (isStale) {
      isStale = false;
      await draw(azimuth, elevation);
    }
    isDrawing = false;
  };

  let last = { x: 0, y: 0 };
  image.className = "turnable";
  image.tabIndex = 0;
  image.addEventListener("pointerdown", (event) => {
    image.setPointerCapture(event.pointerId);
    last = event;
  });
  image.addEventListener("pointermove", (event) => {
    if (!image.hasPointerCapture(event.pointerId)) return;
    const perPixel = DEGREES_ACROSS / image.clientWidth;
    void turnBy((last.x - event.x) * perPixel, (event.y - last.y) * perPixel);
    last = event;
  });
  image.addEventListener("keydown", (event) => {
    const change = ARROWS[event.key];
    if (!change) return;
    event.preventDefault();
    void turnBy(...change);
  });
}
