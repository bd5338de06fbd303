package dev.varispeed.engine;

import dev.varispeed.filter.ChebyshevFit;
import dev.varispeed.filter.ShortKernel;
import dev.varispeed.filter.Impulse;
import dev.varispeed.filter.KaiserSinc;
import dev.varispeed.filter.MinimumPhase;
import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.kernel.PolynomialTable;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.time.Track;
import java.util.List;

/** Makes stages from their specifications, computing each table once. Band edges are in cycles per input sample. */
final class Stages<A> {
    // Each filter is this much better than the promise, which the errors of a whole chain and its rounding must keep.
    private static final double SHARP_MARGIN_DB = 5;
    private static final double SHORT_MARGIN_DB = 3;
    private static final double CHEAP_MARGIN_DB = 12;
    private static final double FIT_MARGIN_DB = 14;
    private static final double MINIMUM_PHASE_MARGIN_DB = 5;

    private final SampleKernels<A> kernels;
    private final double attenuationDb;

    private record Fitted<A>(PolynomialKernel kernel, PolynomialTable<A> table) {}

    Stages(SampleKernels<A> kernels, double attenuationDb) {
        this.kernels = kernels;
        this.attenuationDb = attenuationDb;
    }

    KaiserSinc sharpFilter(double pass, double stop) {
        return new KaiserSinc(pass, stop, attenuationDb + SHARP_MARGIN_DB);
    }

    Stage<A> sharpByFft(double pass, double stop, int up, int down) {
        List<Object> key = key("fft", pass, stop, up, down);
        FftTable<A> table = TableCache.get(key);
        if (table == null) {
            table = new FftTable<>(kernels, sharpFilter(pass, stop), up, down);
            TableCache.put(key, table, bytesOf(4.0 * (table.forward.size() + table.inverse.size())));
        }
        return new FftStage<>(kernels, table);
    }

    /** A minimum-phase filter can only keep, double or halve the rate. */
    Stage<A> sharpDirect(double pass, double stop, int up, int down, boolean minimumPhase) {
        List<Object> key = key(minimumPhase ? "minimum" : "sharp", pass, stop, up, down);
        PolyphaseTable<A> table = TableCache.get(key);
        if (table == null) {
            double levelDb = attenuationDb + SHARP_MARGIN_DB + MINIMUM_PHASE_MARGIN_DB;
            Impulse impulse = minimumPhase
                    ? new MinimumPhase(new KaiserSinc(pass, stop, levelDb), up, levelDb - 1)
                    : sharpFilter(pass, stop);
            table = bandTable(key, impulse, up, down);
        }
        return new PolyphaseStage<>(kernels, table, false);
    }

    /** Lowers the rate, keeping only a low band clean; later stages remove the rest. */
    Stage<A> thinner(double band, int up, int down) {
        List<Object> key = key("thinner", band, 0, up, down);
        PolyphaseTable<A> table = TableCache.get(key);
        if (table == null) {
            Impulse impulse = new KaiserSinc(band, (double) up / down - band, attenuationDb + CHEAP_MARGIN_DB);
            table = bandTable(key, impulse, up, down);
        }
        return new PolyphaseStage<>(kernels, table, false);
    }

    /** Changes the rate of an oversampled signal by a ratio of small integers. */
    Stage<A> shortRational(double pass, double stop, int up, int down, boolean wholeTiles) {
        List<Object> key = key("short", pass, stop, up, down);
        PolyphaseTable<A> table = TableCache.get(key);
        if (table == null) {
            table = bandTable(key, fractionalDelay(pass, stop), up, down);
        }
        return new PolyphaseStage<>(kernels, table, wholeTiles);
    }

    /** Reads an oversampled signal along a track. */
    InterpolatorStage<A> shortTracking(double pass, double stop, Track track, Stretch stretch, InterpolatorStage.Place place) {
        boolean stretches = stretch != Stretch.NONE;
        List<Object> key = stretches ? key("stretched", 0, 0, 1, 1) : key("tracking", pass, stop, 1, 1);
        Fitted<A> fitted = TableCache.get(key);
        if (fitted == null) {
            double error = Math.pow(10, -(attenuationDb + FIT_MARGIN_DB) / 20);
            int order = stretches || kernels.arrays().bytesPerSample() == Double.BYTES ? 3 : 2;
            // A fractional-delay kernel leaves gaps in its stopband, which stretching would move onto the signal.
            Impulse exact = stretches
                    ? new KaiserSinc(0.25, 0.75, attenuationDb + CHEAP_MARGIN_DB)
                    : fractionalDelay(pass, stop);
            int segments = ChebyshevFit.segmentsFor(order, stretches ? 0.75 : stop, error);
            PolynomialKernel kernel = PolynomialKernel.fit(exact, segments, order);
            fitted = new Fitted<>(kernel, InterpolatorStage.tableOf(kernels, kernel));
            TableCache.put(
                    key, fitted, 3 * bytesOf((double) segments * fitted.table().taps() * (order + 1)));
        }
        return new InterpolatorStage<>(kernels, fitted.kernel(), fitted.table(), track, stretch, place);
    }

    private PolynomialKernel fractionalDelay(double pass, double stop) {
        double beta = KaiserSinc.betaFor(attenuationDb + SHARP_MARGIN_DB);
        return ShortKernel.after(pass, stop, beta, attenuationDb + SHORT_MARGIN_DB);
    }

    private PolyphaseTable<A> bandTable(List<Object> key, Impulse impulse, int up, int down) {
        PolyphaseTable<A> table = new PolyphaseTable<>(kernels, impulse, up, down);
        return TableCache.put(key, table, bytesOf((double) table.groups * table.rows * kernels.bandWidth()));
    }

    private long bytesOf(double samples) {
        return (long) (samples * kernels.arrays().bytesPerSample());
    }

    private List<Object> key(String kind, double pass, double stop, int up, int down) {
        return List.of(
                kind,
                pass,
                stop,
                up,
                down,
                attenuationDb,
                kernels.lanes(),
                kernels.arrays().bytesPerSample());
    }
}
