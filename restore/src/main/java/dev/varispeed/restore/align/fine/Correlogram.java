package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.model.MapSegment;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;

/** Correlations of windows so short, and so low in frequency, that 1% of speed error does not blur them. */
public final class Correlogram {
    public static final int HOP = 512;
    static final int REACH = 300;

    private static final int WINDOW = 1024;
    private static final double CUTOFF_HERTZ = 2000;

    private final CrossSpectra spectra;
    private final double[] taper = new double[WINDOW + 2];

    Correlogram(RecordingPair pair) {
        spectra = new CrossSpectra(pair, WINDOW);
        Arrays.setAll(taper, i -> 1 / (1 + Math.pow((i >> 1) * MonoCache.RATE / (CUTOFF_HERTZ * WINDOW), 2)));
    }

    /** Passes on each window's correlation, from {@code -REACH} to {@code REACH} about the map, and its time. */
    void forEach(MapSegment segment, ObjDoubleConsumer<double[]> action) throws IOException {
        double[] phases = new double[WINDOW + 2];
        spectra.forEach(segment.map(), segment.span(), HOP, time -> {
            Arrays.fill(phases, 0);
            spectra.addPhases(phases);
            for (int i = 0; i < phases.length; i++) {
                phases[i] *= taper[i];
            }
            action.accept(spectra.correlation(phases, REACH), time);
        });
    }
}
