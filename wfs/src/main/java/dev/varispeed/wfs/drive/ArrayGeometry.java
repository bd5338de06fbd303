package dev.varispeed.wfs.drive;

import java.util.ArrayList;
import java.util.List;

/** Everything about the array and the listener that the driving functions need and that never changes. */
public final class ArrayGeometry {
    /** In metres a second. */
    public static final double SOUND_SPEED = 343;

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

    public ArrayGeometry(ArrayContour contour, AmplitudeReference reference, double taperFraction) {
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
    }

    private static boolean samePlane(SecondarySource one, SecondarySource other) {
        return one.alignmentWith(other) > 1 - 1e-12 && Math.abs(one.heightOf(other.x(), other.y())) < 1e-9;
    }

    public int size() {
        return speakers.length;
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
