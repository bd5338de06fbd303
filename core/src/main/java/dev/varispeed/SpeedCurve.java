package dev.varispeed;

import dev.varispeed.time.CurveRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where to read a source: speed over the time of the warped signal, in seconds. Speed is linear between rows and held
 * outside them, and a repeated time is a step. Warped time t reads the source at the integral of speed from 0 to t,
 * so speed 2 is an octave up and half as long. A row may also state the source position, and reading then jumps there.
 *
 * <p>Curves are immutable and safe to share between threads.
 *
 * <pre>{@code
 * SpeedCurve wow = SpeedCurve.of(new double[] {0, 1, 2}, new double[] {1, 1.02, 0.99});
 * Resampler repair = Resampler.builder(48_000, 48_000).curve(wow.inverse()).build();
 * }</pre>
 */
public final class SpeedCurve {
    /** The lowest speed that a curve or a live resampler takes. */
    public static final double MIN_SPEED = 1.0 / 256;

    /** The highest speed that a curve or a live resampler takes. */
    public static final double MAX_SPEED = 256;

    /** Some thirty years: far past any recording, and small enough that a frame count never overflows. */
    private static final double MAX_SECONDS = 1e9;

    /** A stated position this close to the integral only repeats it, rounded. */
    private static final double JUMP_TOLERANCE_SECONDS = 1e-9;

    private final CurveRows rows;
    private final boolean inverse;
    private final double lowestRow;
    private final double highestRow;

    private SpeedCurve(CurveRows rows, boolean inverse) {
        this.rows = rows;
        this.inverse = inverse;
        double lowest = MAX_SPEED;
        double highest = MIN_SPEED;
        for (int row = 0; row < rows.size(); row++) {
            lowest = Math.min(lowest, rows.speed(row));
            highest = Math.max(highest, rows.speed(row));
        }
        lowestRow = lowest;
        highestRow = highest;
    }

    /**
     * One speed throughout, read as its shortest decimal: 7,000 frames at 0.7 become exactly 10,000.
     *
     * @param speed 1/256 to 256
     * @return a curve of one row
     * @throws IllegalArgumentException if the speed is out of range
     */
    public static SpeedCurve constant(double speed) {
        return of(new double[] {0}, new double[] {speed});
    }

    /**
     * A curve from its rows. Times never fall, and speeds lie between 1/256 and 256.
     *
     * @param times each row's time in seconds
     * @param speeds each row's speed
     * @return a curve with its own copy of the rows
     * @throws IllegalArgumentException if the rows break those rules, or there are none
     */
    public static SpeedCurve of(double[] times, double[] speeds) {
        return create(times, speeds, new int[0], new double[0]);
    }

    /**
     * A curve whose reading jumps: a start offset, a dropout.
     *
     * @param times each row's time in seconds
     * @param speeds each row's speed
     * @param positions for each row, the source time in seconds that reading jumps to, or NaN where it carries on
     * @return a curve with its own copy of the rows
     * @throws IllegalArgumentException if the rows break those rules, or there are none
     */
    public static SpeedCurve of(double[] times, double[] speeds, double[] positions) {
        if (positions.length != times.length) {
            throw new IllegalArgumentException(times.length + " times but " + positions.length + " positions");
        }
        int count = 0;
        for (double position : positions) {
            count += Double.isNaN(position) ? 0 : 1;
        }
        int[] jumpRows = new int[count];
        double[] jumpPositions = new double[count];
        for (int row = 0, jump = 0; row < positions.length; row++) {
            if (!Double.isNaN(positions[row])) {
                requireSeconds("position", positions[row], row);
                jumpRows[jump] = row;
                jumpPositions[jump++] = positions[row];
            }
        }
        return create(times, speeds, jumpRows, jumpPositions);
    }

    private static SpeedCurve create(double[] givenTimes, double[] givenSpeeds, int[] jumpRows, double[] positions) {
        if (givenTimes.length != givenSpeeds.length) {
            throw new IllegalArgumentException(givenTimes.length + " times but " + givenSpeeds.length + " speeds");
        }
        if (givenTimes.length == 0) {
            throw new IllegalArgumentException("a curve needs at least one row");
        }
        double[] times = Arrays.copyOf(givenTimes, givenTimes.length);
        double[] speeds = Arrays.copyOf(givenSpeeds, givenSpeeds.length);
        for (int row = 0; row < times.length; row++) {
            requireSeconds("time", times[row], row);
            if (row > 0 && times[row] < times[row - 1]) {
                throw new IllegalArgumentException(
                        "time " + times[row] + " at index " + row + " runs back from " + times[row - 1]);
            }
            if (!(speeds[row] >= MIN_SPEED && speeds[row] <= MAX_SPEED)) {
                throw new IllegalArgumentException("speed " + speeds[row] + (times.length > 1 ? " at index " + row : "")
                        + " is outside 1/256 to 256");
            }
        }
        return new SpeedCurve(new CurveRows(times, speeds, jumpRows, positions), false);
    }

    private static void requireSeconds(String name, double seconds, int row) {
        if (!(Math.abs(seconds) <= MAX_SECONDS)) {
            throw new IllegalArgumentException(
                    name + " " + seconds + " at index " + row + " is not within a billion seconds of zero");
        }
    }

    /**
     * The exact inverse map, which undoes this curve. A forward jump leaves silence, and what falls before zero is
     * dropped.
     *
     * @return a curve with the same rows, read the other way
     * @throws IllegalArgumentException if reading jumps backward, since two moments would claim one place
     */
    public SpeedCurve inverse() {
        for (int jump = 0; jump < rows.jumps(); jump++) {
            int row = rows.jumpRow(jump);
            if (rows.time(row) > 0 && rows.statedPosition(row) < rows.jumpOrigin(jump) - JUMP_TOLERANCE_SECONDS) {
                throw new IllegalArgumentException(
                        "the curve jumps backward at " + rows.time(row) + " s, from position " + rows.jumpOrigin(jump)
                                + " to " + rows.statedPosition(row) + ", so it cannot be undone");
            }
        }
        return new SpeedCurve(rows, !inverse);
    }

    /** {@return whether this is the {@link #inverse} of the curve that its rows describe} */
    public boolean isInverse() {
        return inverse;
    }

    /**
     * {@return the speed at a warped time; after the step, where there is one}
     *
     * @param seconds the warped time
     */
    public double speedAt(double seconds) {
        return inverse ? 1 / rows.speedAt(rows.timeAt(seconds)) : rows.speedAt(seconds);
    }

    /**
     * {@return the source time that a warped time reads}
     *
     * @param seconds the warped time
     */
    public double positionAt(double seconds) {
        return inverse ? rows.timeAt(seconds) : rows.positionAt(seconds);
    }

    /**
     * {@return the warped time at which a source time is first heard, or at which reading jumps over it}
     *
     * @param positionSeconds the source time
     */
    public double timeAt(double positionSeconds) {
        return inverse ? rows.positionAt(positionSeconds) : rows.timeAt(positionSeconds);
    }

    /** {@return the lowest speed anywhere} */
    public double minSpeed() {
        return inverse ? 1 / highestRow : lowestRow;
    }

    /** {@return the highest speed anywhere} */
    public double maxSpeed() {
        return inverse ? 1 / lowestRow : highestRow;
    }

    /** {@return the number of rows} An inverse has the rows of the curve that it undoes. */
    public int rowCount() {
        return rows.size();
    }

    /**
     * {@return a row's time in seconds}
     *
     * @param row from 0 to one less than {@link #rowCount}
     */
    public double rowTime(int row) {
        return rows.time(row);
    }

    /**
     * {@return a row's speed}
     *
     * @param row from 0 to one less than {@link #rowCount}
     */
    public double rowSpeed(int row) {
        return rows.speed(row);
    }

    /**
     * {@return the source time in seconds that a row jumps to, or NaN where reading carries on}
     *
     * @param row from 0 to one less than {@link #rowCount}
     */
    public double rowPosition(int row) {
        return rows.statedPosition(row);
    }

    CurveRows rows() {
        return rows;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SpeedCurve that && inverse == that.inverse && rows.equals(that.rows);
    }

    @Override
    public int hashCode() {
        return 2 * rows.hashCode() + (inverse ? 1 : 0);
    }

    @Override
    public String toString() {
        return "SpeedCurve[" + (inverse ? "inverse of " : "") + rows.size() + " rows, speed " + minSpeed() + " to "
                + maxSpeed() + "]";
    }
}
