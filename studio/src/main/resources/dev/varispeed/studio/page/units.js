// Numbers as a person reads and types them.

const NOTES = ['C', 'C♯', 'D', 'D♯', 'E', 'F', 'F♯', 'G', 'G♯', 'A', 'A♯', 'B'];

/**
 * @param {number} value
 * @param {number} min
 * @param {number} max
 */
export function clamp(value, min, max) {
  return Math.max(min, Math.min(max, value));
}

/**
 * As 1:05.250, or 1:01:05.250 from an hour on.
 * @param {number} seconds
 * @param {number} decimals
 */
export function formatTime(seconds, decimals) {
  const ticks = Math.round(seconds * 10 ** decimals);
  const whole = Math.floor(ticks / 10 ** decimals);
  const two = (/** @type {number} */ value) => String(Math.floor(value) % 60).padStart(2, '0');
  const start = whole >= 3600 ? `${Math.floor(whole / 3600)}:${two(whole / 60)}` : Math.floor(whole / 60);
  const fraction = decimals > 0 ? `.${String(ticks % 10 ** decimals).padStart(decimals, '0')}` : '';
  return `${start}:${two(whole)}${fraction}`;
}

/**
 * Reads 65.25, 1:05.25 or 0:01:05,25. Anything else is NaN.
 * @param {string} text
 */
export function parseTime(text) {
  const time = text.trim().replace(',', '.');
  return /^(\d+:){0,2}(\d+\.?\d*|\.\d+)$/.test(time)
    ? time.split(':').reduce((sum, part) => 60 * sum + Number(part), 0)
    : NaN;
}

/** @param {number} hertz */
export function formatHertz(hertz) {
  return `${hertz.toFixed(hertz < 1000 ? 1 : 0)} Hz`;
}

/**
 * With a plus or a true minus sign.
 * @param {number} value
 * @param {number} decimals
 */
export function formatSigned(value, decimals) {
  const digits = Math.abs(value).toFixed(decimals);
  return Number(digits) === 0 ? digits : `${value < 0 ? '−' : '+'}${digits}`;
}

/**
 * The nearest note with A at 440 Hz, and the cents from it.
 * @param {number} hertz
 */
export function formatNote(hertz) {
  const midi = 69 + 12 * Math.log2(hertz / 440);
  const nearest = Math.round(midi);
  return `${NOTES[((nearest % 12) + 12) % 12]}${Math.floor(nearest / 12) - 1} ${formatSigned(100 * (midi - nearest), 0)}`;
}

/**
 * The least of 1, 2 or 5 times a power of ten that is at least this large.
 * @param {number} least
 */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => power * factor >= least) ?? 10);
}

/**
 * As roundStep, in steps that suit a clock.
 * @param {number} least seconds
 */
export function timeStep(least) {
  return least <= 10
    ? roundStep(least)
    : ([15, 30, 60, 120, 300, 600, 900, 1800].find((step) => step >= least) ??
        3600 * roundStep(Math.max(1, least / 3600)));
}

/**
 * The multiples of a step from one value to another.
 * @param {number} from
 * @param {number} to
 * @param {number} step
 */
export function multiples(from, to, step) {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}
