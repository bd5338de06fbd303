// What the user is looking at and pointing to. None of it changes the curve.
import { clamp } from './units.js';

/** @import { FileFacts, Span } from './api.js' */
/** @typedef {'select' | 'trace' | 'draw' | 'points'} Tool */

const MIN_SECONDS = 0.1;
const MIN_OCTAVES = 1 / 12;
const LOWEST_HZ = 20;

/** Most partials worth tracing lie here, so this is the band shown at first. */
const FIRST_BAND_HZ = [45, 12000];

/** Fires "change". Frequencies are in octaves above 1 Hz. */
export class View extends EventTarget {
  from = 0;
  to = 0;
  low = 0;
  high = 0;
  /** The frequency that the keyboard points to, and about which it zooms. */
  marker = 0;
  /** @type {Span | null} */
  selection = null;
  /** @type {Tool} */
  tool = 'select';
  showCorrected = false;
  /** A factor on the analysis window. */
  detail = 1;
  /** The levels that the colours span, in dB. */
  rangeDb = 68;
  /** A factor on the automatic height of the curve. */
  centsZoom = 1;
  #seconds;
  #top;

  /** @param {FileFacts} file */
  constructor(file) {
    super();
    this.#seconds = file.seconds;
    this.#top = Math.log2(file.rate / 2);
    this.showAll();
    // A reload keeps the place.
    Object.assign(this, JSON.parse(sessionStorage.getItem(location.pathname) ?? '{}'));
    addEventListener('pagehide', () => sessionStorage.setItem(location.pathname, JSON.stringify({ ...this })));
  }

  get seconds() {
    return this.#seconds;
  }

  get span() {
    return this.to - this.from;
  }

  /** The selection, or else the whole recording. */
  get scope() {
    return this.selection ?? { from: 0, to: this.#seconds };
  }

  /** @param {Partial<View>} changes */
  set(changes) {
    Object.assign(this, changes);
    this.dispatchEvent(new Event('change'));
  }

  showAll() {
    const [low, high] = FIRST_BAND_HZ.map((hertz) => Math.min(this.#top, Math.log2(hertz)));
    this.set({ from: 0, to: this.#seconds, low, high, marker: (low + high) / 2, centsZoom: 1 });
  }

  /**
   * @param {number} start
   * @param {number} length
   */
  showTime(start, length) {
    const span = Math.min(this.#seconds, Math.max(MIN_SECONDS, length));
    const from = clamp(start, 0, this.#seconds - span);
    this.set({ from, to: from + span });
  }

  /**
   * @param {number} factor above 1 to zoom in
   * @param {number} about the time that stays in place
   */
  zoomTime(factor, about) {
    const span = Math.max(MIN_SECONDS, this.span / factor);
    this.showTime(about - ((about - this.from) * span) / this.span, span);
  }

  /** @param {number} time */
  reveal(time) {
    if (time < this.from || time > this.to) {
      this.showTime(time - this.span / 2, this.span);
    }
  }

  /**
   * @param {number} bottom
   * @param {number} height
   */
  showBand(bottom, height) {
    const floor = Math.log2(LOWEST_HZ);
    const octaves = clamp(height, MIN_OCTAVES, this.#top - floor);
    const low = clamp(bottom, floor, this.#top - octaves);
    this.set({ low, high: low + octaves, marker: clamp(this.marker, low, low + octaves) });
  }

  /**
   * @param {number} factor above 1 to zoom in
   * @param {number} about the frequency that stays in place
   */
  zoomBand(factor, about) {
    const octaves = Math.max(MIN_OCTAVES, (this.high - this.low) / factor);
    this.showBand(about - ((about - this.low) * octaves) / (this.high - this.low), octaves);
  }

  /** @param {number} factor above 1 to zoom in */
  zoomCents(factor) {
    this.set({ centsZoom: clamp(this.centsZoom * factor, 1 / 128, 32) });
  }

  /**
   * Selects between two times in either order; if they are the same, nothing.
   * @param {number} first
   * @param {number} second
   */
  select(first, second) {
    const [from, to] = [first, second].map((time) => clamp(time, 0, this.#seconds)).sort((a, b) => a - b);
    this.set({ selection: to - from >= 0.001 ? { from, to } : null });
  }
}
