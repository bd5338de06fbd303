// Colours for the levels of the spectrogram.
import { contextOf } from './canvas.js';
import { clamp } from './units.js';

/** From silence to the loudest partial, rising steadily in lightness. */
const STOPS = [
  [8, 9, 16],
  [22, 18, 58],
  [58, 24, 108],
  [112, 36, 130],
  [172, 54, 122],
  [226, 88, 96],
  [250, 146, 92],
  [253, 204, 134],
  [255, 250, 214],
];

/** Fires "change". */
export class Palette extends EventTarget {
  /** Goes up with each change, so that an image knows when to paint itself again. */
  version = 0;
  #colours = new Uint32Array(256);
  #peak = 200;
  #range = 125;

  constructor() {
    super();
    this.#fill();
  }

  /** @param {{peak?: number, range?: number}} levels the brightest level, and how far below it the colours reach */
  set({ peak = this.#peak, range = this.#range }) {
    if (peak !== this.#peak || range !== this.#range) {
      this.#peak = peak;
      this.#range = range;
      this.#fill();
      this.version++;
      this.dispatchEvent(new Event('change'));
    }
  }

  /**
   * @param {HTMLCanvasElement} canvas as wide as there are columns
   * @param {Uint8Array} levels a column at a time, from the lowest row
   */
  paint(canvas, levels) {
    const { width, height } = canvas;
    const image = new ImageData(width, height);
    const pixels = new Uint32Array(image.data.buffer);
    for (let column = 0; column < width; column++) {
      for (let row = 0; row < height; row++) {
        pixels[(height - 1 - row) * width + column] = this.#colours[levels[column * height + row]];
      }
    }
    contextOf(canvas).putImageData(image, 0, 0);
  }

  #fill() {
    const bytes = new Uint8Array(this.#colours.buffer);
    for (let level = 0; level < 256; level++) {
      const place = level === 0 ? 0 : clamp(1 + (level - this.#peak) / this.#range, 0, 1) * (STOPS.length - 1);
      const below = Math.min(STOPS.length - 2, Math.floor(place));
      const mixed = STOPS[below].map((part, i) => part + (place - below) * (STOPS[below + 1][i] - part));
      bytes.set([...mixed, 255], 4 * level);
    }
  }
}
