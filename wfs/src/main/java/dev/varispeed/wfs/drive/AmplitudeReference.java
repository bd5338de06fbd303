package dev.varispeed.wfs.drive;

/**
 * Where the amplitude is right: a point, or a line through it.
 *
 * @param normalX with {@code normalY}, the line's unit normal; both are zero for a point
 */
public record AmplitudeReference(double x, double y, double normalX, double normalY) {
    /** A ray that meets the line more obliquely than this, or never, is treated as if it met it at this cosine. */
    private static final double GRAZING_COSINE = 0.05;

    /** Keeps the gains finite for a listener at a loudspeaker, in metres. */
    private static final double NEAREST = 0.01;

    boolean isLine() {
        return normalX != 0 || normalY != 0;
    }

    /** The distance of a place from the point, or its signed distance from the line. */
    double offsetOf(double placeX, double placeY) {
        double towardsX = x - placeX;
        double towardsY = y - placeY;
        return isLine()
                ? towardsX * normalX + towardsY * normalY
                : Math.sqrt(towardsX * towardsX + towardsY * towardsY);
    }

    /** How far sound travels to the reference, along a unit ray from a place with that offset. */
    double distance(double offset, double rayX, double rayY) {
        double straight = Math.abs(offset) < NEAREST ? NEAREST : Math.abs(offset);
        if (!isLine()) {
            return straight;
        }
        return straight / Math.max(Math.signum(offset) * (rayX * normalX + rayY * normalY), GRAZING_COSINE);
    }
}
