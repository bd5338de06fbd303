package dev.varispeed.wfs.drive;

import org.jspecify.annotations.Nullable;

/** A point source behind the array: the gain is w cos(phi) sqrt(rho / (r + rho)) / sqrt(2 pi r). */
public final class PointSourceDriving extends DrivingFunction {
    private final @Nullable FocusTransition transition;

    /** With a transition, the source fades out as it comes through the array. */
    public PointSourceDriving(ArrayGeometry array, @Nullable FocusTransition transition) {
        super(array);
        this.transition = transition;
    }

    @Override
    public void evaluate(int index, double x, double y) {
        SecondarySource speaker = array.speakers[index];
        double rayX = speaker.x() - x;
        double rayY = speaker.y() - y;
        double squared = rayX * rayX + rayY * rayY;
        double standOff = standOff(squared);
        double distance = roundedDistance(squared, standOff);
        travel = standOff == 0 ? distance : Math.sqrt(squared);
        scale = distance;
        double behind = standOff - speaker.heightOf(x, y);
        if (behind <= 0) {
            gain = 0;
            fullGain = 0;
            return;
        }
        double inverse = 1 / distance;
        double cosine = behind * inverse;
        double rho = array.reference.distance(array.referenceOffsets[index], rayX * inverse, rayY * inverse);
        fullGain = speaker.weight() * (1 / ROOT_TWO_PI) * Math.sqrt(rho * inverse / (distance + rho));
        TaperWindow taper = array.tapers[index];
        SecondarySource beyond = taper.beyond();
        gain = fullGain * cosine * taper.at(cosine, beyond == null ? 0 : (standOff - beyond.heightOf(x, y)) * inverse);
        if (transition != null) {
            gain *= 1 - transition.shareAt(x, y);
        }
    }
}
