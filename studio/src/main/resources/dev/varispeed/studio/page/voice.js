// One unbroken run of playing: pieces from the server, scheduled end to end.
import { get } from './api.js';

/** @import { FileFacts, Span } from './api.js' */

/** The first piece is short so that it comes soon. */
const FIRST_PIECE_SECONDS = 0.25;
const PIECE_SECONDS = 0.5;
const AHEAD_SECONDS = 1;
const FADE_SECONDS = 0.008;

/** Sound can be scheduled this soon after now. */
const LEAD_SECONDS = 0.02;

/** A piece that is less late than this loses its start, which keeps the beat. A later one makes a gap. */
const MAX_SKIP_SECONDS = 0.2;

export class Voice {
  /** Times of the original, and those on the audio clock at which they play. @type {(Span & {start: number, end: number})[]} */
  #pieces = [];
  #stopped = false;
  #context;
  #file;
  #gain;
  #from;

  /**
   * @param {AudioContext} context
   * @param {FileFacts} file
   * @param {number} from
   */
  constructor(context, file, from) {
    this.#context = context;
    this.#file = file;
    this.#from = from;
    this.#gain = new GainNode(context);
    this.#gain.connect(context.destination);
  }

  /**
   * The time of the original that plays at a time on the audio clock.
   * @param {number} clock
   */
  positionAt(clock) {
    const piece = this.#pieces.findLast(({ start }) => start <= clock);
    if (!piece) {
      return this.#from;
    }
    return clock >= piece.end
      ? piece.to
      : piece.from + ((clock - piece.start) / (piece.end - piece.start)) * (piece.to - piece.from);
  }

  /** @param {number} clock when to fade out */
  stop(clock) {
    this.#stopped = true;
    this.#gain.gain.setTargetAtTime(0, clock, FADE_SECONDS / 3);
    setTimeout(() => this.#gain.disconnect(), 1000 * (clock - this.#context.currentTime + AHEAD_SECONDS));
  }

  /**
   * Plays until the end of the recording, or until it is stopped.
   * @param {object} options
   * @param {boolean} options.corrected
   * @param {Span | null} options.loop
   * @param {number} options.due when on the audio clock to begin, or 0 for as soon as possible
   * @param {(clock: number) => void} options.onStart told when it does begin
   */
  async play({ corrected, loop, due, onStart }) {
    const context = this.#context;
    const end = loop?.to ?? this.#file.seconds;
    let clock = due;
    let fadeIn = true;
    for (let from = this.#from; from < end && !this.#stopped;) {
      const first = this.#pieces.length === 0;
      const next = from + (first ? FIRST_PIECE_SECONDS : PIECE_SECONDS);
      const to = next > end - 0.05 ? end : next;
      const buffer = await this.#fetch({ from, to }, corrected);
      if (this.#stopped) {
        return;
      }
      const soonest = context.currentTime + LEAD_SECONDS;
      // Pieces start on whole frames, so that they join with no click.
      clock =
        Math.round((soonest - clock > MAX_SKIP_SECONDS || clock === 0 ? soonest : clock) * context.sampleRate) /
        context.sampleRate;
      const start = Math.max(clock, soonest);
      this.#schedule(buffer, clock, start, fadeIn || start > clock, to === end);
      this.#pieces = [
        ...this.#pieces.filter((piece) => piece.end > soonest - 1),
        { from, to, start: clock, end: clock + buffer.duration },
      ];
      if (first) {
        onStart(start);
      }
      clock += buffer.duration;
      fadeIn = to === end;
      from = to === end && loop ? loop.from : to;
      await this.#waitUntil(from < end ? clock - AHEAD_SECONDS : clock);
    }
  }

  /**
   * @param {Span} span
   * @param {boolean} corrected
   */
  async #fetch(span, corrected) {
    const { sampleRate } = this.#context;
    const numberOfChannels = this.#file.monitorChannels;
    const samples = new Float32Array(
      await (await get('audio', { ...span, rate: sampleRate, corrected })).arrayBuffer(),
    );
    const buffer = new AudioBuffer({
      length: Math.max(1, samples.length / numberOfChannels),
      numberOfChannels,
      sampleRate,
    });
    for (let channel = 0; channel < numberOfChannels; channel++) {
      buffer.copyToChannel(
        samples.filter((_, i) => i % numberOfChannels === channel),
        channel,
      );
    }
    return buffer;
  }

  /**
   * @param {AudioBuffer} buffer
   * @param {number} due when its first frame should play
   * @param {number} start when it can begin
   * @param {boolean} fadeIn
   * @param {boolean} fadeOut
   */
  #schedule(buffer, due, start, fadeIn, fadeOut) {
    const source = new AudioBufferSourceNode(this.#context, { buffer });
    const fade = new GainNode(this.#context, { gain: fadeIn ? 0 : 1 });
    if (fadeIn) {
      fade.gain.setTargetAtTime(1, start, FADE_SECONDS / 3);
    }
    if (fadeOut) {
      fade.gain.setTargetAtTime(0, Math.max(start, due + buffer.duration - FADE_SECONDS), FADE_SECONDS / 4);
    }
    source.connect(fade).connect(this.#gain);
    source.addEventListener('ended', () => fade.disconnect());
    source.start(start, start - due);
  }

  /** @param {number} clock */
  async #waitUntil(clock) {
    while (this.#context.currentTime < clock && !this.#stopped) {
      await new Promise((resolve) => setTimeout(resolve, 40));
    }
  }
}
