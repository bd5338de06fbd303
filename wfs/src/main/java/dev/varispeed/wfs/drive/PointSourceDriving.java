package dev.varispeed.wfs.drive;

/** A point source behind the array: the gain is w cos(phi) sqrt(rho / (r + rho)) / sqrt(2 pi r). */
public final class PointSourceDriving extends DrivingFunction {
    private final SourceBlend blend;

    public PointSourceDriving(ArrayGeometry array, SourceBlend blend) {
        super(array);
        this.blend = blend;
    }

    @Override
    public void evaluate(int index, double x, double y) {
        SecondarySource speaker = array.speakers[index];
        double rayX = speaker.x() - x;
        double rayY = speaker.y() - y;
        travel = Math.sqrt(rayX * rayX + rayY * rayY);
        double behind = -speaker.heightOf(x, y);
        if (behind <= 0) {
            gain = 0;
            fullGain = 0;
            return;
        }
        double distance = travel < MIN_DISTANCE ? MIN_DISTANCE : travel;
        double inverse = 1 / distance;
        double cosine = behind * inverse;
        double rho = array.reference.distance(array.referenceOffsets[index], rayX * inverse, rayY * inverse);
        fullGain = speaker.weight() * (1 / ROOT_TWO_PI) * Math.sqrt(rho / (distance * (distance + rho)));
        TaperWindow taper = array.tapers[index];
        SecondarySource beyond = taper.beyond();
        gain = fullGain * cosine * taper.at(cosine, beyond == null ? 0 : -beyond.heightOf(x, y) * inverse);
        if (blend.varies()) {
            gain *= (1 - blend.focusShare(x, y)) * (1 - blend.nearShare(x, y));
        }
    }

    @Override
    public double scale(double x, double y) {
        return blend.limitScale(travel, x, y);
    }

    @Override
    public boolean maySound(double x, double y, double radius) {
        return blend.mayBeUnfocused(x, y, radius);
    }
}
