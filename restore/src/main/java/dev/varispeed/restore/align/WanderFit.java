package dev.varispeed.restore.align;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Follows wander by phase, window by window. The smoothing is the one under which each group of frequencies best
 * predicts the other, so noise and echo, which differ between them, are not taken for wander.
 */
final class WanderFit {
    static final int HOP = 256;

    private static final int WINDOW = 512;
    private static final int MOST_ROUNDS = 8;
    private static final int FEWEST_ROUNDS = 3;

    /** Early rounds lean on low frequencies, so that a strong high partial cannot hold the track a cycle off. */
    private static final double FIRST_DOUBT = 3;

    /** Rounds times samples: three rounds of an hour. */
    private static final double BUDGET = 3 * 3600.0 * Spool.RATE;

    private static final double FINEST_SCALE = 0.35;
    private static final double COARSEST_SCALE = 256;

    /** A misfit beyond this many samples is a stray window, and counts no more for being larger. */
    private static final double WORST_MISFIT = 3;

    /** The measured lag at each knot of a piece, by group. */
    private static final class Lags {
        final double[][] values;
        final double[][] weights;

        Lags(int knots) {
            values = new double[Channel.GROUPS][knots];
            weights = new double[Channel.GROUPS][knots];
        }
    }

    private WanderFit() {}

    static Fit refine(Pair pair, Fit start) throws IOException {
        Spectra spectra = new Spectra(pair, WINDOW);
        List<Piece> pieces = start.pieces();
        double total =
                pieces.stream().mapToDouble(piece -> piece.span().length()).sum();
        int rounds = (int) Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, BUDGET / total));
        for (int round = 0; round < rounds; round++) {
            Channel channel = new Channel(spectra, pieces);
            List<Lags> measured = new ArrayList<>();
            for (Piece piece : pieces) {
                measured.add(measure(spectra, channel, piece, 2 * round + 1 < rounds ? FIRST_DOUBT : 0));
            }
            double scale = bestScale(measured);
            List<Piece> refined = new ArrayList<>();
            for (int i = 0; i < pieces.size(); i++) {
                Span span = pieces.get(i).span();
                double speed = pieces.get(i).track().speed();
                refined.add(
                        new Piece(span, new Track(speed, Math.rint(span.from()), HOP, smooth(measured.get(i), scale))));
            }
            pieces = refined;
        }
        return Fit.centred(spectra, pieces);
    }

    private static Lags measure(Spectra spectra, Channel channel, Piece piece, double doubt) throws IOException {
        int knots = Spectra.count(piece.span(), HOP);
        Lags lags = new Lags(knots);
        Track track = piece.track();
        spectra.forEach(track, piece.span(), HOP, time -> {
            int knot = (int) Math.round((time - piece.span().from()) / HOP);
            Channel.Errors errors = channel.measure(doubt);
            for (int group = 0; group < Channel.GROUPS; group++) {
                lags.values[group][knot] = track.at(time) - track.speed() * time + errors.samples[group];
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
        double[] smooth = Smoother.smooth(lags.values[group], lags.weights[group], scale);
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
        return Smoother.smooth(mean, weight, scale);
    }
}
