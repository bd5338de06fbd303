package dev.varispeed.cli.pitch;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.plot.Figure;
import dev.varispeed.cli.plot.Panel;
import dev.varispeed.cli.plot.Spectrogram;
import dev.varispeed.restore.PitchEstimate;
import dev.varispeed.restore.Recording;
import java.io.IOException;
import java.util.Arrays;

/** The pitch and the spectrograms, before and after flattening. */
final class PitchPlot {
    private static final double STEP_SECONDS = 0.005;
    private static final int MAX_POINTS = 200_000;
    private static final double WINDOW_SECONDS = 0.05;
    private static final int HARMONICS_SHOWN = 8;

    private PitchPlot() {}

    static Figure of(PitchEstimate pitch, AudioInput voice, Recording flat) throws IOException {
        double seconds = Math.max(STEP_SECONDS, (double) voice.frames() / voice.rate());
        double step = Math.max(STEP_SECONDS, seconds / MAX_POINTS);
        double[] times = new double[(int) (seconds / step) + 1];
        Arrays.setAll(times, i -> i * step);
        double[] before = Arrays.stream(times)
                .map(pitch::hertzAt)
                .map(hertz -> hertz > 0 ? hertz : Double.NaN)
                .toArray();
        SpeedCurve curve = pitch.curve();
        double[] after = new double[times.length];
        Arrays.setAll(after, i -> before[i] / curve.speedAt(times[i]));
        double topHz = HARMONICS_SHOWN
                * Arrays.stream(before).filter(Double::isFinite).average().orElse(400);
        return new Figure()
                .add(new Panel("Pitch", "Time (s)", "Frequency (Hz)")
                        .line("Before", times, before)
                        .line(
                                "After",
                                Arrays.stream(times).map(curve::positionAt).toArray(),
                                after)
                        .xRange(0, seconds))
                .add(Spectrogram.of("Before", voice, WINDOW_SECONDS, topHz))
                .add(Spectrogram.of("After", flat, WINDOW_SECONDS, topHz));
    }
}
