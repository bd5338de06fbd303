package dev.varispeed.wfs.drive;

/**
 * A focused source: the time reverse of a point source, from the loudspeakers behind the focus.
 *
 * <p>The gain is w cos(phi) sqrt((r + d) / d) / sqrt(2 pi r), where d runs from the focus to the listener. By
 * stationary phase, the field beyond the focus is then a point source's. Each loudspeaker's own distance to the listener
 * in place of r + d would agree at the stationary point, but is singular elsewhere.
 */
public final class FocusedSourceDriving extends DrivingFunction {
    /** Within this distance of the listener, in metres, the focus has ever less of a direction towards them. */
    private static final double AT_LISTENER = 0.5;

    /** Loudspeakers beside the focus fade over at least this much cosine, since a hard edge would click. */
    private static final double SIDE_COSINE = 0.15;

    private final SourceBlend blend;
    private final double facingX;
    private final double facingY;
    private final double reach;
    private double scale;

    /**
     * @param facingRadians the direction in which the sound leaves the focus; NaN for towards the listener
     * @param reach loudspeakers farther from the focus than this, in metres, fade out
     */
    public FocusedSourceDriving(ArrayGeometry array, SourceBlend blend, double facingRadians, double reach) {
        super(array);
        this.blend = blend;
        this.facingX = Math.cos(facingRadians);
        this.facingY = Math.sin(facingRadians);
        this.reach = reach + array.crossing;
    }

    /** The most by which a loudspeaker sounds ahead of the focus, as a distance in metres. */
    public double longestLead() {
        return reach;
    }

    @Override
    public void evaluate(int index, double x, double y) {
        SecondarySource speaker = array.speakers[index];
        double rayX = x - speaker.x();
        double rayY = y - speaker.y();
        double straight = Math.sqrt(rayX * rayX + rayY * rayY);
        double distance = Math.max(straight, MIN_DISTANCE);
        travel = -Math.min(straight, reach);
        scale = distance;
        gain = 0;
        fullGain = 0;
        double inFront = speaker.heightOf(x, y);
        double share = inFront <= 0 ? 0 : blend.focusShare(x, y) * (1 - blend.nearShare(x, y));
        if (share > 0) {
            double inverse = 1 / distance;
            double offset = array.reference.offsetOf(x, y);
            double rounded = Math.sqrt(offset * offset + nearness(offset * offset) * AT_LISTENER * AT_LISTENER / 4);
            double onward = rounded;
            if (array.reference.isLine()) {
                double side = array.referenceOffsets[index];
                onward = array.reference.distance(Math.copySign(rounded, side), rayX * inverse, rayY * inverse);
            }
            fullGain = speaker.weight() * (1 / ROOT_TWO_PI) * Math.sqrt(inverse + 1 / onward);
            double cosine = inFront * inverse;
            gain = fullGain * cosine * share * window(index, x, y, inverse);
            gain *= Fades.rise((reach - distance) / array.crossing);
        }
    }

    @Override
    public double scale(double x, double y) {
        return blend.limitScale(scale, x, y);
    }

    @Override
    public boolean maySound(double x, double y, double radius) {
        return blend.mayBeFocused(x, y, radius);
    }

    private static double nearness(double squaredDistance) {
        return Fades.bump(squaredDistance, AT_LISTENER);
    }

    /** Selects and tapers the loudspeakers that lie behind the focus, seen along its direction. */
    private double window(int index, double x, double y, double inverse) {
        double aheadX = facingX;
        double aheadY = facingY;
        double undirected = 0;
        if (Double.isNaN(facingX)) {
            aheadX = array.reference.x() - x;
            aheadY = array.reference.y() - y;
            double squared = aheadX * aheadX + aheadY * aheadY;
            undirected = nearness(squared);
            double shrink = 1 / Math.sqrt(squared + undirected * AT_LISTENER * AT_LISTENER / 4);
            aheadX *= shrink;
            aheadY *= shrink;
            scale = Math.min(scale, 1 / shrink);
        }
        SecondarySource speaker = array.speakers[index];
        TaperWindow taper = array.tapers[index];
        SecondarySource beyond = taper.beyond();
        double along = aheadX * x + aheadY * y;
        double behind = (along - aheadX * speaker.x() - aheadY * speaker.y()) * inverse;
        double beyondBehind = beyond == null ? 0 : (along - aheadX * beyond.x() - aheadY * beyond.y()) * inverse;
        double side = Math.max(SIDE_COSINE, array.sideCosine);
        return Fades.rise(behind / side + undirected / 2) * taper.at(1, beyondBehind + undirected);
    }
}
