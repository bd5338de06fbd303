package dev.varispeed.restore.wow.audio;

import dev.varispeed.restore.signal.Series;
import java.util.Arrays;

/** The frames in which music and hum are analysed. Curves have one value a frame. */
public final class Frames {
    /** Samples of music from one frame to the next. */
    public static final int HOP = 256;

    /** Frames a second. */
    public static final double FRAME_RATE = 11025.0 / HOP;

    /** Values to a frame in a curve of flutter. Straight lines between them follow 40 Hz to 2%. */
    public static final int FLUTTER_ROWS = 8;

    /** Audio at a lower sampling rate holds too few partials to analyse. */
    public static final double LOWEST_RATE = 1000;

    /** Keeps partials up to 4.5 kHz. Higher ones are mostly noise, which passes for steady when measured in cents. */
    public static final double MUSIC_RATE = 11025;

    /** Samples of music in a frame: 93 ms, which parts most chords and still follows wow of 6 Hz. */
    public static final int WINDOW = 1024;

    public static final double BIN_HZ = MUSIC_RATE / WINDOW;

    /** The distances, in frames, over which a partial's movement is measured. */
    @SuppressWarnings("MutablePublicArray") // Read in inner loops, and not exported from the module.
    public static final int[] LAGS = {2, 4, 8, 16};

    private Frames() {}

    /** The share of a wow at some rate that a frame's frequency shows: the transform of the Hann window. */
    public static double response(double wowHz) {
        double bins = wowHz / BIN_HZ;
        if (bins == 0 || Math.abs(bins - 1) < 1e-9) {
            return bins == 0 ? 1 : 0.5;
        }
        return Math.sin(Math.PI * bins) / (Math.PI * bins * (1 - bins * bins));
    }

    /** A curve as frames show it, smoothed by their window. */
    public static double[] shown(double[] cents) {
        return Series.shape(cents, 16, cycles -> response(cycles * FRAME_RATE));
    }

    /** The sum of two curves; the shorter counts as zero past its end. */
    public static double[] sum(double[] a, double[] b) {
        double[] sum = Arrays.copyOf(a, Math.max(a.length, b.length));
        for (int frame = 0; frame < b.length; frame++) {
            sum[frame] += b[frame];
        }
        return sum;
    }

    /** Some values of a curve; zero outside it. */
    public static double[] cut(double[] curve, int first, int count) {
        double[] part = new double[count];
        int from = Math.max(0, first);
        int to = Math.min(curve.length, first + count);
        if (from < to) {
            System.arraycopy(curve, from, part, from - first, to - from);
        }
        return part;
    }

    /** One curve less another of the same length. */
    public static double[] difference(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, frame -> a[frame] - b[frame]);
        return difference;
    }
}
