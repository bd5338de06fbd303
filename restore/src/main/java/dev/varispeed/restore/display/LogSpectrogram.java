package dev.varispeed.restore.display;

import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Windows;
import java.util.Arrays;

/**
 * Computes columns of a spectrogram on a logarithmic frequency axis. A bin may span many rows, and wow of a few cents
 * would hide in it. So there each peak is drawn as a thin line at its interpolated frequency, over a dimmed spectrum.
 * The channels' powers are summed, so opposite polarity cancels nothing. For one thread at a time.
 */
public final class LogSpectrogram {
    /** Level 0, in dB from a full-scale sine. */
    public static final double FLOOR_DB = -140;

    /** The step between levels, which go up to 255. */
    public static final double STEP_DB = 0.6;

    /** Music falls with frequency; lifting it by this much for each octave lets one colour scale show all of it. */
    public static final double TILT_DB = 2;

    /** A line falls by this much one row from its centre, and by the square further out. */
    private static final double LINE_FALL_DB = 5;

    private static final double DIMMING_DB = 26;

    private final double[] window;
    private final Fft fft;
    private final double[] spectrum;
    private final double[] binDb;
    private final double[] rowDb;
    /** The edges of the rows, in bins. */
    private final double[] edges;

    private final double[] dimming;
    private final double[] tilt;
    private final double rowsPerNeper;
    private final int firstBin;
    private final int lastBin;

    /** Row 0 starts at {@code lowHz}, and the last row ends at {@code highHz}. */
    public LogSpectrogram(double rate, double windowSeconds, double lowHz, double highHz, int rows) {
        window = window(2 * Math.max(8, (int) (windowSeconds * rate / 2)));
        fft = new Fft(Fft.sizeFor(window.length));
        spectrum = new double[fft.size() + 2];
        binDb = new double[fft.size() / 2 + 1];
        rowDb = new double[rows];
        rowsPerNeper = rows / Math.log(highHz / lowHz);
        double binHz = rate / fft.size();
        edges = new double[rows + 1];
        dimming = new double[rows];
        tilt = new double[rows];
        Arrays.setAll(edges, row -> lowHz * Math.exp(row / rowsPerNeper) / binHz);
        Arrays.setAll(dimming, row -> DIMMING_DB * Series.ramp(Math.log(rowsPerNeper / edges[row]), -2, 1.6));
        Arrays.setAll(tilt, row -> TILT_DB * Math.log(edges[row] * binHz / 1000) / Math.log(2));
        lastBin = (int) Math.min(binDb.length - 1, edges[rows] + 3);
        firstBin = (int) Math.min(lastBin, Math.max(0, edges[0] - 2));
    }

    /** A squared Hann window. Its peak in dB is close to a parabola, and its side lobes fall 30 dB an octave. */
    private static double[] window(int length) {
        double[] window = Windows.hann(length);
        double sum = 0.375 * length;
        Arrays.setAll(window, i -> 2 * window[i] * window[i] / sum);
        return window;
    }

    /** The frames that one column is made from; its time is that of their middle. */
    public int windowFrames() {
        return window.length;
    }

    /** Writes a column's unsigned levels, lowest row first, for interleaved audio from a frame on. */
    public void column(float[] audio, int firstFrame, int channels, byte[] levels, int offset) {
        Arrays.fill(binDb, firstBin, lastBin + 1, 1e-30);
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < window.length; i++) {
                spectrum[i] = window[i] * audio[(firstFrame + i) * channels + channel];
            }
            Arrays.fill(spectrum, window.length, spectrum.length, 0);
            fft.forwardReal(spectrum);
            for (int bin = firstBin; bin <= lastBin; bin++) {
                binDb[bin] += Fft.power(spectrum, bin);
            }
        }
        for (int bin = firstBin; bin <= lastBin; bin++) {
            binDb[bin] = 10 * Math.log10(binDb[bin] / channels);
        }
        for (int row = 0; row < rowDb.length; row++) {
            rowDb[row] = levelOf(row) - dimming[row];
        }
        for (int bin = firstBin + 1; bin < lastBin; bin++) {
            if (binDb[bin] > binDb[bin - 1] && binDb[bin] >= binDb[bin + 1]) {
                drawPeak(bin);
            }
        }
        for (int row = 0; row < rowDb.length; row++) {
            double level = (rowDb[row] + tilt[row] - FLOOR_DB) / STEP_DB;
            levels[offset + row] = (byte) Math.round(Math.max(0, Math.min(255, level)));
        }
    }

    /** The spectrum at a row's middle, or its highest bin if that is more. */
    private double levelOf(int row) {
        double middle = (edges[row] + edges[row + 1]) / 2;
        if (middle > lastBin) {
            return 2 * FLOOR_DB;
        }
        double level = Series.at(binDb, middle);
        for (int bin = (int) Math.ceil(edges[row]); bin <= Math.min(lastBin, edges[row + 1]); bin++) {
            level = Math.max(level, binDb[bin]);
        }
        return level;
    }

    private void drawPeak(int bin) {
        double slope = binDb[bin + 1] - binDb[bin - 1];
        double shift = slope / (2 * (2 * binDb[bin] - binDb[bin - 1] - binDb[bin + 1]));
        // Beside a null the parabola shoots up; a true peak is never a decibel above its bin.
        double peakDb = binDb[bin] + Math.min(1, slope * shift / 4);
        double centre = Math.log((bin + shift) / edges[0]) * rowsPerNeper - 0.5;
        for (int row = (int) Math.max(0, centre - 2); row < Math.min(rowDb.length, centre + 3); row++) {
            rowDb[row] = Math.max(rowDb[row], peakDb - LINE_FALL_DB * (row - centre) * (row - centre));
        }
    }
}
