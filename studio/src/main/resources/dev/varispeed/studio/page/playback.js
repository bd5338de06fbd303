// Playing, looping and comparing. A switch or an edit starts a new voice at the place that the old one has reached.
import { report } from './notices.js';
import { clamp } from './units.js';
import { Voice } from './voice.js';

/** @import { Session } from './session.js' */
/** @import { View } from './view.js' */

/** The time that the server is given to render the first piece of a new voice. */
const HANDOVER_SECONDS = 0.06;

const MIN_LOOP_SECONDS = 0.05;

/** Fires "change" when it starts, stops, jumps or is set, and "move" whenever the position changes. */
export class Playback extends EventTarget {
  corrected = true;
  looping = false;
  #cursor = 0;
  #frame = 0;
  /** @type {AudioContext | null} */
  #context = null;
  /** The one that is heard, then any that are about to take over. @type {Voice[]} */
  #voices = [];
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
    session.addEventListener('revision', () => this.corrected && this.#handOver());
    let { selection } = view;
    view.addEventListener('change', () => {
      if (selection !== view.selection && this.looping) {
        this.#handOver();
      }
      selection = view.selection;
    });
  }

  get playing() {
    return this.#voices.length > 0;
  }

  /** In seconds of the original. */
  get position() {
    return this.#context && this.playing ? this.#voices[0].positionAt(this.#context.currentTime) : this.#cursor;
  }

  toggle() {
    if (this.playing) {
      this.#pause(this.position);
    } else {
      this.#start(this.#cursor >= this.#view.seconds ? 0 : this.#cursor, 0);
      this.#view.reveal(this.position);
      this.#animate(this.position);
    }
    this.#announce();
  }

  /** @param {number} time */
  seek(time) {
    this.#cursor = clamp(time, 0, this.#view.seconds);
    if (this.playing) {
      this.#start(this.#cursor, 0);
    }
    this.#announce();
  }

  /** @param {{corrected?: boolean, looping?: boolean}} changes */
  set(changes) {
    Object.assign(this, changes);
    this.#handOver();
    this.#announce();
  }

  #handOver() {
    if (this.#context && this.playing) {
      const due = this.#context.currentTime + HANDOVER_SECONDS;
      this.#start(this.#voices[this.#voices.length - 1].positionAt(due), due);
    }
  }

  /**
   * @param {number} from
   * @param {number} due
   */
  async #start(from, due) {
    const { file } = this.#session;
    // The server renders at the rate of the sound card, so that the browser has no resampling to do.
    const context = (this.#context ??= new AudioContext());
    const { scope } = this.#view;
    const loop = this.looping && scope.to - scope.from >= MIN_LOOP_SECONDS ? scope : null;
    const voice = new Voice(context, file, loop && (from < loop.from || from >= loop.to) ? loop.from : from);
    this.#voices.splice(1).forEach((overtaken) => overtaken.stop(context.currentTime));
    this.#voices.push(voice);
    const onStart = (/** @type {number} */ clock) =>
      this.#voices.splice(0, this.#voices.indexOf(voice)).forEach((old) => old.stop(clock));
    try {
      context.resume().catch(report);
      await voice.play({ corrected: this.corrected, loop, due, onStart });
    } catch (failure) {
      report(failure);
    }
    if (this.#voices.at(-1) === voice) {
      this.#pause(voice.positionAt(context.currentTime));
      this.#announce();
    }
  }

  /** @param {number} position */
  #pause(position) {
    this.#cursor = position;
    this.#voices.splice(0).forEach((voice) => voice.stop(this.#context?.currentTime ?? 0));
  }

  /**
   * Turns the page when the cursor runs off it, unless the user has scrolled away.
   * @param {number} before
   */
  #animate(before) {
    const view = this.#view;
    const { position } = this;
    if (before >= view.from && before <= view.to && (position > view.to || position < view.from)) {
      view.showTime(position, view.span);
    }
    this.dispatchEvent(new Event('move'));
    cancelAnimationFrame(this.#frame);
    if (this.playing) {
      this.#frame = requestAnimationFrame(() => this.#animate(position));
    }
  }

  #announce() {
    this.dispatchEvent(new Event('change'));
    this.dispatchEvent(new Event('move'));
  }
}
