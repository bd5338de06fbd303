package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.TimeMap;
import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;

/** Correlations of windows so short, and so low in frequency, that 0.5% of speed error does not blur them. */
public final class Correlogram {
    public static final int HOP = 512;
    static final int REACH = 300;

    private static final int WINDOW = 1024;
    private static final double CUTOFF_HERTZ = 2000;

    /** Half a step of these moves a partial at the cutoff by less than a bin. */
    private static final double[] STRAY_SPEEDS = {-0.008, 0.008, -0.016, 0.016};

    /** Two standard deviations of the likeness between noises, so that noise leaves the speed alone. */
    private static final double CLEARLY_MORE_ALIKE = 0.12;

    private final CrossSpectra spectra;
    private final double[] taper = new double[WINDOW + 2];

    Correlogram(RecordingPair pair) {
        spectra = new CrossSpectra(pair, WINDOW);
        Arrays.setAll(taper, i -> 1 / (1 + Math.pow((i >> 1) * MonoCache.RATE / (CUTOFF_HERTZ * WINDOW), 2)));
    }

    /** Passes on each window's correlation, from {@code -REACH} to {@code REACH} about the map, and its time. */
    void forEach(MapSegment segment, ObjDoubleConsumer<double[]> action) throws IOException {
        spectra.forEach(segment.map(), segment.span(), HOP, time -> action.accept(correlation(), time));
    }

    /**
     * Adds each window's correlation to a path, where the speed strays from the map's. A partial that is 1% off falls in
     * other bins, so each window is compared at the speed at which the two magnitude spectra are most alike. That does
     * not depend on the lag, and so also keeps the path from slipping by a cycle.
     */
    void addTo(ViterbiLagPath path, MapSegment segment) throws IOException {
        TimeMap map = segment.map();
        for (int window = 0; window < CrossSpectra.count(segment.span(), HOP); window++) {
            double time = Math.rint(segment.span().from()) + (double) window * HOP;
            double highest = load(map, time, 0) + CLEARLY_MORE_ALIKE;
            double[] row = correlation();
            double stray = 0;
            for (int i = 0; i < STRAY_SPEEDS.length && highest < 1; i++) {
                double likeness = load(map, time, STRAY_SPEEDS[i]);
                if (likeness > highest) {
                    highest = likeness;
                    row = correlation();
                    stray = STRAY_SPEEDS[i];
                }
            }
            path.add(row, (int) Math.round(stray * HOP));
        }
    }

    /** Loads one window at a speed beside the map's, and returns the correlation of its magnitudes' fine structure. */
    private double load(TimeMap map, double time, double stray) throws IOException {
        double speed = map.speedAt(time) + stray;
        spectra.forEach(TimeMap.line(speed, map.at(time) - speed * time), new SampleSpan(time, time), HOP, at -> {});
        double[] input = fineStructure(spectra.input);
        double[] reference = fineStructure(spectra.reference);
        return Sums.dot(input, reference, 0)
                / Math.sqrt(Sums.dot(input, input, 0) * Sums.dot(reference, reference, 0) + Double.MIN_NORMAL);
    }

    /** Compressed magnitudes less their local mean, which a microphone's colour hardly changes. */
    private double[] fineStructure(double[] spectrum) {
        double[] values = new double[spectra.endBin];
        Arrays.setAll(values, bin -> Math.sqrt(Math.sqrt(Fft.power(spectrum, bin))));
        double[] mean = Series.runningMean(values, 6);
        Arrays.setAll(values, bin -> values[bin] - mean[bin]);
        return values;
    }

    private double[] correlation() {
        double[] phases = new double[WINDOW + 2];
        spectra.addPhases(phases);
        for (int i = 0; i < phases.length; i++) {
            phases[i] *= taper[i];
        }
        return spectra.correlation(phases, REACH);
    }
}
