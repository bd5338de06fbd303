// Keys that work anywhere on the page. Most of them press a button, so they do just what it does.
import { button } from './dom.js';

/** @import { App } from './main.js' */

/** @param {App} app */
export function createShortcuts({ view, playback, session }) {
  const press = (/** @type {string} */ id) => () => button(id).click();
  // Not through the buttons, which are disabled until an edit that is under way has been answered.
  const undo = () => session.edit({ do: 'undo' });
  const redo = () => session.edit({ do: 'redo' });

  /** @type {Record<string, () => unknown>} */
  const actions = {
    ' ': press('play'),
    c: () => playback.set({ corrected: !playback.corrected }),
    s: () => view.set({ showCorrected: !view.showCorrected }),
    l: press('loop'),
    v: press('tool-select'),
    t: press('tool-trace'),
    d: press('tool-draw'),
    p: press('tool-points'),
    '+': press('zoom-in'),
    '=': press('zoom-in'),
    '-': press('zoom-out'),
    0: press('zoom-all'),
    ']': press('band-in'),
    '[': press('band-out'),
    z: () => view.showTime(view.scope.from, view.scope.to - view.scope.from),
    '?': press('help'),
    escape: press('selection-clear'),
    home: press('rewind'),
    end: () => {
      playback.seek(view.seconds);
      view.reveal(view.seconds);
    },
    'ctrl+z': undo,
    'ctrl+shift+z': redo,
    'ctrl+y': redo,
    'ctrl+a': () => view.select(0, view.seconds),
    'ctrl+s': press('save'),
    'ctrl+e': press('export'),
  };

  /** @param {KeyboardEvent} event */
  function actionFor(event) {
    // AltGr, which types brackets on many keyboards, arrives as Ctrl with Alt.
    const control = (event.ctrlKey && !event.altKey) || event.metaKey;
    const key = `${control ? `ctrl+${event.shiftKey ? 'shift+' : ''}` : ''}${event.key.toLowerCase()}`;
    const { target } = event;
    // Outside the dialogs every field holds a number, so letters can stay shortcuts there.
    const ownKey = target instanceof HTMLInputElement && ['0', '+', '-', 'home', 'end', 'ctrl+a'].includes(key);
    return ownKey || document.querySelector('dialog[open]') ? undefined : actions[key];
  }

  addEventListener('keydown', (event) => {
    const action = actionFor(event);
    if (action) {
      event.preventDefault();
      if (!event.repeat || event.key !== ' ') {
        action();
      }
    }
  });
  // Firefox presses the focused button when Space comes up.
  addEventListener('keyup', (event) => event.key === ' ' && actionFor(event) && event.preventDefault());
}
