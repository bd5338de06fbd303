// Fetches and keeps the pieces of the spectrogram.
import { get } from './api.js';
import { report } from './notices.js';
import { clamp } from './units.js';

/** @import { Palette } from './palette.js' */
/** @import { Session } from './session.js' */
/** @import { View } from './view.js' */

/**
 * @typedef {object} TileShape
 * @property {number} from
 * @property {number} to
 * @property {number} columns
 * @property {number} low in octaves above 1 Hz
 * @property {number} high
 * @property {number} rows
 * @property {number} window seconds
 * @property {number | null} revision the curve that is undone, if any
 */

const COLUMNS = 128;
const MAX_ROWS = 2048;

/** A band is widened to whole blocks of this many rows, so that a small scroll needs no new tiles. */
const BLOCK_ROWS = 64;

/** Closer columns would only repeat each other. */
const MIN_COLUMN_SECONDS = 2 ** -10;

/** The window at 750 Hz: 4,096 frames at 48 kHz. It goes as 1 / sqrt(f), since wow moves high partials faster. */
const WINDOW_SECONDS = 4096 / 48000;

const MAX_TILES = 96;

/** A browser has six connections to the server, and playing and editing must never wait for one. */
const MAX_REQUESTS = 2;

/**
 * The tiles that cover a view. Sizes go in steps, so that nearby views share them.
 * @param {View} view
 * @param {number} width in CSS pixels
 * @param {number} height
 * @param {number | null} revision
 * @returns {TileShape[]}
 */
export function tilesFor(view, width, height, revision) {
  const seconds = COLUMNS * Math.max(MIN_COLUMN_SECONDS, 2 ** Math.round(Math.log2(view.span / width)));
  const wantedRows = Math.min(height * devicePixelRatio, (MAX_ROWS - 2 * BLOCK_ROWS) / Math.SQRT2);
  const block = BLOCK_ROWS * Math.SQRT2 ** Math.floor(2 * Math.log2((view.high - view.low) / wantedRows));
  const lowBlock = Math.floor(view.low / block);
  const highBlock = Math.ceil(view.high / block);
  const halfOctaves = Math.round(Math.log2(750) - (view.low + view.high) / 2);
  const first = Math.floor(view.from / seconds);
  return Array.from({ length: Math.ceil(view.to / seconds - 1e-9) - first }, (_, i) => ({
    from: (first + i) * seconds,
    to: (first + i + 1) * seconds,
    columns: COLUMNS,
    low: lowBlock * block,
    high: highBlock * block,
    rows: (highBlock - lowBlock) * BLOCK_ROWS,
    window: view.detail * WINDOW_SECONDS * Math.SQRT2 ** clamp(halfOctaves, -3, 4),
    revision,
  }));
}

export class Tile {
  #canvas = document.createElement('canvas');
  #painted = -1;

  /**
   * @param {TileShape} shape
   * @param {Uint8Array} levels
   * @param {number} readySeconds how much had been decoded when it was made
   */
  constructor(shape, levels, readySeconds) {
    this.shape = shape;
    this.levels = levels;
    this.readySeconds = readySeconds;
    Object.assign(this.#canvas, { width: shape.columns, height: shape.rows });
  }

  /** @param {Palette} palette */
  image(palette) {
    if (this.#painted !== palette.version) {
      this.#painted = palette.version;
      palette.paint(this.#canvas, this.levels);
    }
    return this.#canvas;
  }
}

export class TileCache {
  /** Oldest first. @type {Map<string, Tile>} */
  #tiles = new Map();
  /** @type {Set<string>} */
  #loading = new Set();
  /** @type {TileShape[]} */
  #wanted = [];
  #session;
  #onLoad;

  /**
   * @param {Session} session
   * @param {() => void} onLoad
   */
  constructor(session, onLoad) {
    this.#session = session;
    this.#onLoad = onLoad;
  }

  /**
   * Asks for tiles, and returns what to draw in order. Until all are there, older ones stand in beneath them.
   * @param {TileShape[]} shapes
   */
  show(shapes) {
    this.#wanted = shapes;
    this.#loadNext();
    const exact = shapes.flatMap((shape) => this.#tiles.get(JSON.stringify(shape)) ?? []);
    for (const tile of exact) {
      this.#keep(tile);
    }
    const complete = exact.length === shapes.length;
    return { complete, tiles: complete ? exact : [...this.#tiles.values()] };
  }

  /** @param {TileShape} shape */
  #isNeeded(shape) {
    const key = JSON.stringify(shape);
    const ready = this.#tiles.get(key)?.readySeconds ?? -1;
    return !this.#loading.has(key) && ready < Math.min(shape.to + 2 * shape.window, this.#session.state.readySeconds);
  }

  #loadNext() {
    const needed = this.#wanted.filter((shape) => this.#isNeeded(shape));
    // Missing tiles go before those that more audio has been decoded for.
    needed.sort((a, b) => Number(this.#tiles.has(JSON.stringify(a))) - Number(this.#tiles.has(JSON.stringify(b))));
    for (const shape of needed.slice(0, MAX_REQUESTS - this.#loading.size)) {
      this.#load(shape);
    }
  }

  /** @param {TileShape} shape */
  async #load(shape) {
    const { from, to, columns, rows, window } = shape;
    const { readySeconds } = this.#session.state;
    const query = {
      from,
      to,
      columns,
      rows,
      window,
      lowHz: 2 ** shape.low,
      highHz: 2 ** shape.high,
      corrected: shape.revision !== null,
    };
    let levels = new Uint8Array(columns * rows);
    this.#loading.add(JSON.stringify(shape));
    try {
      levels = new Uint8Array(await (await get('tile', query)).arrayBuffer());
    } catch (failure) {
      // The tile stays dark, and is not asked for again and again.
      report(failure);
    }
    this.#loading.delete(JSON.stringify(shape));
    this.#keep(new Tile(shape, levels, readySeconds));
    this.#loadNext();
    this.#onLoad();
  }

  /** @param {Tile} tile */
  #keep(tile) {
    const key = JSON.stringify(tile.shape);
    this.#tiles.delete(key);
    this.#tiles.set(key, tile);
    for (const oldest of [...this.#tiles.keys()].slice(0, -MAX_TILES)) {
      this.#tiles.delete(oldest);
    }
  }
}
