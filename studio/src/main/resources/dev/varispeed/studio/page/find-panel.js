// Starts a search, and shows the progress of a search or an export.
import { button, byId, element, input, onClick, onSubmit, setPressed, setText } from './dom.js';
import { clearNotices, report } from './notices.js';

/** @import { App } from './main.js' */

/** @param {App} app */
export function createFindPanel({ session, view }) {
  const field = input('find-value');
  const kinds = [
    { evidence: 'music', name: 'rpm', label: 'Disc speed, if known', unit: 'rpm', value: '', min: 15, max: 200 },
    {
      evidence: 'tone',
      name: 'hertz',
      label: 'Recorded at',
      unit: 'Hz',
      value: '3150',
      min: 1,
      max: session.file.rate / 2,
    },
    { evidence: 'hum', name: 'hertz', label: 'Mains frequency', unit: 'Hz', value: '50', min: 40, max: 130 },
  ];
  let chosen = kinds[0];

  /** @param {typeof chosen} kind */
  function choose(kind) {
    chosen.value = field.value;
    chosen = kind;
    const optional = kind.evidence === 'music';
    Object.assign(field, {
      value: kind.value,
      min: kind.min,
      max: kind.max,
      required: !optional,
      placeholder: optional ? 'any' : '',
    });
    setText('find-label', kind.label);
    setText('find-unit', kind.unit);
    kinds.forEach((other) => setPressed(`from-${other.evidence}`, other === kind));
  }

  function update() {
    const { job } = session.state;
    const running = job?.status === 'running';
    const [leaving, coming] = running ? ['find-start', 'job-cancel'] : ['job-cancel', 'find-start'];
    const hadFocus = document.activeElement === button(leaving);
    element('job').hidden = !running;
    button('find-start').hidden = running;
    if (hadFocus) {
      button(coming).focus();
    }
    setText('find-scope', view.selection ? 'Find in the selection' : 'Find in the whole recording');
    if (running) {
      const bar = byId('job-progress', HTMLProgressElement);
      setText('job-message', job.message);
      if (job.share < 0) {
        bar.removeAttribute('value');
      } else {
        bar.value = job.share;
      }
    }
  }

  kinds.forEach((kind) => onClick(`from-${kind.evidence}`, () => choose(kind)));
  onSubmit('find', () => {
    clearNotices();
    session
      .send('find', { evidence: chosen.evidence, [chosen.name]: field.value || undefined, ...view.scope })
      .catch(report);
  });
  onClick('job-cancel', () => session.send('cancel', {}).catch(report));
  [session, view].forEach((source) => source.addEventListener('change', update));
  choose(chosen);
  update();
}
