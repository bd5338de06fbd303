// The dialog that saves the curve or exports the audio. It asks before a file is replaced.
import { FILE_EXISTS, post, RequestError } from './api.js';
import { button, byId, element, input, onClick, onSubmit, setText } from './dom.js';
import { clearNotices, messageOf, notify } from './notices.js';

/** @import { App } from './main.js' */

/** @param {App} app */
export function createWriteDialog({ session }) {
  const dialog = byId('write-dialog', HTMLDialogElement);
  const names = () => ({ audioName: input('audio-name').value.trim(), curveName: input('curve-name').value.trim() });
  let exporting = false;

  /** @param {unknown} failure or nothing, to clear the last one */
  function showProblem(failure) {
    const asking = failure instanceof RequestError && failure.status === FILE_EXISTS;
    setText(
      'write-problem',
      failure ? `${messageOf(failure)}${asking ? ' Replace, or choose another name.' : ''}` : '',
    );
    button('write-replace').hidden = !asking;
    button('write-confirm').hidden = asking;
    if (asking) {
      button('write-cancel').focus();
    }
  }

  async function showCommand() {
    const asked = names();
    showProblem(null);
    setText('copy', 'Copy');
    // A name that is still being typed is no error yet.
    const answer = exporting
      ? await post('command', asked).then(
          (response) => response.json(),
          () => null,
        )
      : null;
    if (JSON.stringify(asked) === JSON.stringify(names())) {
      setText('command', answer?.command ?? '');
    }
  }

  /** @param {boolean} audio */
  function open(audio) {
    exporting = audio;
    setText('write-title', audio ? 'Export the corrected audio' : 'Save the curve');
    setText('write-confirm', audio ? 'Export' : 'Save');
    element('audio-row').hidden = element('command-row').hidden = !audio;
    showCommand();
    dialog.showModal();
  }

  /** @param {boolean} replace */
  async function write(replace) {
    try {
      clearNotices();
      await session.send(exporting ? 'export' : 'save', { ...names(), replace });
      dialog.close();
      if (!exporting) {
        notify('info', `Saved “${names().curveName}”.`);
      }
    } catch (failure) {
      showProblem(failure);
    }
  }

  input('audio-name').value = session.file.audioName;
  input('curve-name').value = session.file.curveName;
  setText('folder', session.file.folder);
  dialog.addEventListener('input', showCommand);
  onClick('save', () => open(false));
  onClick('export', () => open(true));
  onSubmit('write-form', () => write(false));
  onClick('write-replace', () => write(true));
  onClick('write-cancel', () => dialog.close());
  onClick('copy', () =>
    navigator.clipboard
      .writeText(element('command').textContent ?? '')
      .then(() => setText('copy', 'Copied'), showProblem),
  );
}
