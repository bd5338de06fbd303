package dev.varispeed.wfs.drive;

import dev.varispeed.wfs.motion.SplinePath;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The strip along the array in which a source is panned between loudspeakers.
 *
 * <p>Each loudspeaker is the centre of a smooth bump. Their sum measures how near a place is, and a high power of each
 * gives the panning. A grid lists the loudspeakers that reach each cell, so the cost does not grow with the array.
 */
public final class NearZone {
    /** In metres. Farther out than this, the driving functions are within 2 dB down to 100 Hz. */
    private static final double USUAL_RADIUS = 0.6;

    /** In metres. Loudspeakers more than about this far apart are no wave field array, and stay apart. */
    private static final double MAX_RADIUS = 1;

    /** A source is only panned where the bumps add up to this share of their sum on the array itself. */
    private static final double FULL_DENSITY = 0.7;

    private static final int MAX_CELLS_ACROSS = 96;

    private final SecondarySource[] speakers;
    private final double radius;
    private final double[] densityWeights;
    private final double left;
    private final double bottom;
    private final double cellSize;
    private final int columns;
    private final int rows;
    private final int[][] reaching;

    /** No place in a cell is nearer to the zone than this, in metres. */
    private final double[] clearances;

    /** The zone stays clear of the listener where the spacing allows. */
    NearZone(SecondarySource[] speakers, double spacing, double toListener) {
        this.speakers = speakers;
        radius = Math.min(MAX_RADIUS, Math.max(1.5 * spacing, Math.min(USUAL_RADIUS, 0.6 * toListener)));
        densityWeights = new double[speakers.length];
        Arrays.setAll(
                densityWeights,
                i -> 1
                        / (FULL_DENSITY
                                * Arrays.stream(speakers)
                                        .mapToDouble(other -> bump(other, speakers[i].x(), speakers[i].y()))
                                        .sum()));
        left = Arrays.stream(speakers).mapToDouble(SecondarySource::x).min().orElseThrow() - radius;
        bottom = Arrays.stream(speakers).mapToDouble(SecondarySource::y).min().orElseThrow() - radius;
        double width =
                Arrays.stream(speakers).mapToDouble(SecondarySource::x).max().orElseThrow() + radius - left;
        double height =
                Arrays.stream(speakers).mapToDouble(SecondarySource::y).max().orElseThrow() + radius - bottom;
        cellSize = Math.max(radius / 2, Math.max(width, height) / MAX_CELLS_ACROSS);
        columns = (int) Math.ceil(width / cellSize);
        rows = (int) Math.ceil(height / cellSize);
        reaching = new int[columns * rows][];
        clearances = new double[reaching.length];
        double halfDiagonal = cellSize * Math.sqrt(0.5);
        for (int cell = 0; cell < reaching.length; cell++) {
            int row = cell / columns;
            double x = left + (cell % columns + 0.5) * cellSize;
            double y = bottom + (row + 0.5) * cellSize;
            clearances[cell] = exactClearance(x, y) - halfDiagonal;
            reaching[cell] = clearances[cell] > 0
                    ? new int[0]
                    : IntStream.range(0, speakers.length)
                            .filter(i -> speakers[i].distanceTo(x, y) < radius + halfDiagonal)
                            .toArray();
        }
    }

    /** How far from a loudspeaker the zone reaches, in metres. */
    public double radius() {
        return radius;
    }

    /** Whether a path enters the zone, or comes within an eighth of its radius while moving. */
    public boolean isEnteredBy(SplinePath path, double fromSeconds) {
        boolean[] entered = {false};
        path.walk(fromSeconds, (x, y, moves) -> {
            double clearance = exactClearance(x, y);
            entered[0] |= clearance < (moves ? radius / 8 : 0);
            return entered[0] ? Double.POSITIVE_INFINITY : clearance;
        });
        return entered[0];
    }

    private double exactClearance(double x, double y) {
        double nearest = Double.POSITIVE_INFINITY;
        for (SecondarySource speaker : speakers) {
            double squared = speaker.squaredDistanceTo(x, y);
            nearest = squared < nearest ? squared : nearest;
        }
        return Math.sqrt(nearest) - radius;
    }

    /** A lower bound on the distance to the zone; zero or less within it. */
    double clearance(double x, double y) {
        double across = Math.max(left - x, x - left - columns * cellSize);
        double outside = Math.max(across, Math.max(bottom - y, y - bottom - rows * cellSize));
        return outside >= 0 ? outside : clearances[cellOf(x, y)];
    }

    /** 1 on the array, and falling smoothly to 0 at the zone's edge. */
    double share(double x, double y) {
        int cell = cellOf(x, y);
        if (cell < 0) {
            return 0;
        }
        double density = 0;
        for (int i : reaching[cell]) {
            density += densityWeights[i] * bump(speakers[i], x, y);
        }
        return Fades.rise(density);
    }

    /** One loudspeaker's part of the {@link #share}. */
    double panGain(int index, double x, double y) {
        double share = share(x, y);
        if (share < 1e-12) {
            return 0;
        }
        double sum = 0;
        for (int i : reaching[cellOf(x, y)]) {
            sum += panWeight(speakers[i], x, y);
        }
        return share * panWeight(speakers[index], x, y) / sum;
    }

    /** Narrow, since many loudspeakers in step would beam the sound at the listener alone. */
    private double panWeight(SecondarySource speaker, double x, double y) {
        double bump = bump(speaker, x, y);
        double squared = bump * bump;
        return squared * squared * bump;
    }

    private double bump(SecondarySource speaker, double x, double y) {
        return Fades.bump(speaker.squaredDistanceTo(x, y), radius);
    }

    /** -1 outside the grid. */
    private int cellOf(double x, double y) {
        if (x < left || y < bottom || x > left + columns * cellSize || y > bottom + rows * cellSize) {
            return -1;
        }
        int column = Math.min(columns - 1, (int) ((x - left) / cellSize));
        return Math.min(rows - 1, (int) ((y - bottom) / cellSize)) * columns + column;
    }
}
