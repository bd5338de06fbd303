package dev.varispeed.wfs.drive;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One loudspeaker's part of a Tukey window over those that sound.
 *
 * <p>A window over a list of active loudspeakers would jump whenever one joins the list, so each kind of edge has its own
 * continuous rule. An open end is always tapered. A corner is tapered as far as the wall beyond it is silent. On a
 * curve, the window follows the angle of incidence.
 *
 * @param atWallEnd the window's value for the loudspeaker's place along its wall
 * @param beyond the first loudspeaker past the nearer end of the wall, unless the array ends there
 * @param curveCosine the cosine of incidence below which the loudspeaker fades; zero on a straight wall
 */
record TaperWindow(double atWallEnd, @Nullable SecondarySource beyond, double curveCosine) {
    /** A wall ends where the loudspeakers have turned by a little over 60 degrees. */
    private static final double WALL_COSINE = 0.49;

    /** The cosine of incidence from which the wall beyond a corner counts as fully sounding. */
    private static final double SOUNDING_COSINE = 0.3;

    private record Reach(
            double metres, double turn, @Nullable SecondarySource beyond) {}

    /** {@code fraction} is Tukey's: the share of the window that lies in its two slopes. */
    static TaperWindow of(ArrayContour contour, int index, double fraction) {
        if (fraction == 0) {
            return new TaperWindow(1, null, 0);
        }
        Reach left = walk(contour, index, 0);
        Reach right = walk(contour, index, 1);
        Reach nearer = left.metres < right.metres ? left : right;
        double upSlope = Math.min(1, 2 * nearer.metres / (left.metres + right.metres) / fraction);
        // A circle's wall turns by 120 degrees, and there each slope takes fraction * 90 degrees of incidence.
        double slopeAngle = Math.min(Math.PI / 2, 0.75 * fraction * (left.turn + right.turn));
        return new TaperWindow((1 - Math.cos(Math.PI * upSlope)) / 2, nearer.beyond, Math.sin(slopeAngle));
    }

    private static Reach walk(ArrayContour contour, int start, int side) {
        List<SecondarySource> speakers = contour.speakers();
        SecondarySource first = speakers.get(start);
        double metres = contour.spacing() / 2;
        int at = start;
        int next = contour.neighbour(at, side);
        for (int steps = 0; steps < speakers.size() && next != ArrayContour.NONE; steps++) {
            if (first.alignmentWith(speakers.get(next)) < WALL_COSINE) {
                break;
            }
            metres += contour.gap(at, side);
            at = next;
            next = contour.neighbour(at, side);
        }
        double turn = Math.acos(Math.min(1, first.alignmentWith(speakers.get(at))));
        return new Reach(metres, turn, next == ArrayContour.NONE ? null : speakers.get(next));
    }

    /** The window's value, from the cosines of incidence here and at the loudspeaker beyond the wall's end. */
    double at(double cosine, double cosineBeyond) {
        double onWall = atWallEnd + (1 - atWallEnd) * Fades.rise(cosineBeyond * (1 / SOUNDING_COSINE));
        return cosine >= curveCosine ? onWall : onWall * Fades.rise(cosine / curveCosine);
    }
}
