package dev.varispeed.wfs.drive;

/**
 * A 2.5D driving function without its prefilter. The results of the latest evaluation are kept in fields, since the
 * audio thread must not allocate.
 */
public abstract sealed class DrivingFunction permits PointSourceDriving, FocusedSourceDriving, PlaneWaveDriving {
    static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    /** Within this many crossing widths of a loudspeaker, the singularity of a point source is rounded off. */
    private static final double ROUNDED_WIDTHS = 1.5;

    final ArrayGeometry array;
    double travel;
    double gain;
    double fullGain;
    double scale;

    DrivingFunction(ArrayGeometry array) {
        this.array = array;
    }

    /** Works out the results for a source that emits from (x, y). */
    public abstract void evaluate(int speaker, double x, double y);

    /** The delay as a distance in metres; negative where the loudspeaker sounds first. */
    public final double travel() {
        return travel;
    }

    public final double gain() {
        return gain;
    }

    /** What the gain would be head-on and untapered; it may be zero where the gain is. */
    public final double fullGain() {
        return fullGain;
    }

    /** How far the source must move, in metres, to change the results thoroughly. */
    public final double scale() {
        return scale;
    }

    /**
     * How far off the plane a source close to a loudspeaker is taken to be. Without it the gain would be infinite on a
     * loudspeaker and zero between two.
     */
    final double standOff(double squaredDistance) {
        return array.crossing / 2 * Fades.bump(squaredDistance, ROUNDED_WIDTHS * array.crossing);
    }

    /** The distance to a loudspeaker as the gain takes it, kept from falling to zero. */
    final double roundedDistance(double squaredDistance, double standOff) {
        return Math.sqrt(squaredDistance + standOff * array.crossing / 2);
    }
}
