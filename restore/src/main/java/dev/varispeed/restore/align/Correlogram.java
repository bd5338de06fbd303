package dev.varispeed.restore.align;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;

/** Correlations of windows so short, and so low in frequency, that 1% of speed error does not blur them. */
final class Correlogram {
    static final int HOP = 512;
    static final int REACH = 300;

    private static final int WINDOW = 1024;
    private static final double CUTOFF_HERTZ = 2000;

    private final Spectra spectra;
    private final double[] taper = new double[WINDOW + 2];

    Correlogram(Pair pair) {
        spectra = new Spectra(pair, WINDOW);
        Arrays.setAll(taper, i -> 1 / (1 + Math.pow((i >> 1) * Spool.RATE / (CUTOFF_HERTZ * WINDOW), 2)));
    }

    /** Passes on each window's correlation, from {@code -REACH} to {@code REACH} about the track, and its time. */
    void forEach(Piece piece, ObjDoubleConsumer<double[]> action) throws IOException {
        double[] phases = new double[WINDOW + 2];
        spectra.forEach(piece.track(), piece.span(), HOP, time -> {
            Arrays.fill(phases, 0);
            spectra.addPhases(phases);
            for (int i = 0; i < phases.length; i++) {
                phases[i] *= taper[i];
            }
            action.accept(spectra.correlation(phases, REACH), time);
        });
    }
}
