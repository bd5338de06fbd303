package dev.varispeed.wfs.drive;

import java.util.Arrays;
import java.util.List;

/** Which loudspeakers stand next to each other. It goes by geometry, since channel order need not follow the walls. */
public final class ArrayContour {
    /** Stands for the neighbour of a loudspeaker at an open end. */
    static final int NONE = -1;

    /** The spacing, in metres, that a lone loudspeaker is given. */
    private static final double LONE_SPACING = 0.2;

    /** A gap this many times the spacing on both sides of it is an opening in the array. */
    private static final double OPENING = 3.5;

    /** Loudspeakers that face each other more than this stand on opposite walls. */
    private static final double OPPOSED = -0.8;

    private final List<SecondarySource> speakers;

    /** By side, then loudspeaker. */
    private final int[][] neighbours;

    private final double spacing;

    public ArrayContour(List<SecondarySource> speakers) {
        this.speakers = List.copyOf(speakers);
        int count = speakers.size();
        neighbours = new int[2][count];
        double[] nearest = new double[count];
        for (int i = 0; i < count; i++) {
            neighbours[0][i] = nearestOnSide(i, -1);
            neighbours[1][i] = nearestOnSide(i, 1);
            nearest[i] = Math.min(gap(i, 0), gap(i, 1));
        }
        for (int side = 0; side < 2; side++) {
            for (int i = 0; i < count; i++) {
                int other = neighbours[side][i];
                if (other != NONE && gap(i, side) > OPENING * Math.max(nearest[i], nearest[other])) {
                    neighbours[side][i] = NONE;
                }
            }
        }
        Arrays.setAll(nearest, this::share);
        Arrays.sort(nearest);
        spacing = nearest[count / 2];
    }

    private int nearestOnSide(int index, int sign) {
        SecondarySource speaker = speakers.get(index);
        int nearest = NONE;
        double shortest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < speakers.size(); i++) {
            SecondarySource other = speakers.get(i);
            // Both must agree on the side, or the two ends of an arc would be joined back to front.
            double along = (other.x() - speaker.x()) * (speaker.normalY() + other.normalY())
                    - (other.y() - speaker.y()) * (speaker.normalX() + other.normalX());
            double distance = speaker.distanceTo(other.x(), other.y());
            if (sign * along > 0.3 * distance && distance < shortest && speaker.alignmentWith(other) > OPPOSED) {
                nearest = i;
                shortest = distance;
            }
        }
        return nearest;
    }

    List<SecondarySource> speakers() {
        return speakers;
    }

    /** The next loudspeaker on side 0 or 1, or {@link #NONE}. */
    int neighbour(int index, int side) {
        return neighbours[side][index];
    }

    /** The distance to that neighbour; infinite at an open end. */
    double gap(int index, int side) {
        int other = neighbours[side][index];
        return other == NONE
                ? Double.POSITIVE_INFINITY
                : speakers.get(index)
                        .distanceTo(speakers.get(other).x(), speakers.get(other).y());
    }

    /** The length of contour that a loudspeaker stands for, in metres. */
    public double share(int index) {
        double shorter = Math.min(gap(index, 0), gap(index, 1));
        double longer = Math.max(gap(index, 0), gap(index, 1));
        if (Double.isInfinite(longer)) {
            return Double.isInfinite(shorter) ? LONE_SPACING : shorter;
        }
        return (shorter + longer) / 2;
    }

    /** The median of the shares. */
    public double spacing() {
        return spacing;
    }
}
