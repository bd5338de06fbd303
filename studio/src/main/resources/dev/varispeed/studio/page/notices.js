// Messages at the foot of the spectrogram.
import { closeButton, element, make } from './dom.js';

const INFO_MILLISECONDS = 6000;
const MAX_NOTICES = 3;

/**
 * Information goes by itself; a warning or an error stays until it is dismissed or the curve changes.
 * @param {'info' | 'warning' | 'error'} kind
 * @param {string} text
 */
export function notify(kind, text) {
  const area = element('notices');
  if ([...area.children].some((shown) => shown.textContent === text)) {
    return;
  }
  const notice = make('div', `notice ${kind}`, make('span', '', text));
  notice.append(closeButton('Dismiss', () => notice.remove()));
  notice.setAttribute('role', kind === 'info' ? 'status' : 'alert');
  area.append(notice);
  if (area.children.length > MAX_NOTICES) {
    area.firstElementChild?.remove();
  }
  if (kind === 'info') {
    setTimeout(() => notice.remove(), INFO_MILLISECONDS);
  }
}

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}

/** @param {unknown} failure */
export function report(failure) {
  notify('error', messageOf(failure));
}

export function clearNotices() {
  element('notices').replaceChildren();
}
