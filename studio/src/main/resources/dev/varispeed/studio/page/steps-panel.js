// The list of corrections, with a strength for each part that a search found.
import { button, closeButton, element, fillTrack, icon, make, onClick } from './dom.js';
import { clamp, formatHertz, formatSigned, formatTime } from './units.js';

/** @import { Part, Step } from './api.js' */
/** @import { App } from './main.js' */

/** Below this, a part is about as likely to add wow as to remove it. */
const LOW_CONFIDENCE = 0.6;

/**
 * @param {Step} step
 * @returns {[icon: string, title: string]}
 */
function describe(step) {
  switch (step.kind) {
    case 'Opened':
      return ['file', `Opened ${step.name}`];
    case 'Found':
      return ['find', `Found from the ${step.evidence}`];
    case 'Traced':
      return ['trace', `Traced at ${formatHertz(step.meanHz)}`];
    case 'Drawn':
      return ['draw', 'Drawn by hand'];
    case 'Moved':
      return ['points', `Point moved ${formatSigned(step.cents, 1)} cents`];
    case 'Smoothed':
      return ['smooth', `Smoothed to ${step.hertz} Hz`];
    case 'Scaled':
      return ['scale', `Scaled to ${Number((100 * step.factor).toFixed(1))}%`];
    case 'Flattened':
      return ['minus', 'Flattened'];
  }
}

/** @param {App} app */
export function createStepsPanel({ session, view, playback }) {
  const list = element('steps');
  let shown = '';

  /**
   * @param {Part} part
   * @param {number} step
   * @param {number} index
   */
  function partRow(part, step, index) {
    const slider = Object.assign(make('input', ''), { type: 'range', min: '0', max: '150', step: '5' });
    slider.setAttribute('aria-label', `Strength of ${part.name}, in percent`);
    slider.addEventListener('input', () => showStrength(slider));
    slider.addEventListener('change', () => {
      const percent = slider.valueAsNumber;
      session.edit(() => ({ do: 'strength', revision: session.state.revision, step, part: index, percent }));
    });
    const confidence = make(
      'span',
      part.confidence < LOW_CONFIDENCE ? 'confidence low' : 'confidence',
      `confidence ${part.confidence.toFixed(2)}`,
    );
    confidence.title = 'The share of this part’s power that correcting it is expected to remove';
    return make(
      'div',
      'part',
      make('div', 'name', part.name),
      make('div', 'row', make('span', 'caption', part.depth), confidence),
      make('div', 'row', make('span', 'caption', 'Strength'), slider, make('output', '')),
    );
  }

  /**
   * @param {Step} step
   * @param {number} index
   */
  function card(step, index) {
    const [symbol, title] = describe(step);
    const [from, to] = [step.from, step.to].map((time) => clamp(time, 0, view.seconds));
    const span =
      from === 0 && to === view.seconds ? 'Whole recording' : `${formatTime(from, 2)} to ${formatTime(to, 2)}`;
    const summary = make(
      'button',
      'quiet summary',
      icon(symbol),
      make('span', 'words', make('strong', '', title), make('span', 'caption', span)),
    );
    summary.title = `${title}: select its stretch`;
    summary.addEventListener('click', () => {
      view.select(from, to);
      view.reveal(from);
      playback.seek(from);
    });
    const remove = closeButton(`Remove: ${title}`, () =>
      session.edit({ do: 'remove', revision: session.state.revision, step: index }),
    );
    const parts = step.kind === 'Found' ? step.parts.map((part, i) => partRow(part, index, i)) : [];
    return make('li', 'step', make('div', 'row', summary, remove), ...parts);
  }

  function update() {
    const { steps } = session.state;
    // A new strength leaves the elements alone, so that a slider keeps the pointer and the focus.
    const outline = JSON.stringify(steps, (name, value) => (name === 'strength' ? 0 : value));
    if (outline !== shown) {
      const grown = steps.length > list.children.length;
      const hadFocus = list.contains(document.activeElement);
      shown = outline;
      list.replaceChildren(...steps.map(card));
      if (hadFocus) {
        (list.lastElementChild?.querySelector('button') ?? button('undo')).focus();
      } else if (grown) {
        list.lastElementChild?.scrollIntoView({ block: 'nearest' });
      }
    }
    const parts = steps.flatMap((step) => (step.kind === 'Found' ? step.parts : []));
    list.querySelectorAll('input').forEach((slider, i) => {
      if (session.pending === 0 && !slider.matches(':active')) {
        slider.valueAsNumber = 100 * parts[i].strength;
      }
      showStrength(slider);
    });
    element('no-steps').hidden = steps.length > 0;
    button('clear').hidden = steps.length === 0;
  }

  session.addEventListener('change', update);
  onClick('clear', () => session.edit({ do: 'clear' }));
  update();
}

/** @param {HTMLInputElement} slider */
function showStrength(slider) {
  fillTrack(slider);
  slider.nextElementSibling?.replaceChildren(`${slider.value}%`);
}
