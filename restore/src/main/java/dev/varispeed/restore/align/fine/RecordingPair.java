package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.TimeMap;
import dev.varispeed.restore.signal.Windows;
import java.io.IOException;
import java.util.Arrays;

/** The two recordings. Comparisons take the input as it is, and read the reference along a map to match it. */
public record RecordingPair(MonoCache reference, MonoCache input) {
    private static final int TAPS = 16;
    private static final int PHASES = 512;

    /** A map is as good as straight over this many samples. */
    private static final int STRAIGHT = 16;

    private static final double[][] KERNELS = kernels();

    /** Fills an array with what the reference holds at the map's positions, from a time on. */
    void readReference(TimeMap map, long startTime, double[] samples) throws IOException {
        long first = (long) Math.floor(map.at((double) startTime)) - TAPS;
        double last = map.at((double) (startTime + samples.length + STRAIGHT));
        double[] source = new double[(int) (last - (double) first) + 2 * TAPS];
        reference.read(first, source);
        for (int from = 0; from < samples.length; from += STRAIGHT) {
            double start = map.at((double) (startTime + from)) - (double) first;
            double step = (map.at((double) (startTime + from + STRAIGHT)) - (double) first - start) / STRAIGHT;
            for (int i = from; i < Math.min(samples.length, from + STRAIGHT); i++) {
                long phase = (long) ((start + (i - from) * step) * PHASES + 0.5);
                samples[i] =
                        interpolate(KERNELS[(int) (phase % PHASES)], source, (int) (phase / PHASES) - TAPS / 2 + 1);
            }
        }
    }

    /** The part of a span of times for which, along a map, both recordings run. */
    public SampleSpan overlap(TimeMap map, SampleSpan span) {
        return new SampleSpan(
                Math.max(Math.max(0, span.from()), map.timeAt(0)),
                Math.min(Math.min((double) input.length(), span.to()), map.timeAt((double) reference.length())));
    }

    /** How much there is to compare in a span: its length, weighted by the loudness of both recordings. */
    double sound(TimeMap map, SampleSpan span) {
        return span.length()
                * input.level(span.from(), span.to())
                * reference.level(map.at(span.from()), map.at(span.to()));
    }

    /** Written out, since a loop this short costs more to set up than to run. */
    private static double interpolate(double[] kernel, double[] source, int at) {
        return quarter(kernel, 0, source, at)
                + quarter(kernel, 4, source, at)
                + (quarter(kernel, 8, source, at) + quarter(kernel, 12, source, at));
    }

    private static double quarter(double[] kernel, int tap, double[] source, int at) {
        return kernel[tap] * source[at + tap]
                + kernel[tap + 1] * source[at + tap + 1]
                + (kernel[tap + 2] * source[at + tap + 2] + kernel[tap + 3] * source[at + tap + 3]);
    }

    /** A Kaiser-windowed sinc for each fraction of a sample. */
    private static double[][] kernels() {
        double[] window = Windows.kaiser(TAPS * PHASES + 1, 5);
        double[][] kernels = new double[PHASES][TAPS];
        for (int phase = 0; phase < PHASES; phase++) {
            int late = phase;
            Arrays.setAll(kernels[phase], tap -> {
                int index = (tap + 1) * PHASES - late;
                double angle = Math.PI * (index - TAPS * PHASES / 2.0) / PHASES;
                return window[index] * (angle == 0 ? 1 : Math.sin(angle) / angle);
            });
        }
        return kernels;
    }
}
