// The server's state, and the queue of changes to it.
import { get, post } from './api.js';
import { clearNotices, notify, report } from './notices.js';

/** @import { Fields, FileFacts, Job, State } from './api.js' */

const BUSY_POLL_MILLISECONDS = 150;
const IDLE_POLL_MILLISECONDS = 2000;

/** Fires "change" for any new state, and "revision" when the curve has changed. */
export class Session extends EventTarget {
  /** Changes that were asked for and not yet answered. */
  pending = 0;
  /** Requests go one at a time, so that states arrive in order. @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #timer = 0;

  /**
   * @param {FileFacts} file
   * @param {State} state
   */
  constructor(file, state) {
    super();
    this.file = file;
    this.state = state;
    state.warnings.forEach((warning) => notify('warning', warning));
    this.#pollLater();
  }

  static async open() {
    const [file, state] = await Promise.all(['file', 'state'].map(async (path) => (await get(path)).json()));
    return new Session(file, state);
  }

  /**
   * Rejects if the server refuses.
   * @param {string} path
   * @param {Fields | (() => Fields)} body a function is called when the request's turn comes
   */
  async send(path, body) {
    this.pending++;
    try {
      await this.#enqueue(() => post(path, typeof body === 'function' ? body() : body));
    } finally {
      this.pending--;
      this.dispatchEvent(new Event('change'));
    }
  }

  /**
   * Shows a refusal on the page.
   * @param {Fields | (() => Fields)} body
   */
  edit(body) {
    return this.send('edit', body).catch(report);
  }

  /** @param {() => Promise<Response>} ask */
  #enqueue(ask) {
    const answered = this.#queue.then(async () => this.#accept(await (await ask()).json()));
    this.#queue = answered.catch(() => {}).then(() => this.#pollLater());
    return answered;
  }

  #pollLater() {
    const busy = this.state.job?.status === 'running' || this.state.readySeconds < this.file.seconds;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => this.#enqueue(() => get('state')).catch(report),
      busy ? BUSY_POLL_MILLISECONDS : IDLE_POLL_MILLISECONDS,
    );
  }

  /** @param {State} state */
  #accept(state) {
    const before = this.state;
    if (JSON.stringify(state) === JSON.stringify(before)) {
      return;
    }
    this.state = state;
    if (state.revision !== before.revision) {
      clearNotices();
      this.dispatchEvent(new Event('revision'));
    }
    state.warnings.filter((text) => !before.warnings.includes(text)).forEach((text) => notify('warning', text));
    if (state.job && (state.job.id !== before.job?.id || state.job.status !== before.job.status)) {
      announce(state.job);
    }
    this.dispatchEvent(new Event('change'));
  }
}

/** @param {Job} job */
function announce({ kind, status, message }) {
  if (status === 'done') {
    // Further lines are warnings, such as that samples clipped.
    notify(message.includes('\n') ? 'warning' : 'info', message);
  } else if (status === 'cancelled') {
    notify('info', 'Cancelled. Nothing was changed.');
  } else if (status === 'failed' && kind === 'find') {
    notify(
      'warning',
      `${message}\nThe curve is unchanged. If you can see the wow, choose Trace and drag along a partial.`,
    );
  } else if (status === 'failed') {
    notify('error', message);
  }
}
