package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.TimeMap;
import dev.varispeed.restore.align.model.WhittakerSmoother;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Follows wander by phase, window by window. The smoothing is the one under which each group of frequencies best
 * predicts the other, so noise and echo, which differ between them, are not taken for wander.
 */
public final class WanderFit {
    public static final int HOP = 256;

    private static final int WINDOW = 512;
    private static final int MAX_ROUNDS = 8;
    private static final int MIN_ROUNDS = 3;

    /** Early rounds lean on low frequencies, so that a strong high partial cannot hold the map a cycle off. */
    private static final double FIRST_DOUBT = 3;

    /** Rounds times samples: three rounds of an hour. */
    private static final double BUDGET = 3 * 3600.0 * MonoCache.RATE;

    private static final double FINEST_SCALE = 0.35;
    private static final double COARSEST_SCALE = 256;

    /** A misfit beyond this many samples is a stray window, and counts no more for being larger. */
    private static final double WORST_MISFIT = 3;

    /** The measured lag at each knot of a segment, by group. */
    private static final class Lags {
        final double[][] values;
        final double[][] weights;

        Lags(int knots) {
            values = new double[PhaseLagMeter.GROUPS][knots];
            weights = new double[PhaseLagMeter.GROUPS][knots];
        }
    }

    private WanderFit() {}

    public static PhaseFit refine(RecordingPair pair, PhaseFit start) throws IOException {
        CrossSpectra spectra = new CrossSpectra(pair, WINDOW);
        List<MapSegment> segments = start.segments();
        double total = segments.stream()
                .mapToDouble(segment -> segment.span().length())
                .sum();
        int rounds = (int) Math.max(MIN_ROUNDS, Math.min(MAX_ROUNDS, BUDGET / total));
        for (int round = 0; round < rounds; round++) {
            PhaseLagMeter channel = new PhaseLagMeter(spectra, segments);
            List<Lags> measured = new ArrayList<>();
            for (MapSegment segment : segments) {
                measured.add(measure(spectra, channel, segment, 2 * round + 1 < rounds ? FIRST_DOUBT : 0));
            }
            double scale = bestScale(measured);
            List<MapSegment> refined = new ArrayList<>();
            for (int i = 0; i < segments.size(); i++) {
                SampleSpan span = segments.get(i).span();
                double speed = segments.get(i).map().speed();
                refined.add(new MapSegment(
                        span, new TimeMap(speed, Math.rint(span.from()), HOP, smooth(measured.get(i), scale))));
            }
            segments = refined;
        }
        return PhaseFit.centred(spectra, segments);
    }

    private static Lags measure(CrossSpectra spectra, PhaseLagMeter channel, MapSegment segment, double doubt)
            throws IOException {
        int knots = CrossSpectra.count(segment.span(), HOP);
        Lags lags = new Lags(knots);
        TimeMap map = segment.map();
        spectra.forEach(map, segment.span(), HOP, time -> {
            int knot = (int) Math.round((time - segment.span().from()) / HOP);
            PhaseLagMeter.Errors errors = channel.measure(doubt);
            for (int group = 0; group < PhaseLagMeter.GROUPS; group++) {
                lags.values[group][knot] = map.at(time) - map.speed() * time + map.speed() * errors.samples[group];
                lags.weights[group][knot] = errors.weights[group];
            }
        });
        return lags;
    }

    private static double bestScale(List<Lags> measured) {
        double best = FINEST_SCALE;
        double lowest = Double.POSITIVE_INFINITY;
        for (double scale = FINEST_SCALE; scale <= COARSEST_SCALE; scale *= 1.6) {
            double misfit = 0;
            for (Lags lags : measured) {
                misfit += misfit(lags, 0, scale) + misfit(lags, 1, scale);
            }
            if (misfit <= lowest) {
                lowest = misfit;
                best = scale;
            }
        }
        return best;
    }

    /** How badly one group, smoothed, predicts the other. */
    private static double misfit(Lags lags, int group, double scale) {
        double[] smooth = WhittakerSmoother.smooth(lags.values[group], lags.weights[group], scale);
        double sum = 0;
        for (int knot = 0; knot < smooth.length; knot++) {
            double miss = Math.min(WORST_MISFIT, Math.abs(smooth[knot] - lags.values[1 - group][knot]));
            sum += Math.sqrt(lags.weights[0][knot] * lags.weights[1][knot]) * miss * miss;
        }
        return sum;
    }

    private static double[] smooth(Lags lags, double scale) {
        double[][] values = lags.values;
        double[][] weights = lags.weights;
        double[] weight = new double[values[0].length];
        double[] mean = new double[weight.length];
        Arrays.setAll(weight, k -> weights[0][k] + weights[1][k]);
        Arrays.setAll(
                mean,
                k -> weight[k] > 0
                        ? values[0][k] + (values[1][k] - values[0][k]) * weights[1][k] / weight[k]
                        : values[0][k]);
        return WhittakerSmoother.smooth(mean, weight, scale);
    }
}
