package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.coarse.OnsetSearch;
import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.MatchPoint;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.TimeMap;
import dev.varispeed.restore.signal.Medians;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the waveforms of the best-matched excerpts say.
 *
 * @param speed good to some tens of ppm
 * @param polarity 1 or -1
 * @param onsetBias samples to add to the onsets' positions, which noise and echo pull aside
 */
public record SlopeEstimate(double speed, int polarity, double onsetBias) {
    private static final double LARGEST_BIAS = 120;

    private static final double EXCERPT_SAMPLES = 4.0 * MonoCache.RATE;
    private static final double SLOPE_STEP = 25e-6;
    private static final double STEEPEST_SLOPE = 0.007;

    /** A jump that the onsets do not show, and that would tilt their line, is smaller than this. */
    private static final double HIDDEN_JUMP = 0.08 * MonoCache.RATE;

    /** Sums each excerpt's correlogram along every straight line (a Radon transform), and takes the best slope. */
    public static SlopeEstimate of(RecordingPair pair, OnsetSearch.Result rough) throws IOException {
        double longest = rough.runs().stream()
                .mapToDouble(run -> run.span().length())
                .max()
                .orElse(0);
        int steps = (int) Math.ceil(Math.min(STEEPEST_SLOPE, HIDDEN_JUMP / longest) / SLOPE_STEP);
        double[] upright = new double[2 * steps + 1];
        double[] inverted = new double[upright.length];
        Correlogram correlogram = new Correlogram(pair);
        List<List<double[]>> excerpts = new ArrayList<>();
        for (MatchPoint point : rough.bestPoints()) {
            List<double[]> rows = new ArrayList<>();
            excerpts.add(rows);
            TimeMap line = TimeMap.line(rough.speed(), point.lag(rough.speed()));
            correlogram.forEach(
                    new MapSegment(SampleSpan.around(point.time(), EXCERPT_SAMPLES), line),
                    (row, time) -> rows.add(row));
            for (int step = 0; step < upright.length; step++) {
                var sums = Arrays.stream(sumAlong(rows, (step - steps) * SLOPE_STEP))
                        .summaryStatistics();
                upright[step] += sums.getMax() * sums.getMax();
                inverted[step] += sums.getMin() * sums.getMin();
            }
        }
        int best = steps;
        for (int step = 0; step < upright.length; step++) {
            if (Math.max(upright[step], inverted[step]) > Math.max(upright[best], inverted[best])) {
                best = step;
            }
        }
        double slope = (best - steps) * SLOPE_STEP;
        int polarity = upright[best] >= inverted[best] ? 1 : -1;
        double bias = Medians.median(excerpts.stream()
                .mapToDouble(rows -> bestLag(sumAlong(rows, slope), polarity))
                .toArray());
        return new SlopeEstimate(
                rough.speed() + slope, polarity, Math.max(-LARGEST_BIAS, Math.min(LARGEST_BIAS, bias)));
    }

    private static int bestLag(double[] sums, int polarity) {
        int best = Correlogram.REACH;
        for (int lag = 0; lag < sums.length; lag++) {
            best = polarity * sums[lag] > polarity * sums[best] ? lag : best;
        }
        return best - Correlogram.REACH;
    }

    private static double[] sumAlong(List<double[]> rows, double slope) {
        double[] sums = new double[2 * Correlogram.REACH + 1];
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            int shift = (int) Math.round(slope * Correlogram.HOP * (i - (rows.size() - 1) / 2.0));
            for (int lag = Math.max(0, -shift); lag < Math.min(sums.length, sums.length - shift); lag++) {
                sums[lag] += row[lag + shift];
            }
        }
        return sums;
    }
}
