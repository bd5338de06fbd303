package dev.varispeed.io.upkeep;

import java.util.function.DoubleUnaryOperator;

/** Where each frame of the input is in the output, and what that means for speed and pitch. */
final class Retiming {
    private static final int SECONDS_A_DAY = 86_400;

    /** The map is a caller's function, so its nature is judged from this many points. */
    private static final int PROBES = 64;

    /** The stretch that is probed where the audio's length is unknown. */
    private static final int ASSUMED_SECONDS = 60;

    /** Far above the rounding of a position, and far below anything audible. */
    private static final double SAME_FRAMES = 1e-3;

    final double inputRate;
    final double outputRate;
    final boolean reversed;

    /** The mean speed at which the input is played. */
    final double speed;

    /** Whether any sound is at another second than before. */
    final boolean movesSound;

    /** The output frame of the input's start; 0 in reverse, since the audio then fills the same stretch of the day. */
    final double shift;

    private final DoubleUnaryOperator outputFrameOf;

    Retiming(double inputRate, double outputRate, long frames, DoubleUnaryOperator outputFrameOf, boolean reversed) {
        this.inputRate = inputRate;
        this.outputRate = outputRate;
        this.outputFrameOf = outputFrameOf;
        this.reversed = reversed;
        double length = frames > 0 ? (double) frames : ASSUMED_SECONDS * inputRate;
        double first = Double.NaN;
        double last = Double.NaN;
        boolean moves = reversed;
        for (int probe = 0; probe <= PROBES; probe++) {
            // Uneven steps, so that a periodic wobble cannot hide between them.
            double at = length * Math.sqrt((double) probe / PROBES);
            moves |= !(Math.abs(frame(at) - at * ratio()) < SAME_FRAMES);
            if (Double.isFinite(frame(at))) {
                first = Double.isNaN(first) ? at : first;
                last = at;
            }
        }
        movesSound = moves;
        speed = last > first ? speedBetween(first, last) : 1;
        shift = !reversed && Double.isFinite(frame(0)) ? frame(0) : 0;
    }

    /** Negative if before the start, and NaN if nowhere. */
    double frame(double inputFrame) {
        return outputFrameOf.applyAsDouble(inputFrame);
    }

    double seconds(double inputSeconds) {
        return frame(inputSeconds * inputRate) / outputRate;
    }

    /** The start of what a stretch has become, to the nearest frame. */
    double start(double inputStart, double inputEnd) {
        return Math.rint(frame(reversed ? inputEnd : inputStart));
    }

    double end(double inputStart, double inputEnd) {
        return Math.rint(frame(reversed ? inputStart : inputEnd));
    }

    double ratio() {
        return outputRate / inputRate;
    }

    /** The mean speed over a stretch of the input; exactly 1 if it is that, or cannot be told. */
    double speedBetween(double from, double to) {
        double covered = Math.abs(frame(to) - frame(from));
        boolean unit = !(Math.abs(covered - (to - from) * ratio()) >= SAME_FRAMES && covered > 0);
        return unit || Double.isInfinite(covered) ? 1 : (to - from) * ratio() / covered;
    }

    static double semitones(double speed) {
        return 12 * Math.log(speed) / Math.log(2);
    }

    /** A count since midnight at a rate near the input's, changed so that the input's first frame keeps its time. */
    long sinceMidnight(long count, double countRate) {
        double scale = isPulled(countRate, inputRate) ? 1 : countRate / inputRate;
        double moved = Math.rint(count * outputRate / inputRate - shift * scale);
        double day = SECONDS_A_DAY * outputRate * scale;
        return Math.round(moved < 0 ? moved - day * Math.floor(moved / day) : moved);
    }

    /** Whether two rates name the same clock, apart from film's pull-up or pull-down of 0.1%. Unknown ones do. */
    static boolean isPulled(double rate, double other) {
        return !(rate > 0 && Math.abs(rate / other - 1) > 0.01);
    }
}
