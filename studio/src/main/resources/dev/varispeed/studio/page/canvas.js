// A canvas with an axis on its left and time across the rest, as every lane has.
import { byId } from './dom.js';
import { clamp } from './units.js';

/** @import { View } from './view.js' */

/** The width of the axis, in CSS pixels. */
export const GUTTER = 56;

const style = getComputedStyle(document.documentElement);

/** @param {string} name a colour in controls.css */
export const colour = (name) => style.getPropertyValue(`--${name}`);

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  const context = canvas.getContext('2d');
  if (!context) {
    throw new Error('This browser cannot draw on a canvas.');
  }
  return context;
}

export class TimeCanvas {
  width = 0;
  height = 0;
  #scheduled = false;
  #paint;

  /**
   * @param {string} id
   * @param {View} view
   * @param {(context: CanvasRenderingContext2D) => void} paint draws everything, in CSS pixels
   */
  constructor(id, view, paint) {
    this.element = byId(id, HTMLCanvasElement);
    this.context = contextOf(this.element);
    this.view = view;
    this.#paint = paint;
    view.addEventListener('change', () => this.redraw());
    new ResizeObserver(() => this.#draw()).observe(this.element);
  }

  get plotWidth() {
    return this.width - GUTTER;
  }

  /** @param {number} time */
  xOf(time) {
    return GUTTER + ((time - this.view.from) / this.view.span) * this.plotWidth;
  }

  /** @param {number} x */
  timeAt(x) {
    return clamp(this.view.from + ((x - GUTTER) / this.plotWidth) * this.view.span, 0, this.view.seconds);
  }

  redraw() {
    if (!this.#scheduled) {
      this.#scheduled = true;
      requestAnimationFrame(() => {
        this.#scheduled = false;
        this.#draw();
      });
    }
  }

  /**
   * Strokes the current path over a dark edge, which keeps it clear on a bright spectrogram.
   * @param {string} stroke
   * @param {number} width
   */
  strokeEdged(stroke, width) {
    Object.assign(this.context, { strokeStyle: '#000000a0', lineWidth: width + 2 }).stroke();
    Object.assign(this.context, { strokeStyle: stroke, lineWidth: width }).stroke();
  }

  drawSelection() {
    if (this.view.selection) {
      const [left, right] = [this.view.selection.from, this.view.selection.to].map((time) =>
        Math.round(clamp(this.xOf(time), 0, this.width + 2)),
      );
      this.fill('#ffffff17', left, 0, right - left, this.height);
      this.fill('#ffffff80', left, 0, 1, this.height);
      this.fill('#ffffff80', right - 1, 0, 1, this.height);
    }
  }

  /**
   * Draws the axis over whatever has spilt into it.
   * @param {string} unit
   * @param {{y: number, label: string}[]} ticks
   */
  drawAxis(unit, ticks) {
    this.fill(colour('panel'), 0, 0, GUTTER, this.height);
    this.fill(colour('line'), GUTTER - 1, 0, 1, this.height);
    for (const { y, label } of ticks.filter((tick) => tick.y > 24 && tick.y < this.height - 6)) {
      this.fill(colour('edge'), GUTTER - 5, Math.round(y), 4, 1);
      this.text(label, GUTTER - 9, y + 1, 'right');
    }
    this.text(unit, GUTTER - 9, 13, 'right', colour('text'));
  }

  /**
   * @param {string} fillStyle
   * @param {[x: number, y: number, width: number, height: number]} box
   */
  fill(fillStyle, ...box) {
    Object.assign(this.context, { fillStyle }).fillRect(...box);
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {CanvasTextAlign} textAlign
   */
  text(text, x, y, textAlign, fillStyle = colour('muted')) {
    Object.assign(this.context, { fillStyle, textAlign }).fillText(text, x, y);
  }

  #draw() {
    const { element, context } = this;
    this.width = element.clientWidth;
    this.height = element.clientHeight;
    const [width, height] = [this.width, this.height].map((size) => Math.round(size * devicePixelRatio));
    if (element.width !== width || element.height !== height) {
      Object.assign(element, { width, height });
    }
    if (this.plotWidth > 0 && this.height > 0) {
      context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
      context.clearRect(0, 0, this.width, this.height);
      Object.assign(context, {
        font: `11px ${style.fontFamily}`,
        textBaseline: 'middle',
        lineJoin: 'round',
        lineCap: 'round',
      });
      this.#paint(context);
    }
  }
}
