// The pointer and the arrow keys, as far as all lanes treat them alike.
import { GUTTER } from './canvas.js';
import { setText } from './dom.js';
import { formatTime } from './units.js';

/** @import { TimeCanvas } from './canvas.js' */
/** @import { Playback } from './playback.js' */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{move: (point: Point) => void, end?: (moved: boolean) => void, cancel?: () => void}} Drag */

/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;
const EDGE_PIXELS = 5;

/**
 * @param {TimeCanvas} canvas
 * @param {MouseEvent} event
 * @returns {Point}
 */
export function pointOf(canvas, event) {
  const box = canvas.element.getBoundingClientRect();
  return { x: event.clientX - box.left, y: event.clientY - box.top };
}

/**
 * Starts a drag on each press. Escape cancels it.
 * @param {TimeCanvas} canvas
 * @param {(point: Point) => Drag | null} begin
 */
export function onDrag(canvas, begin) {
  canvas.element.addEventListener('pointerdown', (press) => {
    const start = pointOf(canvas, press);
    const drag = press.button === 0 && press.isPrimary ? begin(start) : null;
    if (!drag) {
      return;
    }
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const cancel = () => {
      listening.abort();
      drag.cancel?.();
    };
    let moved = false;
    canvas.element.setPointerCapture(press.pointerId);
    addEventListener(
      'pointermove',
      (event) => {
        const point = pointOf(canvas, event);
        moved ||= Math.hypot(point.x - start.x, point.y - start.y) >= CLICK_PIXELS;
        if (moved) {
          drag.move(point);
        }
      },
      options,
    );
    addEventListener(
      'pointerup',
      () => {
        listening.abort();
        drag.end?.(moved);
      },
      options,
    );
    addEventListener('pointercancel', cancel, options);
    addEventListener(
      'keydown',
      (event) => {
        if (event.key === 'Escape') {
          event.stopPropagation();
          cancel();
        }
      },
      options,
    );
  });
}

/**
 * The far end of the selection, if the pointer is on its other end.
 * @param {TimeCanvas} canvas
 * @param {Point} point
 */
export function oppositeEdge(canvas, { x }) {
  const { from, to } = canvas.view.selection ?? { from: NaN, to: NaN };
  if (Math.abs(canvas.xOf(to) - x) <= EDGE_PIXELS) {
    return from;
  }
  return Math.abs(canvas.xOf(from) - x) <= EDGE_PIXELS ? to : undefined;
}

/**
 * A drag selects, or moves an end of the selection. A click moves the cursor.
 * @param {TimeCanvas} canvas
 * @param {Playback} playback
 * @param {Point} start
 * @returns {Drag}
 */
export function selectDrag(canvas, playback, start) {
  const { view } = canvas;
  const before = view.selection;
  const clicked = canvas.timeAt(start.x);
  const anchor = oppositeEdge(canvas, start) ?? clicked;
  return {
    move: ({ x }) => view.select(anchor, canvas.timeAt(x)),
    cancel: () => view.set({ selection: before }),
    end(moved) {
      if (!moved && before && (clicked < before.from || clicked > before.to)) {
        view.set({ selection: null });
      }
      playback.seek(moved ? view.scope.from : clicked);
    },
  };
}

/** A line drawn with the pointer. Going back rubs out, so its times only ever rise or fall. */
export class Stroke {
  /** @type {{time: number, value: number}[]} */
  points = [];

  /**
   * @param {number} time
   * @param {number} value
   */
  add(time, value) {
    const first = this.points[0]?.time ?? time;
    const direction = Math.sign(time - first);
    this.points = this.points.filter(
      (point, i) => (i === 0 || direction * (point.time - first) > 0) && direction * (time - point.time) > 0,
    );
    this.points.push({ time, value });
  }

  /** The points in order of time. */
  sorted() {
    const points = [...this.points].sort((a, b) => a.time - b.time);
    return { times: points.map((point) => point.time), values: points.map((point) => point.value) };
  }
}

/**
 * The wheel zooms in time, and with Shift or sideways it scrolls. With Alt, or over the axis, it zooms the axis.
 * @param {TimeCanvas} canvas
 * @param {(factor: number, point: Point) => void} [zoomAxis]
 */
export function onWheel(canvas, zoomAxis) {
  const { view } = canvas;
  canvas.element.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const point = pointOf(canvas, event);
      const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      const pixels =
        (sideways ? event.deltaX : event.deltaY) * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      // A pinch arrives as small steps of the wheel with Ctrl.
      const factor = Math.exp(-pixels * (event.ctrlKey && Math.abs(pixels) < 50 ? 0.012 : 0.003));
      if (sideways || event.shiftKey) {
        view.showTime(view.from + (pixels / canvas.plotWidth) * view.span, view.span);
      } else if (zoomAxis && (event.altKey || point.x < GUTTER)) {
        zoomAxis(factor, point);
      } else {
        view.zoomTime(factor, canvas.timeAt(point.x));
      }
    },
    { passive: false },
  );
}

/**
 * Left and right move the cursor to the next multiple of a step, and with Shift they select.
 * @param {TimeCanvas} canvas
 * @param {Playback} playback
 * @param {() => number} step in seconds
 */
export function onArrows(canvas, playback, step) {
  const { view } = canvas;
  canvas.element.addEventListener('keydown', (event) => {
    if ((event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') || event.altKey || event.metaKey) {
      return;
    }
    event.preventDefault();
    const before = playback.position;
    const { selection } = view;
    playback.seek((Math.round(before / step()) + (event.key === 'ArrowLeft' ? -1 : 1)) * step());
    if (event.shiftKey) {
      const atEnd = selection && [selection.from, selection.to].includes(before);
      view.select(atEnd ? (before === selection.to ? selection.from : selection.to) : before, playback.position);
    }
    view.reveal(playback.position);
    setText('spoken', formatTime(playback.position, 3));
  });
}
