// The strips above the spectrogram: the whole recording as a scroll bar, and the time ruler.
import { colour, GUTTER, TimeCanvas } from './canvas.js';
import { onDrag, onWheel, selectDrag } from './gestures.js';
import { TileCache } from './tiles.js';
import { formatTime, multiples, timeStep } from './units.js';

/** @import { App } from './main.js' */

/** A recording of silence is not brightened beyond this level. */
const MIN_PEAK_LEVEL = 100;

/**
 * The overview has seen the whole recording, so it also sets the brightest colour.
 * @param {App} app
 */
export function createOverview({ view, session, palette }) {
  const { seconds, rate } = session.file;
  const band = { low: Math.log2(45), high: Math.log2(Math.min(12000, rate / 2)), rows: 48, window: 0.04 };
  const shapes = [0, 1].map((half) => ({
    from: (half * seconds) / 2,
    to: ((half + 1) * seconds) / 2,
    columns: 192,
    ...band,
    revision: null,
  }));
  const xOf = (/** @type {number} */ time) => GUTTER + (time / seconds) * canvas.plotWidth;
  const cache = new TileCache(session, () => {
    const peaks = cache.show(shapes).tiles.map((tile) => tile.levels.reduce((a, b) => Math.max(a, b)));
    palette.set({ peak: Math.max(MIN_PEAK_LEVEL, ...peaks) });
    canvas.redraw();
  });
  const canvas = new TimeCanvas('overview', view, (context) => {
    for (const tile of cache.show(shapes).tiles) {
      const [left, right] = [tile.shape.from, tile.shape.to].map((time) => Math.round(xOf(time)));
      context.drawImage(tile.image(palette), left, 0, right - left, canvas.height);
    }
    const width = Math.max(4, xOf(view.to) - xOf(view.from));
    const left = Math.min(xOf(view.from), canvas.width - width);
    canvas.fill('#0b0d12b8', 0, 0, left, canvas.height);
    canvas.fill('#0b0d12b8', left + width, 0, canvas.width, canvas.height);
    canvas.fill(colour('panel'), 0, 0, GUTTER, canvas.height);
    context.beginPath();
    context.roundRect(left + 0.5, 0.5, width - 1, canvas.height - 1, 3);
    Object.assign(context, { strokeStyle: '#ffffffb0', lineWidth: 1 }).stroke();
    const { readySeconds } = session.state;
    if (readySeconds < seconds) {
      canvas.text(
        `Decoding, ${Math.floor((100 * readySeconds) / seconds)}%`,
        canvas.width - 10,
        canvas.height / 2,
        'right',
        colour('text'),
      );
    }
  });
  [session, palette].forEach((source) => source.addEventListener('change', () => canvas.redraw()));
  onWheel(canvas);
  onDrag(canvas, (start) => {
    const timeAt = (/** @type {number} */ x) => ((x - GUTTER) / canvas.plotWidth) * seconds;
    view.reveal(timeAt(start.x));
    const grip = timeAt(start.x) - view.from;
    return { move: ({ x }) => view.showTime(timeAt(x) - grip, view.span) };
  });
}

/**
 * The ruler, and the cursor in every lane.
 * @param {App} app
 */
export function createRuler({ view, playback }) {
  const canvas = new TimeCanvas('ruler', view, () => {
    const step = timeStep((90 / canvas.plotWidth) * view.span);
    const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    canvas.fill(colour('panel'), 0, 0, canvas.width, canvas.height);
    canvas.drawSelection();
    for (const time of multiples(view.from, view.to, step / 5)) {
      canvas.fill(colour('edge'), Math.round(canvas.xOf(time)), canvas.height - 4, 1, 4);
    }
    for (const time of multiples(view.from, view.to, step)) {
      const x = Math.round(canvas.xOf(time));
      const label = formatTime(time, decimals);
      canvas.fill(colour('edge'), x, 7, 1, canvas.height);
      if (x + 8 + canvas.context.measureText(label).width < canvas.width) {
        canvas.text(label, x + 6, 12, 'left');
      }
    }
    canvas.fill(colour('panel'), 0, 0, GUTTER, canvas.height);
    placeCursor();
  });
  function placeCursor() {
    const x = canvas.xOf(playback.position);
    for (const line of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll('.playhead'))) {
      line.hidden = x < GUTTER || x > canvas.width + 1;
      line.style.transform = `translateX(${Math.min(x, canvas.width - 1)}px)`;
    }
  }
  playback.addEventListener('move', placeCursor);
  onWheel(canvas);
  onDrag(canvas, (start) => selectDrag(canvas, playback, start));
}
