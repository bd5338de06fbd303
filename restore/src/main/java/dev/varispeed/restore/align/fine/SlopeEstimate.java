package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.coarse.CoarseMatch;
import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.MatchPoint;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.TimeMap;
import dev.varispeed.restore.signal.Medians;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What the waveforms of the best-matched excerpts say.
 *
 * @param speed good to some tens of ppm
 * @param polarity 1 or -1
 * @param onsetBias samples to add to the onsets' positions, which noise and echo pull aside
 * @param strength the height of the first excerpt's peak, in standard deviations of the rest of its correlation
 */
public record SlopeEstimate(double speed, int polarity, double onsetBias, double strength) {
    private static final double LARGEST_BIAS = 120;

    private static final double EXCERPT_SAMPLES = 4.0 * MonoCache.RATE;

    /** Between one slope that is tried and the next, an excerpt drifts by so many samples. */
    private static final double DRIFT_STEP = 1.2;

    private static final double STEEPEST_SLOPE = 0.007;

    /** A jump that the onsets do not show, and that would tilt their line, is smaller than this. */
    private static final double HIDDEN_JUMP = 0.08 * MonoCache.RATE;

    /** Where onsets score more than this, the sound is clear enough for a few excerpts to tell. */
    private static final double CLEAR_ONSETS = 10;

    private static final int CLEAR_EXCERPTS = 5;

    /** From a match's best points. */
    public static SlopeEstimate of(RecordingPair pair, CoarseMatch rough) throws IOException {
        double longest = rough.runs().stream()
                .mapToDouble(run -> run.span().length())
                .max()
                .orElse(0);
        List<MatchPoint> points = rough.bestPoints();
        int count = rough.meanScore() > CLEAR_ONSETS ? Math.min(points.size(), CLEAR_EXCERPTS) : points.size();
        return of(pair, points.subList(0, count), rough.speed(), Math.min(STEEPEST_SLOPE, HIDDEN_JUMP / longest));
    }

    /** Sums each excerpt's correlogram along every straight line (a Radon transform), and takes the best slope. */
    public static SlopeEstimate of(RecordingPair pair, List<MatchPoint> points, double speed, double steepest)
            throws IOException {
        double shortest =
                (double) Math.min(pair.input().length(), pair.reference().length());
        double slopeStep = DRIFT_STEP / Math.min(EXCERPT_SAMPLES, shortest);
        int steps = (int) Math.ceil(steepest / slopeStep);
        double[] upright = new double[2 * steps + 1];
        double[] inverted = new double[upright.length];
        Correlogram correlogram = new Correlogram(pair);
        List<List<double[]>> excerpts = new ArrayList<>();
        for (MatchPoint point : points) {
            List<double[]> rows = new ArrayList<>();
            excerpts.add(rows);
            TimeMap line = TimeMap.line(speed, point.lag(speed));
            SampleSpan span = pair.overlap(line, SampleSpan.around(point.time(), EXCERPT_SAMPLES));
            correlogram.forEach(new MapSegment(span, line), (row, time) -> rows.add(row));
            for (int step = 0; step < upright.length; step++) {
                double highest = 0;
                double lowest = 0;
                for (double sum : sumAlong(rows, (step - steps) * slopeStep)) {
                    highest = sum > highest ? sum : highest;
                    lowest = sum < lowest ? sum : lowest;
                }
                upright[step] += highest * highest;
                inverted[step] += lowest * lowest;
            }
        }
        int best = steps;
        for (int step = 0; step < upright.length; step++) {
            if (Math.max(upright[step], inverted[step]) > Math.max(upright[best], inverted[best])) {
                best = step;
            }
        }
        double slope = (best - steps) * slopeStep;
        int polarity = upright[best] >= inverted[best] ? 1 : -1;
        double bias = speed
                * Medians.median(excerpts.stream()
                        .mapToDouble(rows -> bestLag(sumAlong(rows, slope), polarity))
                        .toArray());
        double[] first = sumAlong(excerpts.get(0), slope);
        double strength =
                polarity * first[Correlogram.REACH + bestLag(first, polarity)] / (Medians.sigma(first) + 1e-9);
        return new SlopeEstimate(
                speed * (1 + slope), polarity, Math.max(-LARGEST_BIAS, Math.min(LARGEST_BIAS, bias)), strength);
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
