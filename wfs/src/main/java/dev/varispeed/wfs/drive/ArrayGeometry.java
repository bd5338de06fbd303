package dev.varispeed.wfs.drive;

import dev.varispeed.wfs.motion.SplinePath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Everything about the array and the listener that the driving functions need and that never changes. */
public final class ArrayGeometry {
    /** In metres a second. */
    public static final double SOUND_SPEED = 343;

    /** In hertz: the prefilter is flat below it. */
    public static final double PREFILTER_CORNER = 100;

    /** Sparse arrays get no wider a crossing than this, in metres. */
    private static final double WIDEST_CROSSING = 0.25;

    final SecondarySource[] speakers;
    final TaperWindow[] tapers;
    final AmplitudeReference reference;
    final double[] referenceOffsets;

    /** The width of the strip along the array in which a source changes from behind to in front, in metres. */
    final double crossing;

    /** Loudspeakers fade when they lie less far behind a focus than this cosine. */
    final double sideCosine;

    /** One loudspeaker for each distinct plane that loudspeakers stand in. */
    private final SecondarySource[] walls;

    private final NearZone nearZone;
    private final double flatGain;
    private final double[] calibrationGains;
    private final double[] calibrationDelays;

    /** The calibration is a gain and a delay in seconds for each loudspeaker. */
    public ArrayGeometry(
            ArrayContour contour,
            AmplitudeReference reference,
            double taperFraction,
            double[] calibrationGains,
            double[] calibrationDelays) {
        this.calibrationGains = calibrationGains;
        this.calibrationDelays = calibrationDelays;
        this.reference = reference;
        speakers = contour.speakers().toArray(new SecondarySource[0]);
        tapers = new TaperWindow[speakers.length];
        referenceOffsets = new double[speakers.length];
        List<SecondarySource> distinct = new ArrayList<>();
        for (int i = 0; i < speakers.length; i++) {
            SecondarySource speaker = speakers[i];
            tapers[i] = TaperWindow.of(contour, i, taperFraction);
            referenceOffsets[i] = reference.offsetOf(speaker.x(), speaker.y());
            if (distinct.stream().noneMatch(wall -> samePlane(wall, speaker))) {
                distinct.add(speaker);
            }
        }
        sideCosine = Math.sin(taperFraction * Math.PI / 2);
        walls = distinct.toArray(new SecondarySource[0]);
        crossing = Math.min(contour.spacing(), WIDEST_CROSSING);
        double toListener = Arrays.stream(referenceOffsets).map(Math::abs).min().orElseThrow();
        nearZone = new NearZone(speakers, contour.spacing(), toListener);
        double aliasingHertz = Math.max(2 * PREFILTER_CORNER, SOUND_SPEED / (2 * contour.spacing()));
        flatGain = Math.sqrt(2 * Math.PI * Math.sqrt(PREFILTER_CORNER * aliasingHertz) / SOUND_SPEED);
    }

    private static boolean samePlane(SecondarySource one, SecondarySource other) {
        return one.alignmentWith(other) > 1 - 1e-12 && Math.abs(one.heightOf(other.x(), other.y())) < 1e-9;
    }

    public int size() {
        return speakers.length;
    }

    public NearZone nearZone() {
        return nearZone;
    }

    /** The prefilter's gain in the middle of its slope, which stands in for it close to the array. */
    public double flatGain() {
        return flatGain;
    }

    public double calibrationGain(int speaker) {
        return calibrationGains[speaker];
    }

    /** In seconds. */
    public double calibrationDelay(int speaker) {
        return calibrationDelays[speaker];
    }

    /** A bound on the distance to any loudspeaker while a path is in front of them all; zero if it never is. */
    public double farthestOnceInFront(SplinePath path, double fromSeconds) {
        double[] farthest = {0};
        path.walk(fromSeconds, (x, y, moves) -> {
            double outside = -depthOf(x, y) - crossing / 2;
            double step = Math.max(outside, crossing / 4);
            if (outside < (moves ? step : 0)) {
                double distance = farthestFrom(x, y);
                step = outside < 0 ? Math.max(step, distance / 50) : step;
                farthest[0] = Math.max(farthest[0], distance + (moves ? step : 0));
            }
            return step;
        });
        return farthest[0];
    }

    /** How far a point lies in front of every loudspeaker; negative if it is behind any. */
    double depthOf(double x, double y) {
        double depth = Double.POSITIVE_INFINITY;
        for (SecondarySource wall : walls) {
            depth = Math.min(depth, wall.heightOf(x, y));
        }
        return depth;
    }

    /** The distance from a point to the farthest loudspeaker. */
    public double farthestFrom(double x, double y) {
        double farthest = 0;
        for (SecondarySource speaker : speakers) {
            farthest = Math.max(farthest, speaker.distanceTo(x, y));
        }
        return farthest;
    }
}
