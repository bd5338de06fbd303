// The controls around the lanes.
import { button, byId, element, fillTrack, input, make, onClick, onSubmit, setPressed, setText } from './dom.js';
import { notify } from './notices.js';
import { formatTime, parseTime } from './units.js';

/** @import { App } from './main.js' */
/** @import { Tool } from './view.js' */

/** @type {Record<Tool, string>} */
const HINTS = {
  select: 'Drag to select, click to move the cursor, scroll to zoom.',
  trace: 'Drag along a partial that should be steady. The trace snaps to it.',
  draw: 'Drag across the curve to draw it.',
  points: 'Drag a point up or down. Zoom in for closer points.',
};

const ZOOM_STEP = 2;

/**
 * Runs now, and again whenever any of the sources changes.
 * @param {EventTarget[]} sources
 * @param {() => void} update
 */
function follow(sources, update) {
  sources.forEach((source) => source.addEventListener('change', update));
  update();
}

/** @param {App} app */
export function createHeader({ session }) {
  const { name, rate, channels, format, seconds, folder, tags } = session.file;
  const layout = ['mono', 'stereo'][channels - 1] ?? `${channels} channels`;
  const facts = [
    `${rate / 1000} kHz`,
    format.replace(/^[su](\d+)$/, '$1-bit').replace(/^f(\d+)$/, '$1-bit float'),
    layout,
  ];
  const details = [
    { name: 'File', value: name },
    { name: 'Audio', value: facts.join(', ') },
    { name: 'Length', value: formatTime(seconds, 3) },
    { name: 'Saves to', value: folder },
  ];
  document.title = `${name} – Varispeed Studio`;
  setText('file-name', name);
  setText('file-facts', [...facts, formatTime(seconds, 0)].join(' · '));
  element('file-details').append(
    ...[...details, ...tags].flatMap((row) => [make('dt', '', row.name), make('dd', '', row.value)]),
  );
  onClick('file', () => byId('file-dialog', HTMLDialogElement).showModal());
  onClick('help', () => byId('help-dialog', HTMLDialogElement).showModal());
  onClick('undo', () => session.edit({ do: 'undo' }));
  onClick('redo', () => session.edit({ do: 'redo' }));
  follow([session], () => {
    const { canUndo, canRedo, unsaved, steps } = session.state;
    button('undo').disabled = !canUndo;
    button('redo').disabled = !canRedo;
    setText('save-state', steps.length === 0 ? '' : unsaved ? 'Curve not saved' : 'Curve saved');
    element('save-state').classList.toggle('unsaved', unsaved);
  });
}

/** @param {App} app */
export function createViewControls({ view, playback, palette, session }) {
  const tools = /** @type {Tool[]} */ (Object.keys(HINTS));
  const detail = byId('detail', HTMLSelectElement);
  const brightness = input('brightness');
  const focus = () =>
    playback.position > view.from && playback.position < view.to ? playback.position : (view.from + view.to) / 2;
  tools.forEach((tool) => onClick(`tool-${tool}`, () => view.set({ tool })));
  for (const [way, factor] of /** @type {const} */ ([
    ['in', ZOOM_STEP],
    ['out', 1 / ZOOM_STEP],
  ])) {
    onClick(`zoom-${way}`, () => view.zoomTime(factor, focus()));
    onClick(`band-${way}`, () => view.zoomBand(factor, view.marker));
    onClick(`cents-${way}`, () => view.zoomCents(factor));
  }
  onClick('zoom-all', () => view.showAll());
  onClick('show-original', () => view.set({ showCorrected: false }));
  onClick('show-corrected', () => view.set({ showCorrected: true }));
  detail.addEventListener('change', () => view.set({ detail: Number(detail.value) }));
  brightness.addEventListener('input', () => view.set({ rangeDb: brightness.valueAsNumber }));
  follow([view], () => {
    tools.forEach((tool) => setPressed(`tool-${tool}`, tool === view.tool));
    setPressed('show-original', !view.showCorrected);
    setPressed('show-corrected', view.showCorrected);
    setText('hint', HINTS[view.tool]);
    detail.value = String(view.detail);
    brightness.valueAsNumber = view.rangeDb;
    fillTrack(brightness);
    palette.set({ range: view.rangeDb / session.file.levelStepDb });
  });
}

/** @param {App} app */
export function createSelectionControls({ view, session }) {
  const fields = [input('selection-from'), input('selection-to')];
  /** @type {unknown} */
  let shown;

  function show() {
    const { selection } = view;
    shown = selection;
    fields.forEach(
      (field, i) => (field.value = selection ? formatTime(i === 0 ? selection.from : selection.to, 3) : ''),
    );
    button('selection-clear').disabled = !selection;
    setText('edit-scope', selection ? 'Edit the selection' : 'Edit the whole curve');
  }

  fields.forEach((field, i) =>
    field.addEventListener('change', () => {
      const time = field.value.trim() === '' ? i * view.seconds : parseTime(field.value);
      if (Number.isNaN(time)) {
        notify('error', `“${field.value}” is not a time. Give seconds, or minutes and seconds as in 1:05.5.`);
      } else if (i === 0) {
        view.select(time, time < view.scope.to ? view.scope.to : view.seconds);
      } else {
        view.select(time > view.scope.from ? view.scope.from : 0, time);
      }
      show();
    }),
  );
  onClick('selection-clear', () => view.set({ selection: null }));
  onSubmit('smooth', () => session.edit({ do: 'smooth', hertz: input('smooth-hertz').valueAsNumber, ...view.scope }));
  onSubmit('scale', () => session.edit({ do: 'scale', percent: input('scale-percent').valueAsNumber, ...view.scope }));
  onClick('flatten', () => session.edit({ do: 'flatten', ...view.scope }));
  follow([view], () => shown !== view.selection && show());
}

/** @param {App} app */
export function createTransport({ playback, view }) {
  const showClock = () => setText('clock', formatTime(playback.position, 3));
  onClick('play', () => playback.toggle());
  onClick('loop', () => playback.set({ looping: !playback.looping }));
  onClick('hear-original', () => playback.set({ corrected: false }));
  onClick('hear-corrected', () => playback.set({ corrected: true }));
  onClick('rewind', () => {
    playback.seek(0);
    view.reveal(0);
  });
  playback.addEventListener('move', showClock);
  follow([playback], () => {
    button('play').setAttribute('aria-label', playback.playing ? 'Pause' : 'Play');
    byId('play-icon', SVGUseElement).setAttribute('href', playback.playing ? '#i-pause' : '#i-play');
    setPressed('loop', playback.looping);
    setPressed('hear-original', !playback.corrected);
    setPressed('hear-corrected', playback.corrected);
    showClock();
  });
}
