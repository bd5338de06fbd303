package dev.varispeed.restore.align.model;

import dev.varispeed.restore.signal.Sums;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** How well the input around one time matches evenly spaced positions, in standard deviations of a chance match. */
public final class MatchScores {
    private final double time;
    private final double firstPosition;
    private final double spacing;
    private final double[] values;

    public MatchScores(double time, double firstPosition, double spacing, double[] values) {
        this.time = time;
        this.firstPosition = firstPosition;
        this.spacing = spacing;
        this.values = values;
    }

    public double time() {
        return time;
    }

    double spacing() {
        return spacing;
    }

    public double[] values() {
        return values;
    }

    /** Scales values, in place, by their own RMS or by a floor under it. */
    public static double[] standardize(double[] values, double lowestRms) {
        double gain = 1 / Math.max(lowestRms, Sums.rms(values));
        for (int i = 0; i < values.length; i++) {
            values[i] *= gain;
        }
        return values;
    }

    /** The index of the highest peak within reach of a position, or -1. */
    public int peakNear(double position, double reach) {
        double from = Math.max(1, Math.rint((position - reach - firstPosition) / spacing));
        double to = Math.min(values.length - 2, Math.rint((position + reach - firstPosition) / spacing));
        int best = -1;
        for (int i = (int) from; i <= to; i++) {
            if (isPeak(i) && (best < 0 || values[i] > values[best])) {
                best = i;
            }
        }
        return best;
    }

    /** The indices of the highest peaks above a threshold, best first; -1 where there are too few. */
    int[] highestPeaks(int count, double threshold) {
        int[] best = new int[count];
        Arrays.fill(best, -1);
        double lowest = threshold;
        for (int i = 1; i < values.length - 1; i++) {
            if (values[i] > lowest && isPeak(i)) {
                int rank = count - 1;
                for (; rank > 0 && (best[rank - 1] < 0 || values[best[rank - 1]] < values[i]); rank--) {
                    best[rank] = best[rank - 1];
                }
                best[rank] = i;
                lowest = best[count - 1] < 0 ? threshold : values[best[count - 1]];
            }
        }
        return best;
    }

    /** The indices of all peaks above a threshold, best first. */
    public List<Integer> peaksAbove(double threshold) {
        return IntStream.range(1, values.length - 1)
                .filter(i -> values[i] > threshold && isPeak(i))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .toList();
    }

    /** The top of the parabola through a peak; the point's weight is its score. */
    public MatchPoint refine(int peak) {
        double before = values[peak - 1];
        double after = values[peak + 1];
        double shift = (before - after) / (2 * (before - 2 * values[peak] + after));
        return new MatchPoint(
                time, firstPosition + (peak + shift) * spacing, values[peak] - (before - after) * shift / 4);
    }

    private boolean isPeak(int index) {
        return values[index] > values[index - 1] && values[index] >= values[index + 1];
    }
}
