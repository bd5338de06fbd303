package dev.varispeed.time;

import dev.varispeed.math.DoubleDouble;

/**
 * Follows a curve or its inverse. Rows before time zero only decide where the curve stands at zero: before that moment
 * comes a lead-in at constant speed, which this class numbers as the row before the first.
 */
public final class CurveTrack extends Track {
    /** A row whose time falls on a frame in exact arithmetic starts at that frame, however it was rounded. */
    private static final double FRAME_TOLERANCE = 5e-7;

    /** Rows start on this grid, which keeps differences of times exact. */
    private static final int STARTS_PER_FRAME = 32;

    /** Further than this, bisection finds a row sooner than walking. */
    private static final int WALK_ROWS = 32;

    private final CurveRows rows;
    private final boolean inverse;
    private final double inputRate;
    private final double outputRate;
    private final double minStep;
    private final double maxStep;
    private final int firstRow;
    private final double leadSpeed;
    private final double leadPosition;
    private final double[] furthestOrigins;
    private final double[] lowestTargets;
    private double longestRewind;

    public CurveTrack(
            CurveRows rows, boolean inverse, double inputRate, double outputRate, double minSpeed, double maxSpeed) {
        this.rows = rows;
        this.inverse = inverse;
        this.inputRate = inputRate;
        this.outputRate = outputRate;
        minStep = minSpeed * inputRate / outputRate;
        maxStep = maxSpeed * inputRate / outputRate;
        firstRow = Math.max(0, rows.rowAt(0));
        leadSpeed = rows.speedAt(0);
        leadPosition = rows.positionAt(0);
        int jumps = inverse ? 0 : rows.jumps();
        furthestOrigins = new double[jumps + 1];
        lowestTargets = new double[jumps + 1];
        furthestOrigins[0] = Double.NEGATIVE_INFINITY;
        lowestTargets[jumps] = Double.POSITIVE_INFINITY;
        for (int jump = 0; jump < jumps; jump++) {
            boolean heard = rows.time(rows.jumpRow(jump)) > 0;
            furthestOrigins[jump + 1] =
                    heard ? Math.max(furthestOrigins[jump], rows.jumpOrigin(jump) * inputRate) : furthestOrigins[jump];
            longestRewind = Math.max(longestRewind, furthestOrigins[jump + 1] - Math.max(0, targetOf(jump)));
        }
        for (int jump = jumps - 1; jump >= 0; jump--) {
            lowestTargets[jump] = Math.min(lowestTargets[jump + 1], targetOf(jump));
        }
    }

    private double targetOf(int jump) {
        int row = rows.jumpRow(jump);
        return rows.time(row) > 0 ? rows.statedPosition(row) * inputRate : Double.POSITIVE_INFINITY;
    }

    @Override
    public double minStep() {
        return minStep;
    }

    @Override
    public double maxStep() {
        return maxStep;
    }

    @Override
    public double furthestBefore(TrackSegment segment) {
        return furthestOrigins[inverse ? 0 : rows.jumpsThrough(segment.row)];
    }

    @Override
    public double lowestAfter(TrackSegment segment) {
        return lowestTargets[inverse ? 0 : rows.jumpsThrough(segment.row)];
    }

    @Override
    public double longestRewind() {
        return longestRewind;
    }

    @Override
    void compute(double frame, TrackSegment segment) {
        if (!walkTo(frame, segment)) {
            searchFor(frame, segment);
        }
        int row = segment.row;
        boolean lead = row < firstRow;
        double anchor = Math.max(TrackSegment.gridBefore(frame), startOf(row, segment.rowPosition));
        double end = endOfRow(segment);
        double time = lead ? 0 : rows.time(row);
        double speed = lead ? leadSpeed : rows.speed(row);
        double slope = lead ? 0 : rows.slope(row);
        if (!inverse) {
            forward(anchor, end, time, speed, slope, segment);
            return;
        }
        double gapStart = gapAfter(row);
        if (frame < gapStart) {
            backward(anchor, Math.min(end, gapStart), time, speed, slope, segment);
        } else {
            segment.position.set(0, 0);
            segment.position.addProduct(rows.time(row + 1), inputRate);
            segment.setParabola(Math.max(anchor, gapStart), end, 0, 0);
        }
    }

    private void forward(double anchor, double end, double time, double speed, double slope, TrackSegment segment) {
        // In output frames throughout, so that no division rounds a large number.
        DoubleDouble elapsed = segment.scratch;
        elapsed.set(anchor, 0);
        elapsed.addProduct(-time, outputRate);
        double slopePerFrame = slope / outputRate;
        if (Math.abs(elapsed.high()) <= TrackSegment.GRID) {
            segment.position.set(segment.rowPosition);
            segment.position.multiply(inputRate);
            segment.position.add(
                    elapsed.high() * (speed + slopePerFrame * elapsed.high() / 2) * (inputRate / outputRate));
        } else {
            segment.position.setParabola(elapsed, speed, slopePerFrame);
            segment.position.divide(outputRate);
            segment.position.add(segment.rowPosition);
            segment.position.multiply(inputRate);
        }
        double scale = inputRate / outputRate;
        segment.setParabola(anchor, end, (speed + slopePerFrame * elapsed.high()) * scale, slopePerFrame * scale);
    }

    private void backward(double anchor, double end, double time, double speed, double slope, TrackSegment segment) {
        DoubleDouble distance = segment.scratch;
        distance.set(anchor, 0);
        distance.divide(outputRate);
        distance.add(-segment.rowPosition.high());
        distance.add(-segment.rowPosition.low());
        double elapsed = CurveRows.timeToCover(distance.high(), speed, slope);
        double speedThere = speed + slope * elapsed;
        // One Newton step recovers what a double loses far into a long row.
        segment.position.set(elapsed, 0);
        segment.position.setParabola(segment.position, speed, slope);
        double correction = (distance.minus(segment.position.high()) - segment.position.low()) / speedThere;
        segment.position.set(time, 0);
        segment.position.add(elapsed);
        segment.position.add(correction);
        segment.position.multiply(inputRate);
        double scale = outputRate / inputRate;
        segment.setInverse(anchor, end, speedThere * scale, slope / inputRate * scale);
    }

    /** Where the silence starts that a jump on the next row leaves in the inverse. */
    private double gapAfter(int row) {
        int jump = rows.jumpsThrough(row);
        boolean jumpsNext = jump < rows.jumps() && rows.jumpRow(jump) == row + 1 && rows.time(row + 1) > 0;
        return jumpsNext ? frameOf(rows.jumpOrigin(jump)) : Double.POSITIVE_INFINITY;
    }

    private boolean walkTo(double frame, TrackSegment segment) {
        if (segment.row < firstRow - 1 || frame < startOf(segment.row, segment.rowPosition)) {
            return false;
        }
        for (int walked = 0; walked < WALK_ROWS; walked++) {
            if (frame < endOfRow(segment)) {
                return true;
            }
            advance(segment.row++, segment.rowPosition);
        }
        return false;
    }

    private void searchFor(double frame, TrackSegment segment) {
        int low = firstRow - 1;
        int high = rows.size();
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (inverse) {
                rows.positionOfRow(middle, segment.scratch);
            }
            if (startOf(middle, segment.scratch) <= frame) {
                low = middle;
            } else {
                high = middle;
            }
        }
        segment.row = low;
        if (low < firstRow) {
            segment.rowPosition.set(leadPosition, 0);
        } else {
            rows.positionOfRow(low, segment.rowPosition);
        }
    }

    /** Moves a position from a row to the next. */
    private void advance(int row, DoubleDouble position) {
        if (row < firstRow || !Double.isNaN(rows.statedPosition(row + 1))) {
            rows.positionOfRow(row + 1, position);
        } else {
            rows.integrate(row, position);
        }
    }

    private double endOfRow(TrackSegment segment) {
        if (segment.row + 1 == rows.size()) {
            return Double.POSITIVE_INFINITY;
        }
        if (inverse) {
            segment.scratch.set(segment.rowPosition);
            advance(segment.row, segment.scratch);
        }
        return startOf(segment.row + 1, segment.scratch);
    }

    /** The first output frame of a row; only the inverse needs the row's position. */
    private double startOf(int row, DoubleDouble position) {
        if (row < firstRow) {
            return Double.NEGATIVE_INFINITY;
        }
        if (rows.time(row) <= 0) {
            return inverse ? frameOf(leadPosition) : 0;
        }
        return frameOf(inverse ? position.high() : rows.time(row));
    }

    private double frameOf(double outputSeconds) {
        return Math.ceil((outputSeconds * outputRate - FRAME_TOLERANCE) * STARTS_PER_FRAME) / STARTS_PER_FRAME;
    }
}
