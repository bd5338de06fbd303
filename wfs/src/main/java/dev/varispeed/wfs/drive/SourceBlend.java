package dev.varispeed.wfs.drive;

/**
 * How one source's sound is shared between three ways of driving the array: as a point behind it, as a focus in front of
 * it, and by panning close to it. Each way has its own prefilter too.
 */
public final class SourceBlend {
    /** When a source is focused. */
    public enum Focus {
        NEVER,
        IN_FRONT,
        ALWAYS
    }

    /** A piece of motion covers a fifth of its scale, so this keeps it from stepping over the near zone. */
    private static final double SCALE_PER_CLEARANCE = 5;

    private final ArrayGeometry array;
    private final Focus focus;
    private final boolean comesNear;

    // Depth changes no faster than position, so one measurement settles the answer within a circle.
    private double knownX;
    private double knownY;
    private double knownSquaredRadius = -1;
    private double knownShare;

    /** Known to be behind the array and clear of it, wherever the source is now evaluated. */
    private boolean plain;

    public SourceBlend(ArrayGeometry array, Focus focus, boolean comesNear) {
        this.array = array;
        this.focus = focus;
        this.comesNear = comesNear;
        setPlain(false);
    }

    public Focus focus() {
        return focus;
    }

    /** Spares the point source's driving function the shares, while they are known to be zero. */
    public void setPlain(boolean known) {
        plain = known || (focus == Focus.NEVER && !comesNear);
    }

    boolean varies() {
        return !plain;
    }

    /** 0 behind the array, 1 in front of it, and between the two across the crossing strip. */
    public double focusShare(double x, double y) {
        if (focus != Focus.IN_FRONT) {
            return focus == Focus.ALWAYS ? 1 : 0;
        }
        if ((x - knownX) * (x - knownX) + (y - knownY) * (y - knownY) > knownSquaredRadius) {
            double depth = array.depthOf(x, y);
            double clear = Math.max(0, Math.abs(depth) - array.crossing / 2);
            knownX = x;
            knownY = y;
            knownSquaredRadius = clear * clear;
            knownShare = Fades.rise(depth / array.crossing + 0.5);
        }
        return knownShare;
    }

    /** 1 on the array, and 0 away from it. */
    public double nearShare(double x, double y) {
        return comesNear ? array.nearZone().share(x, y) : 0;
    }

    /** A source that is always focused fades out as it goes behind the array. */
    double presence(double x, double y) {
        return focus == Focus.ALWAYS ? Fades.rise(array.depthOf(x, y) / array.crossing + 1) : 1;
    }

    /** Whether the source can have a focus while it stays within {@code radius} of (x, y). */
    public boolean mayBeFocused(double x, double y, double radius) {
        return focus == Focus.IN_FRONT ? array.depthOf(x, y) + radius > -array.crossing / 2 : focus == Focus.ALWAYS;
    }

    /** Likewise for being a point behind the array. */
    public boolean mayBeUnfocused(double x, double y, double radius) {
        return focus == Focus.IN_FRONT ? array.depthOf(x, y) - radius < array.crossing / 2 : focus == Focus.NEVER;
    }

    /** Likewise for being panned. */
    public boolean mayBeNear(double x, double y, double radius) {
        return comesNear && array.nearZone().clearance(x, y) <= radius;
    }

    /** Shortens a driving function's scale where the shares change within it. */
    double limitScale(double scale, double x, double y) {
        if (plain || !comesNear) {
            return scale;
        }
        NearZone zone = array.nearZone();
        double own = Math.max(scale, zone.radius() / 2);
        return Math.min(own, Math.max(zone.radius(), SCALE_PER_CLEARANCE * zone.clearance(x, y)));
    }
}
