// Finds things on the map as a user does: by their colour.
import { BEDS, CABINET_COLOURS } from "../../main/resources/dev/trunkline/app/page/map/plant-styles.js";
import { MARKS, STROKES } from "../../main/resources/dev/trunkline/app/page/map/styles.js";

export const COLOURS = {
  office: MARKS.office.fill,
  served: MARKS.served.fill,
  unserved: MARKS.unprofitable.outline,
  candidate: STROKES.candidate.colour,
  trench: STROKES.trench.colour,
  duct: STROKES.duct.colour,
  cabinet: CABINET_COLOURS[0],
  ductBed: BEDS.duct.colour,
  added: STROKES.added.colour,
  dropped: STROKES.dropped.colour,
};

/** Runs in the page. Returns the window's pixels of this colour, or false if it is not as present as wanted. */
function scan([colour, wanted, map = "#map"]) {
  const canvas = document.querySelector(`${map} canvas`);
  const box = canvas.getBoundingClientRect();
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const pixels = [];
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] > 127 && channels.every((value, channel) => Math.abs(data[at + channel] - value) <= 2)) {
      pixels.push({ x: box.left + ((at / 4) % canvas.width), y: box.top + Math.floor(at / 4 / canvas.width) });
    }
  }
  return pixels.length > 0 === wanted && pixels;
}

/** Waits until the map has the colour, and returns its pixels from top to bottom. */
export async function painted(page, colour, map) {
  // A new legend resizes the map in one frame, and it is painted in the next.
  await page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
  return (await page.waitForFunction(scan, [colour, true, map])).jsonValue();
}

export function unpainted(page, colour) {
  return page.waitForFunction(scan, [colour, false]);
}

/** The middle of the one thing that has this colour. */
export async function middleOf(page, colour) {
  const pixels = await painted(page, colour);
  return ["x", "y"].map((axis) => pixels.reduce((sum, pixel) => sum + pixel[axis], 0) / pixels.length);
}

export async function clickOn(page, colour) {
  await page.mouse.click(...(await middleOf(page, colour)));
}
