package dev.varispeed.restore.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class LogSpectrogramTest {
    /** Rows are 2 cents high, and a bin spans from 1 to 100 of them. */
    @Property(tries = 40, seed = "18")
    void aSineInOppositePolarityIsDrawnAtItsFrequencyAndLevel(
            @ForAll @DoubleRange(min = 100, max = 10_000) double hertz) {
        int rows = 301;
        double ratio = Math.pow(2, rows / 1200.0);
        LogSpectrogram spectrogram = new LogSpectrogram(48_000, 0.085, hertz / ratio, hertz * ratio, rows);
        float[] stereo = new float[2 * spectrogram.windowFrames()];
        for (int i = 0; i < stereo.length; i++) {
            stereo[i] = (float) ((i % 2 == 0 ? 0.1 : -0.1) * Math.sin(2 * Math.PI * hertz * (i / 2) / 48_000));
        }
        byte[] levels = new byte[rows];
        spectrogram.column(stereo, 0, 2, levels, 0);
        int top = 0;
        for (int row = 0; row < rows; row++) {
            top = Byte.toUnsignedInt(levels[row]) > Byte.toUnsignedInt(levels[top]) ? row : top;
        }
        assertThat(top).isCloseTo(rows / 2, within(1));
        assertThat(LogSpectrogram.FLOOR_DB + LogSpectrogram.STEP_DB * Byte.toUnsignedInt(levels[top]))
                .isCloseTo(-20 + LogSpectrogram.TILT_DB * Math.log(hertz / 1000) / Math.log(2), within(1.6));
    }
}
