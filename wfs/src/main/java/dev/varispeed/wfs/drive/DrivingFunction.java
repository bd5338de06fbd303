package dev.varispeed.wfs.drive;

/**
 * A 2.5D driving function without its prefilter. The results of the latest evaluation are kept in fields, since the
 * audio thread must not allocate.
 */
public abstract sealed class DrivingFunction
        permits PointSourceDriving, FocusedSourceDriving, NearArrayDriving, PlaneWaveDriving {
    static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    /** Keeps the gain finite for a source on a loudspeaker, in metres. */
    static final double MIN_DISTANCE = 0.02;

    final ArrayGeometry array;
    double travel;
    double gain;
    double fullGain;

    DrivingFunction(ArrayGeometry array) {
        this.array = array;
    }

    /** Works out the results for a source that emits from (x, y). */
    public abstract void evaluate(int speaker, double x, double y);

    /** How far the source must move from the place last evaluated, in metres, to change the results thoroughly. */
    public abstract double scale(double x, double y);

    /** False only if no loudspeaker sounds while the source stays within {@code radius} of (x, y). */
    public abstract boolean maySound(double x, double y, double radius);

    /** The loudspeakers that it drives. */
    public final ArrayGeometry array() {
        return array;
    }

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
}
