package dev.varispeed.wfs.drive;

/**
 * A plane wave: the gain is 2 w sqrt(2 pi rho) cos(phi), and the wave passes the origin with no delay.
 *
 * <p>Its one coordinate is the bearing that it comes from, as a length along the circle around the origin that holds the
 * array. A speed in that coordinate then bounds the Doppler shift just as a point source's speed does.
 */
public final class PlaneWaveDriving extends DrivingFunction {
    private final double radius;

    public PlaneWaveDriving(ArrayGeometry array) {
        super(array);
        radius = Math.max(array.farthestFrom(0, 0), array.crossing);
    }

    /** No loudspeaker is earlier or later than the origin by more than this, in metres. */
    public double radius() {
        return radius;
    }

    /** The coordinate of a wave that comes from the side of (x, y), reached from {@code previous} the short way. */
    public double coordinate(double x, double y, double previous) {
        double turn = Math.atan2(y, x) - previous / radius;
        return previous + radius * (turn - 2 * Math.PI * Math.rint(turn / (2 * Math.PI)));
    }

    @Override
    public double scale(double coordinate, double unused) {
        return radius;
    }

    @Override
    public boolean maySound(double coordinate, double unused, double within) {
        return true;
    }

    @Override
    public void evaluate(int index, double coordinate, double unused) {
        SecondarySource speaker = array.speakers[index];
        double rayX = -Math.cos(coordinate / radius);
        double rayY = -Math.sin(coordinate / radius);
        travel = rayX * speaker.x() + rayY * speaker.y();
        double cosine = rayX * speaker.normalX() + rayY * speaker.normalY();
        double rho = array.reference.distance(array.referenceOffsets[index], rayX, rayY);
        fullGain = 2 * ROOT_TWO_PI * speaker.weight() * Math.sqrt(rho);
        TaperWindow taper = array.tapers[index];
        SecondarySource beyond = taper.beyond();
        double cosineBeyond = beyond == null ? 0 : rayX * beyond.normalX() + rayY * beyond.normalY();
        // The cosine of a right angle comes out as 1e-16, which must not wake a wall.
        gain = cosine < 1e-12 ? 0 : fullGain * cosine * taper.at(cosine, cosineBeyond);
    }
}
