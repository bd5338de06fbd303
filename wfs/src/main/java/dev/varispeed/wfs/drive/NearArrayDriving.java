package dev.varispeed.wfs.drive;

/**
 * A source on or close to the array, where the stationary-phase formulas lose it. It is panned between the nearest
 * loudspeakers, whose delays and gains make their sum at the listener that of the source itself.
 */
public final class NearArrayDriving extends DrivingFunction {
    /** Keeps the gain finite for a source at the listener, in metres. */
    private static final double AT_LISTENER = 0.1;

    private final SourceBlend blend;
    private final NearZone zone;
    private double distance;

    public NearArrayDriving(ArrayGeometry array, SourceBlend blend) {
        super(array);
        this.blend = blend;
        zone = array.nearZone();
    }

    @Override
    public void evaluate(int index, double x, double y) {
        double direct = Math.abs(array.reference.offsetOf(x, y));
        double fromSpeaker = Math.abs(array.referenceOffsets[index]);
        // The difference is at most the distance between the two, so only a silent loudspeaker is clamped.
        travel = Math.max(-zone.radius(), Math.min(zone.radius(), direct - fromSpeaker));
        distance = array.speakers[index].distanceTo(x, y);
        fullGain = Math.max(fromSpeaker, AT_LISTENER) / (Math.max(direct, AT_LISTENER) * array.flatGain());
        gain = distance < zone.radius() ? fullGain * zone.panGain(index, x, y) * blend.presence(x, y) : 0;
    }

    @Override
    public double scale(double x, double y) {
        return Math.max(zone.radius() / 2, distance - zone.radius());
    }

    @Override
    public boolean maySound(double x, double y, double radius) {
        return blend.mayBeNear(x, y, radius);
    }
}
