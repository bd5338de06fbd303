package dev.varispeed.time;

import dev.varispeed.math.DoubleDouble;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A curve's rows and their integral. Positions are stored for one row in 16, so that ten million rows stay small. */
public final class CurveRows {
    private static final int STRIDE = 16;

    /** Rows closer than this make a step, since their slope would overflow. */
    private static final double STEP_SECONDS = 1e-100;

    private final double[] times;
    private final double[] speeds;
    private final int[] jumpRows;
    private final double[] jumpPositions;
    private final double[] checkpoints;
    private final double[] jumpOrigins;

    /** Takes over the arrays, which the caller has checked. */
    public CurveRows(double[] times, double[] speeds, int[] jumpRows, double[] jumpPositions) {
        this.times = times;
        this.speeds = speeds;
        this.jumpRows = jumpRows;
        this.jumpPositions = jumpPositions;
        checkpoints = new double[2 * ((times.length + STRIDE - 1) / STRIDE)];
        jumpOrigins = new double[jumpRows.length];
        DoubleDouble position = firstPosition();
        for (int row = 0, jump = 0; row < times.length; row++) {
            if (jump < jumpRows.length && jumpRows[jump] == row) {
                jumpOrigins[jump] = position.high();
                position.set(jumpPositions[jump++], 0);
            }
            if (row % STRIDE == 0) {
                checkpoints[2 * (row / STRIDE)] = position.high();
                checkpoints[2 * (row / STRIDE) + 1] = position.low();
            }
            if (row + 1 < times.length) {
                integrate(row, position);
            }
        }
    }

    /** The position at the first row that makes the integral zero at time zero. */
    private DoubleDouble firstPosition() {
        DoubleDouble toZero = new DoubleDouble();
        int last = rowAt(0);
        for (int row = 0; row < last; row++) {
            integrate(row, toZero);
        }
        double start = times[Math.max(last, 0)];
        toZero.addProduct(-start, (speeds[Math.max(last, 0)] + speedAt(0)) / 2);
        toZero.multiply(-1);
        return toZero;
    }

    /** Adds the source time that passes between a row and the next. */
    public void integrate(int row, DoubleDouble position) {
        double span = times[row + 1] - times[row];
        position.addProduct(span, speeds[row]);
        position.add(span * (speeds[row + 1] - speeds[row]) / 2);
    }

    public int size() {
        return times.length;
    }

    public double time(int row) {
        return times[row];
    }

    public double speed(int row) {
        return speeds[row];
    }

    /** Change of speed a second after a row; zero before the first row (-1) and after the last. */
    public double slope(int row) {
        if (row < 0 || row + 1 >= times.length || times[row + 1] - times[row] < STEP_SECONDS) {
            return 0;
        }
        return (speeds[row + 1] - speeds[row]) / (times[row + 1] - times[row]);
    }

    public int jumps() {
        return jumpRows.length;
    }

    public int jumpRow(int jump) {
        return jumpRows[jump];
    }

    /** The number of jumps on the rows up to and including this one. */
    public int jumpsThrough(int row) {
        int found = Arrays.binarySearch(jumpRows, row);
        return found < 0 ? -found - 1 : found + 1;
    }

    /** Where reading had got to before a jump. */
    public double jumpOrigin(int jump) {
        return jumpOrigins[jump];
    }

    /** Whether, from time zero on, reading starts at zero and keeps the last row's speed. */
    public boolean isSteady(double toleranceSeconds) {
        boolean steady = Math.abs(positionAt(0)) <= toleranceSeconds;
        for (int row = Math.max(0, rowAt(0)); steady && row < times.length; row++) {
            steady = speeds[row] == speeds[times.length - 1];
        }
        for (int jump = 0; steady && jump < jumpRows.length; jump++) {
            steady =
                    times[jumpRows[jump]] <= 0 || Math.abs(jumpPositions[jump] - jumpOrigins[jump]) <= toleranceSeconds;
        }
        return steady;
    }

    /** The position stated on a row, or NaN. */
    public double statedPosition(int row) {
        int jump = Arrays.binarySearch(jumpRows, row);
        return jump < 0 ? Double.NaN : jumpPositions[jump];
    }

    /** The last row at or before a time, or -1. */
    public int rowAt(double time) {
        int low = -1;
        int high = times.length;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= time) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The last row of {@code first..last} at or before a position, else the first. Positions must rise there. */
    public int rowAtPosition(double position, int first, int last, DoubleDouble scratch) {
        int low = first;
        int high = last + 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            positionOfRow(middle, scratch);
            if (scratch.high() <= position) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The source position at a row, after any jump on it. */
    public void positionOfRow(int row, DoubleDouble position) {
        int from = row - row % STRIDE;
        int jump = jumpsThrough(row) - 1;
        if (jump >= 0 && jumpRows[jump] > from) {
            from = jumpRows[jump];
            position.set(jumpPositions[jump], 0);
        } else {
            position.set(checkpoints[2 * (row / STRIDE)], checkpoints[2 * (row / STRIDE) + 1]);
        }
        for (int passed = from; passed < row; passed++) {
            integrate(passed, position);
        }
    }

    public double speedAt(double time) {
        int row = rowAt(time);
        return row < 0 ? speeds[0] : speeds[row] + slope(row) * (time - times[row]);
    }

    public double positionAt(double time) {
        int row = rowAt(time);
        int anchor = Math.max(row, 0);
        DoubleDouble position = new DoubleDouble();
        positionOfRow(anchor, position);
        if (row < 0 && times[0] > 0 && jumpRows.length > 0 && jumpRows[0] == 0) {
            position.set(jumpOrigins[0], 0);
        }
        double elapsed = time - times[anchor];
        position.addProduct(elapsed, speeds[anchor] + slope(row) * elapsed / 2);
        return position.high();
    }

    /** The first time at which reading is at or past a position. */
    public double timeAt(double position) {
        int first = 0;
        int last = times.length - 1;
        for (int jump = 0; jump < jumpRows.length; jump++) {
            if (times[jumpRows[jump]] > 0 && position <= jumpOrigins[jump]) {
                last = jumpRows[jump] - 1;
                break;
            }
            first = jumpRows[jump];
        }
        if (last < 0) {
            return position / speeds[0];
        }
        DoubleDouble start = new DoubleDouble();
        int row = rowAtPosition(position, first, last, start);
        positionOfRow(row, start);
        double distance = -start.minus(position);
        if (distance < 0) {
            boolean skipped = times[row] > 0 && !Double.isNaN(statedPosition(row));
            return skipped ? times[row] : times[row] + distance / speeds[row];
        }
        return times[row] + timeToCover(distance, speeds[row], slope(row));
    }

    /** Solves {@code distance = speed * t + slope * t^2 / 2} in the form that is stable for a small slope. */
    public static double timeToCover(double distance, double speed, double slope) {
        return 2 * distance / (speed + Math.sqrt(Math.max(0, speed * speed + 2 * slope * distance)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CurveRows that
                && Arrays.equals(times, that.times)
                && Arrays.equals(speeds, that.speeds)
                && Arrays.equals(jumpRows, that.jumpRows)
                && Arrays.equals(jumpPositions, that.jumpPositions);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(times) + Arrays.hashCode(speeds);
    }
}
