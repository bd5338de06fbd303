// The curve and the traces that are in view, at the size at which they are drawn.
import { get } from './api.js';
import { report } from './notices.js';
import { clamp } from './units.js';

/** @import { Session } from './session.js' */
/** @import { View } from './view.js' */

const MAX_COLUMNS = 8192;

/** Fires "change". */
export class CurveData extends EventTarget {
  from = 0;
  to = 1;
  /** The lowest and the highest cents of each column. @type {number[]} */
  envelope = [];
  /** For each point of each trace: its time, its frequency, and its frequency once corrected. @type {number[][]} */
  traces = [];
  rmsCents = 0;
  #width = 1;
  #loaded = '';
  /** @type {Promise<void> | null} */
  #loading = null;
  #session;
  #view;

  /**
   * @param {Session} session
   * @param {View} view
   */
  constructor(session, view) {
    super();
    this.#session = session;
    this.#view = view;
    session.addEventListener('revision', () => this.refresh());
  }

  /**
   * The middle of the column at a time.
   * @param {number} time
   */
  centsAt(time) {
    const columns = this.envelope.length / 2;
    const column = clamp(Math.floor(((time - this.from) / (this.to - this.from)) * columns), 0, columns - 1);
    return columns === 0 ? 0 : (this.envelope[2 * column] + this.envelope[2 * column + 1]) / 2;
  }

  /**
   * Resolves once the data is that of the present view and curve. Only one request is ever under way.
   * @param {number} [width] in CSS pixels
   */
  refresh(width = this.#width) {
    this.#width = width;
    if (!this.#loading && this.#loaded !== JSON.stringify(this.#query())) {
      this.#loading = this.#load()
        .catch(report)
        .finally(() => (this.#loading = null));
    }
    return this.#loading;
  }

  #query() {
    const columns = clamp(Math.round(this.#width * devicePixelRatio), 1, MAX_COLUMNS);
    return { from: this.#view.from, to: this.#view.to, columns, revision: this.#session.state.revision };
  }

  async #load() {
    for (let query = this.#query(); JSON.stringify(query) !== this.#loaded; query = this.#query()) {
      this.#loaded = JSON.stringify(query);
      Object.assign(this, await (await get('curve', query)).json(), { from: query.from, to: query.to });
      this.dispatchEvent(new Event('change'));
    }
  }
}
