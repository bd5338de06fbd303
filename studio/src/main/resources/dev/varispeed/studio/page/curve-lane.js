// The speed curve, and drawing and moving points on it.
import { colour, GUTTER, TimeCanvas } from './canvas.js';
import { setText } from './dom.js';
import { onArrows, onDrag, onWheel, oppositeEdge, pointOf, selectDrag, Stroke } from './gestures.js';
import { clamp, formatSigned, formatTime, multiples, roundStep, timeStep } from './units.js';

/** @import { App } from './main.js' */
/** @import { Drag, Point } from './gestures.js' */

/** A curve has hundreds of rows a second, so the points that can be moved stand on round times, this far apart. */
const POINT_PIXELS = 28;

const MIN_HALF_CENTS = 10;

/** Room above and below the curve, as a factor on its height. */
const HEADROOM = 1.1;

/** The top of the lane is kept for its title. */
const TITLE_PIXELS = 22;

export class CurveLane {
  /** @type {Stroke | null} */
  #stroke = null;
  /** @type {{time: number, cents: number} | null} */
  #move = null;
  #centre = 0;
  #half = MIN_HALF_CENTS;
  #app;
  #canvas;

  /** @param {App} app */
  constructor(app) {
    const { view, playback, curve } = app;
    const canvas = new TimeCanvas('curve', view, (context) => this.#paint(context));
    this.#app = app;
    this.#canvas = canvas;
    [curve, playback].forEach((source) => source.addEventListener('change', () => canvas.redraw()));
    onDrag(canvas, (point) => this.#beginDrag(point));
    onWheel(canvas, (factor) => view.zoomCents(factor));
    onArrows(canvas, playback, () => (view.tool === 'points' ? this.#pointStep() : roundStep(view.span / 100)));
    canvas.element.addEventListener('keydown', (event) => this.#onKey(event));
    canvas.element.addEventListener('pointermove', (event) => this.#hover(pointOf(canvas, event)));
    canvas.element.addEventListener('pointerleave', () => setText('readout', ''));
  }

  /** @param {number} cents */
  #yOf(cents) {
    return TITLE_PIXELS + (0.5 - (cents - this.#centre) / (2 * this.#half)) * (this.#canvas.height - TITLE_PIXELS);
  }

  /** @param {number} y */
  #centsAt(y) {
    return this.#centre + (0.5 - (y - TITLE_PIXELS) / (this.#canvas.height - TITLE_PIXELS)) * 2 * this.#half;
  }

  #pointStep() {
    return roundStep((POINT_PIXELS / this.#canvas.plotWidth) * this.#app.view.span);
  }

  /** @param {number} time */
  #nearestPoint(time) {
    return Math.min(this.#app.view.seconds, Math.round(time / this.#pointStep()) * this.#pointStep());
  }

  /** @param {Point} point */
  #hover(point) {
    const { view, curve } = this.#app;
    const time = this.#canvas.timeAt(point.x);
    const selecting = oppositeEdge(this.#canvas, point) === undefined ? 'text' : 'ew-resize';
    const cursors = { draw: 'crosshair', points: 'ns-resize', select: selecting, trace: selecting };
    this.#canvas.element.style.cursor = point.x < GUTTER ? 'default' : cursors[view.tool];
    const cents = this.#stroke ? this.#centsAt(point.y) : curve.centsAt(time) + this.#lift(time);
    const percent = formatSigned(100 * (2 ** (cents / 1200) - 1), 2);
    setText('readout', `${formatTime(time, 3)}    ${formatSigned(cents, 1)} cents    ${percent}%`);
  }

  /**
   * @param {Point} start
   * @returns {Drag | null}
   */
  #beginDrag(start) {
    const { view, playback } = this.#app;
    if (start.x < GUTTER) {
      return null;
    }
    if (view.tool === 'draw') {
      return this.#drawDrag(start);
    }
    return view.tool === 'points' ? this.#pointDrag(start) : selectDrag(this.#canvas, playback, start);
  }

  /**
   * @param {Point} start
   * @returns {Drag}
   */
  #drawDrag(start) {
    const stroke = new Stroke();
    const move = (/** @type {Point} */ { x, y }) => {
      stroke.add(this.#canvas.timeAt(x), this.#centsAt(clamp(y, 0, this.#canvas.height)));
      this.#preview(stroke, null);
    };
    move(start);
    return {
      move,
      cancel: () => this.#preview(null, null),
      end: () => {
        const { times, values } = stroke.sorted();
        return times.length > 1 ? this.#commit({ do: 'draw', times, cents: values }) : this.#preview(null, null);
      },
    };
  }

  /**
   * @param {Point} start
   * @returns {Drag}
   */
  #pointDrag(start) {
    const time = this.#nearestPoint(this.#canvas.timeAt(start.x));
    let cents = 0;
    return {
      move: ({ y }) => {
        cents = this.#centsAt(y) - this.#centsAt(start.y);
        this.#preview(null, { time, cents });
      },
      cancel: () => this.#preview(null, null),
      end: (moved) =>
        moved ? this.#commit({ do: 'move', time, reach: this.#pointStep(), cents }) : this.#app.playback.seek(time),
    };
  }

  /** @param {KeyboardEvent} event */
  async #onKey(event) {
    const { view, playback, curve } = this.#app;
    if (view.tool === 'points' && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      event.preventDefault();
      const time = this.#nearestPoint(playback.position);
      const cents = (event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 5 : 1);
      await this.#commit({ do: 'move', time, reach: this.#pointStep(), cents });
      setText('spoken', `${formatSigned(curve.centsAt(time), 1)} cents`);
    }
  }

  /**
   * @param {Stroke | null} stroke
   * @param {{time: number, cents: number} | null} move
   */
  #preview(stroke, move) {
    this.#stroke = stroke;
    this.#move = move;
    this.#canvas.redraw();
  }

  /**
   * The preview stays until the real curve is there, so that nothing flickers.
   * @param {import('./api.js').Fields} edit
   */
  async #commit(edit) {
    await this.#app.session.edit(edit);
    await this.#app.curve.refresh();
    this.#preview(null, null);
  }

  /**
   * How far the point that is being dragged lifts the curve.
   * @param {number} time
   */
  #lift(time) {
    const distance = this.#move ? Math.abs(time - this.#move.time) / this.#pointStep() : 1;
    return this.#move && distance < 1 ? (this.#move.cents * (1 + Math.cos(Math.PI * distance))) / 2 : 0;
  }

  /** Fits the axis to what is in view, in round steps so that it seldom moves. A constant error is centred. */
  #fitAxis() {
    const { curve, view } = this.#app;
    const low = Math.min(...curve.envelope, curve.centsAt(view.from));
    const high = Math.max(...curve.envelope, low);
    const step = roundStep(Math.max(MIN_HALF_CENTS, high - low) / 2);
    this.#centre = low > step || high < -step ? Math.round((low + high) / 2 / step) * step : 0;
    const needed = HEADROOM * Math.max(high - this.#centre, this.#centre - low);
    const steps = Math.ceil(2 * Math.log2(Math.max(1, needed / MIN_HALF_CENTS)));
    this.#half = (MIN_HALF_CENTS * Math.SQRT2 ** steps) / view.centsZoom;
  }

  /** @param {CanvasRenderingContext2D} context */
  #paint(context) {
    const { view, curve } = this.#app;
    const canvas = this.#canvas;
    curve.refresh(canvas.plotWidth);
    if (!this.#stroke && !this.#move) {
      this.#fitAxis();
    }
    const step = roundStep((2 * this.#half * 17) / (canvas.height - TITLE_PIXELS));
    const levels = multiples(this.#centre - this.#half, this.#centre + this.#half, step);
    for (const time of multiples(view.from, view.to, timeStep((90 / canvas.plotWidth) * view.span))) {
      canvas.fill('#ffffff0a', Math.round(canvas.xOf(time)), 0, 1, canvas.height);
    }
    levels.forEach((cents) =>
      canvas.fill(cents === 0 ? '#ffffff30' : '#ffffff0d', 0, Math.round(this.#yOf(cents)), canvas.width, 1),
    );
    canvas.drawSelection();
    this.#drawCurve(context);
    if (this.#stroke) {
      context.beginPath();
      this.#stroke.points.forEach(({ time, value }) => context.lineTo(canvas.xOf(time), this.#yOf(value)));
      canvas.strokeEdged('#fff', 1.5);
    }
    if (view.tool === 'points') {
      this.#drawPoints(context);
    }
    const decimals = Math.max(0, -Math.floor(Math.log10(step)));
    canvas.drawAxis(
      'cents',
      levels.map((cents) => ({ y: this.#yOf(cents), label: formatSigned(cents, decimals) })),
    );
    setText('curve-rms', `${curve.rmsCents.toFixed(1)} cents RMS in view`);
  }

  /** @param {CanvasRenderingContext2D} context */
  #drawCurve(context) {
    const { from, to, envelope } = this.#app.curve;
    const columns = Array.from({ length: envelope.length / 2 }, (_, column) => {
      const time = from + ((to - from) * (2 * column + 1)) / envelope.length;
      const [low, high] = [0, 1].map((side) => this.#yOf(envelope[2 * column + side] + this.#lift(time)));
      return { x: this.#canvas.xOf(time), low, high };
    });
    const base = this.#yOf(this.#centre);
    for (const { x, low, high } of columns) {
      const top = Math.min(base, high);
      this.#canvas.fill(
        '#3ddbc41c',
        Math.floor(x * devicePixelRatio) / devicePixelRatio,
        top,
        1 / devicePixelRatio,
        Math.max(base, low) - top,
      );
    }
    context.beginPath();
    columns.forEach(({ x, high }) => context.lineTo(x, high));
    columns.reverse().forEach(({ x, low }) => context.lineTo(x, low));
    Object.assign(context, { fillStyle: '#3ddbc4a0' }).fill();
    Object.assign(context, { strokeStyle: colour('accent'), lineWidth: 1.25 }).stroke();
  }

  /** @param {CanvasRenderingContext2D} context */
  #drawPoints(context) {
    const { view, curve, playback } = this.#app;
    const active = this.#move?.time ?? this.#nearestPoint(playback.position);
    for (const time of multiples(view.from, view.to, this.#pointStep())) {
      context.beginPath();
      context.arc(this.#canvas.xOf(time), this.#yOf(curve.centsAt(time) + this.#lift(time)), 3.5, 0, 2 * Math.PI);
      Object.assign(context, { fillStyle: Math.abs(time - active) < 1e-9 ? '#fff' : colour('well') }).fill();
      Object.assign(context, { strokeStyle: '#fff', lineWidth: 1.25 }).stroke();
    }
  }
}
