package dev.varispeed.restore.wow.model;

import static dev.varispeed.restore.wow.audio.Frames.LAGS;

import dev.varispeed.restore.signal.BandedSystem;
import dev.varispeed.restore.wow.audio.Frames;
import java.util.Arrays;
import java.util.Comparator;

/** A short excursion of the speed: a bell curve, and whatever departure from that shape the shifts support. */
public final class BumpFit {
    /** A bell is taken to end this many widths from its centre, where it has fallen to 1/500 of its peak. */
    private static final double REACH_WIDTHS = 2.5;

    /** The widths that are tried, in frames: from 45 ms, which frames hardly show, to 0.3 s, which is wow. */
    private static final double[] WIDTHS = {2, 2.8, 4, 5.5, 7.5, 10, 13};

    /** Frames either way that hold any bump. */
    public static final int REACH = 48;

    /** The RMS departure from a bell that is expected, as a share of its peak. More follows more of the noise. */
    private static final double DEPARTURE_SHARE = 0.15;

    /**
     * A bell, {@code peakCents * exp(-((frame - centre) / width)²)}.
     *
     * @param explained by how much it lowers the weighted squared error
     * @param share that as a share of the error where it lies
     */
    public record Bell(double centre, double width, double peakCents, double explained, double share) {
        double at(double frame) {
            return Math.exp(-Math.pow((frame - centre) / width, 2));
        }
    }

    private BumpFit() {}

    /** The best bell of any width at a frame. */
    public static Bell bellAt(PitchShifts shifts, int frame) {
        return Arrays.stream(WIDTHS)
                .mapToObj(width -> bell(shifts, frame, width))
                .max(Comparator.comparingDouble(Bell::explained))
                .orElseThrow();
    }

    /** The best bell near another. */
    public static Bell refine(PitchShifts shifts, Bell start) {
        Bell best = bell(shifts, start.centre(), start.width());
        for (double step = 0.2; step > 0.01; step /= 1.5) {
            Bell middle = best;
            for (int i = 0; i < 9; i++) {
                double width = middle.width() * (1 + (i / 3 - 1) * step);
                if (width >= WIDTHS[0] && width <= WIDTHS[WIDTHS.length - 1]) {
                    Bell other = bell(shifts, middle.centre() + (i % 3 - 1) * step * width, width);
                    best = other.explained() > best.explained() ? other : best;
                }
            }
        }
        return best;
    }

    private static Bell bell(PitchShifts shifts, double centre, double width) {
        // The frames' window widens a bell by about 0.8 frames of standard deviation, and keeps its area.
        double shownWidth = Math.sqrt(width * width + 1.05);
        int from = (int) (centre - REACH_WIDTHS * shownWidth) - LAGS[LAGS.length - 1];
        double[] shown = new double[2 * ((int) centre - from) + 2];
        for (int i = LAGS[LAGS.length - 1]; i < shown.length - LAGS[LAGS.length - 1]; i++) {
            shown[i] = width / shownWidth * Math.exp(-Math.pow((from + i - centre) / shownWidth, 2));
        }
        double product = 0;
        double square = Double.MIN_NORMAL;
        double error = Double.MIN_NORMAL;
        for (int lag = 0; lag < LAGS.length; lag++) {
            for (int i = Math.max(0, -from); i + LAGS[lag] < shown.length && from + i < shifts.frames(); i++) {
                double move = shown[i + LAGS[lag]] - shown[i];
                double weight = move == 0 ? 0 : shifts.weight[lag][from + i];
                product += weight * move * shifts.cents[lag][from + i];
                square += weight * move * move;
                error += weight * shifts.cents[lag][from + i] * shifts.cents[lag][from + i];
            }
        }
        double explained = product * product / square;
        return new Bell(centre, width, product / square, explained, explained / error);
    }

    /** A bell at each frame. */
    public static double[] cents(Bell bell, int frames) {
        double[] cents = new double[frames];
        Arrays.setAll(cents, frame -> bell.peakCents() * bell.at(frame));
        return cents;
    }

    /** A bell plus the most probable sum of narrower ones, which are expected to be largest under its peak. */
    public static double[] fit(PitchShifts shifts, Bell bell) {
        int frames = shifts.frames();
        double[] cents = cents(bell, frames);
        PitchShifts left = shifts.cut(0, frames);
        left.add(Frames.shown(cents), -1);
        double[][] bases = new double[9][];
        double[][] shown = new double[bases.length][];
        for (int i = 0; i < bases.length; i++) {
            double offset = (i - bases.length / 2) * 0.5;
            double peak = DEPARTURE_SHARE * bell.peakCents() * Math.exp(-offset * offset / 2);
            bases[i] = cents(new Bell(bell.centre() + offset * bell.width(), 0.6 * bell.width(), peak, 0, 0), frames);
            shown[i] = Frames.shown(bases[i]);
        }
        BandedSystem system = new BandedSystem(bases.length, bases.length - 1);
        double[] rightSide = new double[bases.length];
        double[] moves = new double[bases.length];
        for (int i = 0; i < bases.length; i++) {
            system.add(i, i, 1);
        }
        for (int lag = 0; lag < LAGS.length; lag++) {
            for (int frame = 0; frame + LAGS[lag] < frames; frame++) {
                for (int i = 0; i < bases.length; i++) {
                    moves[i] = shown[i][frame + LAGS[lag]] - shown[i][frame];
                    rightSide[i] += left.weight[lag][frame] * moves[i] * left.cents[lag][frame];
                }
                system.addSquare(0, moves, left.weight[lag][frame]);
            }
        }
        double[] amounts = system.solve(rightSide);
        for (int i = 0; i < bases.length; i++) {
            for (int frame = 0; frame < frames; frame++) {
                cents[frame] += amounts[i] * bases[i][frame];
            }
        }
        return cents;
    }
}
