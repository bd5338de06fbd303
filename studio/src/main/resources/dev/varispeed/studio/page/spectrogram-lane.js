// The spectrogram, and tracing on it.
import { colour, GUTTER, TimeCanvas } from './canvas.js';
import { setText } from './dom.js';
import { onArrows, onDrag, onWheel, oppositeEdge, pointOf, selectDrag, Stroke } from './gestures.js';
import { TileCache, tilesFor } from './tiles.js';
import { clamp, formatHertz, formatNote, formatTime, multiples, roundStep } from './units.js';

/** @import { App } from './main.js' */
/** @import { Drag, Point } from './gestures.js' */

/** A trace looks this far either side of the pointer for its partial, within the limits below. */
const SNAP_PIXELS = 12;
const MIN_SNAP_CENTS = 40;
const MAX_SNAP_CENTS = 300;

/** A drag that starts or ends this near an end of the recording goes right to it. */
const END_PIXELS = 14;

const LABEL_PIXELS = 26;

export class SpectrogramLane {
  /** The line that is being drawn or traced, in octaves. @type {Stroke | null} */
  #stroke = null;
  #app;
  #tiles;
  #canvas;

  /** @param {App} app */
  constructor(app) {
    const { view, session, playback, palette, curve } = app;
    const canvas = new TimeCanvas('spectrogram', view, (context) => this.#paint(context));
    const redraw = () => canvas.redraw();
    this.#app = app;
    this.#canvas = canvas;
    this.#tiles = new TileCache(session, redraw);
    [session, palette, curve].forEach((source) => source.addEventListener('change', redraw));
    ['focus', 'blur'].forEach((type) => canvas.element.addEventListener(type, redraw));
    onDrag(canvas, (point) => this.#beginDrag(point));
    onWheel(canvas, (factor, { y }) => view.zoomBand(factor, this.#octaveAt(y)));
    onArrows(canvas, playback, () => roundStep(view.span / 100));
    canvas.element.addEventListener('keydown', (event) => this.#onKey(event));
    canvas.element.addEventListener('pointermove', (event) => this.#hover(pointOf(canvas, event)));
    canvas.element.addEventListener('pointerleave', () => setText('readout', ''));
  }

  /** @param {number} octave */
  #yOf(octave) {
    const { low, high } = this.#app.view;
    return ((high - octave) / (high - low)) * this.#canvas.height;
  }

  /** @param {number} y */
  #octaveAt(y) {
    const { low, high } = this.#app.view;
    return high - clamp(y / this.#canvas.height, 0, 1) * (high - low);
  }

  #snapCents() {
    const { low, high } = this.#app.view;
    return clamp((SNAP_PIXELS / this.#canvas.height) * (high - low) * 1200, MIN_SNAP_CENTS, MAX_SNAP_CENTS);
  }

  /** @param {Point} point */
  #hover(point) {
    const canvas = this.#canvas;
    const hertz = 2 ** this.#octaveAt(point.y);
    const selecting = oppositeEdge(canvas, point) === undefined ? 'text' : 'ew-resize';
    const onPlot = this.#app.view.tool === 'trace' ? 'crosshair' : selecting;
    canvas.element.style.cursor = point.x < GUTTER ? 'ns-resize' : onPlot;
    setText('readout', `${formatTime(canvas.timeAt(point.x), 3)}    ${formatHertz(hertz)}    ${formatNote(hertz)}`);
  }

  /**
   * @param {Point} start
   * @returns {Drag}
   */
  #beginDrag(start) {
    const { view, playback } = this.#app;
    const canvas = this.#canvas;
    const { low, high } = view;
    if (start.x < GUTTER) {
      return { move: ({ y }) => view.showBand(low + ((y - start.y) / canvas.height) * (high - low), high - low) };
    }
    view.set({ marker: this.#octaveAt(start.y) });
    if (view.tool !== 'trace') {
      return selectDrag(canvas, playback, start);
    }
    const stroke = new Stroke();
    const move = (/** @type {Point} */ { x, y }) => {
      const end = [0, view.seconds].find((time) => Math.abs(canvas.xOf(time) - x) < END_PIXELS);
      stroke.add(end ?? canvas.timeAt(x), this.#octaveAt(y));
      this.#show(stroke);
    };
    move(start);
    return {
      move,
      cancel: () => this.#show(null),
      end: (moved) => {
        if (moved && stroke.points.length > 1) {
          this.#trace(stroke);
        } else {
          this.#show(null);
          playback.seek(canvas.timeAt(start.x));
        }
      },
    };
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const { view } = this.#app;
    if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      event.preventDefault();
      const octaves = view.high - view.low;
      const marker = view.marker + ((event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1) * octaves) / 150;
      view.set({ marker });
      view.showBand(clamp(view.low, marker - octaves, marker), octaves);
      for (const id of ['readout', 'spoken']) {
        setText(id, `${formatHertz(2 ** view.marker)}    ${formatNote(2 ** view.marker)}`);
      }
    } else if (event.key === 'Enter') {
      const { from, to } = view.selection ?? view;
      const stroke = new Stroke();
      stroke.add(from, view.marker);
      stroke.add(Math.min(to, view.seconds), view.marker);
      this.#trace(stroke);
    }
  }

  /** @param {Stroke} stroke */
  async #trace(stroke) {
    const { session, view, curve } = this.#app;
    const { times, values } = stroke.sorted();
    this.#show(stroke);
    const hertz = values.map((octave) => 2 ** octave);
    await session.edit({ do: 'trace', times, hertz, tolerance: this.#snapCents(), corrected: view.showCorrected });
    await curve.refresh();
    if (this.#stroke === stroke) {
      this.#show(null);
    }
  }

  /** @param {Stroke | null} stroke */
  #show(stroke) {
    this.#stroke = stroke;
    this.#canvas.redraw();
  }

  /** @param {CanvasRenderingContext2D} context */
  #paint(context) {
    const { view, curve } = this.#app;
    const canvas = this.#canvas;
    this.#drawTiles(context);
    canvas.drawSelection();
    for (const trace of curve.traces) {
      context.beginPath();
      for (let i = 0; i < trace.length; i += 3) {
        context.lineTo(canvas.xOf(trace[i]), this.#yOf(Math.log2(trace[i + (view.showCorrected ? 2 : 1)])));
      }
      canvas.strokeEdged(colour('accent'), 1.75);
    }
    if (this.#stroke) {
      context.beginPath();
      this.#stroke.points.forEach(({ time, value }) => context.lineTo(canvas.xOf(time), this.#yOf(value)));
      const lineWidth = 2 * (this.#yOf(view.low) - this.#yOf(view.low + this.#snapCents() / 1200));
      Object.assign(context, { strokeStyle: '#ffffff2e', lineWidth }).stroke();
      canvas.strokeEdged('#fff', 1);
    }
    if (canvas.element.matches(':focus-visible') && view.tool === 'trace') {
      canvas.fill('#ffffff70', 0, Math.round(this.#yOf(view.marker)), canvas.width, 1);
    }
    canvas.drawAxis('Hz', this.#ticks());
    if (canvas.element === document.activeElement) {
      context.beginPath();
      [
        [-7, -4],
        [0, 0],
        [-7, 4],
      ].forEach(([x, y]) => context.lineTo(GUTTER + x, this.#yOf(view.marker) + y));
      Object.assign(context, { fillStyle: colour('accent') }).fill();
    }
  }

  /** @param {CanvasRenderingContext2D} context */
  #drawTiles(context) {
    const { view, session, palette } = this.#app;
    const canvas = this.#canvas;
    const revision = view.showCorrected && session.state.steps.length > 0 ? session.state.revision : null;
    const { tiles, complete } = this.#tiles.show(tilesFor(view, canvas.plotWidth, canvas.height, revision));
    canvas.element.setAttribute('aria-busy', String(!complete));
    for (const tile of tiles.filter(({ shape }) => shape.to > view.from && shape.from < view.to)) {
      // Whole device pixels, or a seam would show between tiles.
      const [left, right] = [tile.shape.from, tile.shape.to].map(
        (time) => Math.round(canvas.xOf(time) * devicePixelRatio) / devicePixelRatio,
      );
      const top = this.#yOf(tile.shape.high);
      context.drawImage(tile.image(palette), left, top, right - left, this.#yOf(tile.shape.low) - top);
    }
  }

  /** Round frequencies: the roundest first, then any that still have room. */
  #ticks() {
    const { low, high } = this.#app.view;
    const decades = [10, 100, 1e3, 1e4, 1e5];
    const linearStep = roundStep(2 ** high - 2 ** this.#octaveAt(LABEL_PIXELS + 4));
    const candidates =
      high - low < 2
        ? multiples(2 ** low, 2 ** high, linearStep)
        : [1, 2, 5, 3, 7, 1.5, 4, 2.5, 1.2, 6, 8].flatMap((factor) => decades.map((decade) => factor * decade));
    /** @type {{y: number, label: string}[]} */
    const ticks = [];
    for (const hertz of candidates) {
      const y = this.#yOf(Math.log2(hertz));
      if (ticks.every((tick) => Math.abs(tick.y - y) >= LABEL_PIXELS)) {
        const kilo = hertz >= 1000 && high - low >= 2;
        ticks.push({ y, label: kilo ? `${hertz / 1000}k` : String(Number(hertz.toFixed(2))) });
      }
    }
    return ticks;
  }
}
