package dev.varispeed.restore.pitch;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.pitch.PitchContour.Stretch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A contour as the speed at which a monotone would have to be played (Blok and Drózda, section 7). Each stretch has
 * speed f / mean(f), whose integral is the stretch's own length, and glides to and from speed 1 beside it.
 */
public final class IntonationCurve {
    /** How long the speed takes to and from 1. A longer glide is smoother, but leaves more of a stretch unflattened. */
    private static final double GLIDE_SECONDS = 0.02;

    /** Further than this from its stretch's mean, a voice would alias or turn to a growl. */
    private static final double MAX_PITCH_RATIO = 4;

    private IntonationCurve() {}

    /** The curve whose inverse takes out a share of the intonation, in cents. */
    public static SpeedCurve curve(PitchContour contour, double amount) {
        double[] speeds = new double[Math.max(1, contour.frames())];
        Arrays.fill(speeds, 1);
        List<Stretch> stretches = contour.stretches();
        int glide = (int) Math.ceil(GLIDE_SECONDS / contour.hopSeconds());
        for (int i = 0; i < stretches.size() && amount > 0; i++) {
            Stretch stretch = stretches.get(i);
            int earliest = i == 0 ? 0 : (stretches.get(i - 1).to() + stretch.from()) / 2;
            int latest = i + 1 == stretches.size()
                    ? speeds.length - 1
                    : (stretch.to() + stretches.get(i + 1).from()) / 2;
            // A glide lies outside the stretch as far as there is room, and inside it for the rest.
            int first = Math.max(earliest, stretch.from() - glide);
            int last = Math.min(latest, stretch.to() - 1 + glide);
            fill(speeds, first, glide, pitches(contour, stretch, first, last, amount));
        }
        // Inside a run of speed 1, the curve needs no rows.
        int[] rows = IntStream.range(0, speeds.length)
                .filter(k -> k == 0
                        || speeds[k - 1] != 1
                        || speeds[k] != 1
                        || speeds[Math.min(k + 1, speeds.length - 1)] != 1)
                .toArray();
        return SpeedCurve.of(
                Arrays.stream(rows).mapToDouble(k -> k * contour.hopSeconds()).toArray(),
                Arrays.stream(rows).mapToDouble(k -> speeds[k]).toArray());
    }

    /** The pitch to the power of the amount, lightly smoothed, held beyond the stretch and limited in range. */
    private static double[] pitches(PitchContour contour, Stretch stretch, int first, int last, double amount) {
        double centre = IntStream.range(stretch.from(), stretch.to())
                .mapToDouble(contour::hertz)
                .average()
                .orElseThrow();
        double[] pitches = new double[last - first + 1];
        for (int i = 0; i < pitches.length; i++) {
            double sum = 0;
            for (int side = -1; side <= 1; side++) {
                int frame = Math.max(stretch.from(), Math.min(stretch.to() - 1, first + i + side));
                sum += contour.hertz(frame) * (side == 0 ? 0.5 : 0.25);
            }
            pitches[i] = Math.pow(Math.max(1 / MAX_PITCH_RATIO, Math.min(MAX_PITCH_RATIO, sum / centre)), amount);
        }
        return pitches;
    }

    /** Sets speed to 1 + w (pitch / mean - 1). With the mean weighted by the same w, the excess sums to nothing. */
    private static void fill(double[] speeds, int first, int glide, double[] pitches) {
        double[] weights = new double[pitches.length];
        double weight = 0;
        double weighted = 0;
        for (int i = 0; i < pitches.length; i++) {
            int fromEdge = Math.min(glide, Math.min(i, pitches.length - 1 - i));
            weights[i] = 0.5 - 0.5 * Math.cos(Math.PI * fromEdge / glide);
            weight += weights[i];
            weighted += weights[i] * pitches[i];
        }
        for (int i = 1; i < pitches.length - 1; i++) {
            speeds[first + i] = 1 + weights[i] * (pitches[i] * weight / weighted - 1);
        }
    }
}
