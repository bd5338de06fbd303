// Builds the page once the server has described the recording.
import { CurveData } from './curve-data.js';
import { CurveLane } from './curve-lane.js';
import { createFindPanel } from './find-panel.js';
import { notify, report } from './notices.js';
import { Palette } from './palette.js';
import { Playback } from './playback.js';
import { Session } from './session.js';
import { createShortcuts } from './shortcuts.js';
import { SpectrogramLane } from './spectrogram-lane.js';
import { createStepsPanel } from './steps-panel.js';
import { createOverview, createRuler } from './timeline.js';
import { createHeader, createSelectionControls, createTransport, createViewControls } from './toolbars.js';
import { View } from './view.js';
import { createWriteDialog } from './write-dialog.js';

/** @typedef {{session: Session, view: View, playback: Playback, curve: CurveData, palette: Palette}} App */

addEventListener('error', (event) => report(event.error ?? event.message));
addEventListener('unhandledrejection', (event) => report(event.reason));

const session = await Session.open();
const view = new View(session.file);

/** @type {App} */
const app = {
  session,
  view,
  playback: new Playback(session, view),
  curve: new CurveData(session, view),
  palette: new Palette(),
};

createHeader(app);
createViewControls(app);
createSelectionControls(app);
createTransport(app);
createOverview(app);
createRuler(app);
new SpectrogramLane(app);
new CurveLane(app);
createFindPanel(app);
createStepsPanel(app);
createWriteDialog(app);
createShortcuts(app);

if (session.file.resumed && session.state.revision === 0) {
  notify('info', 'Your earlier edits to this recording are back.');
}
