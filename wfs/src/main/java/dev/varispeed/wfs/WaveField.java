package dev.varispeed.wfs;

import dev.varispeed.wfs.drive.ArrayGeometry;
import dev.varispeed.wfs.drive.DrivingFunction;
import dev.varispeed.wfs.motion.PathSegment;
import java.util.List;

/**
 * The steady field of an array at one frequency, with every source held where it is and playing the same unit tone.
 *
 * <p>The loudspeakers are ideal monopoles in free space, and the prefilter is ideal. A point source at 0 dB has an
 * amplitude of 1 at 1 m.
 */
public final class WaveField {
    /** Keeps the pressure finite on a loudspeaker, in metres. */
    private static final double NEAREST = 0.01;

    private final List<Loudspeaker> loudspeakers;
    private final double waveNumber;
    private final double[] real;
    private final double[] imaginary;

    WaveField(Layout layout, double hertz) {
        loudspeakers = layout.loudspeakers();
        waveNumber = 2 * Math.PI * hertz / ArrayGeometry.SOUND_SPEED;
        real = new double[loudspeakers.size()];
        imaginary = new double[loudspeakers.size()];
    }

    void add(SourcePlan plan, double gain, double seconds) {
        PathSegment segment = plan.path().apply(0).segmentAt(seconds);
        double x = segment.xAt(seconds);
        double y = segment.yAt(seconds);
        ArrayGeometry array = plan.drivings().get(0).array();
        double near = plan.blend().nearShare(x, y);
        // The sloped prefilter is at 45 degrees for a point, and at -45 for a focus.
        double sloped = (1 - near) * Math.sqrt(waveNumber / 2);
        double filterReal = sloped + near * array.flatGain();
        double filterImaginary = sloped * (1 - 2 * plan.blend().focusShare(x, y));
        for (DrivingFunction driving : plan.drivings()) {
            for (int i = 0; i < real.length; i++) {
                driving.evaluate(i, x, y);
                double size = gain * driving.gain() * array.calibrationGain(i);
                double lag = waveNumber * (driving.travel() + array.calibrationDelay(i) * ArrayGeometry.SOUND_SPEED);
                real[i] += size * (filterReal * Math.cos(lag) + filterImaginary * Math.sin(lag));
                imaginary[i] += size * (filterImaginary * Math.cos(lag) - filterReal * Math.sin(lag));
            }
        }
    }

    /**
     * The pressure at the instant when the tone peaks.
     *
     * @param x in metres
     * @param y in metres
     * @return the pressure, where a point source at 1 m peaks at 1
     */
    public double pressureAt(double x, double y) {
        return sum(x, y, 0);
    }

    /**
     * The peak pressure over a cycle.
     *
     * @param x in metres
     * @param y in metres
     * @return the amplitude, where a point source at 1 m gives 1
     */
    public double amplitudeAt(double x, double y) {
        return Math.hypot(sum(x, y, 0), sum(x, y, Math.PI / 2));
    }

    /**
     * The amplitude of one loudspeaker's signal, by its place in {@link Layout#loudspeakers}.
     *
     * @param index counted from 0
     * @return the amplitude, for a unit tone
     */
    public double driveOf(int index) {
        return Math.hypot(real[index], imaginary[index]);
    }

    private double sum(double x, double y, double phase) {
        double pressure = 0;
        for (int i = 0; i < real.length; i++) {
            if (real[i] != 0 || imaginary[i] != 0) {
                Point from = loudspeakers.get(i).position();
                double distance = Math.sqrt((x - from.x()) * (x - from.x()) + (y - from.y()) * (y - from.y()));
                double lag = waveNumber * distance + phase;
                pressure += (real[i] * Math.cos(lag) + imaginary[i] * Math.sin(lag)) / Math.max(distance, NEAREST);
            }
        }
        return pressure;
    }
}
