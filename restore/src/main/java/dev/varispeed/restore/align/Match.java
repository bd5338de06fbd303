package dev.varispeed.restore.align;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What one follower found.
 *
 * @param confidence the share of the sound in the overlap, by loudness, whose waveforms match
 */
record Match(List<Run> runs, double confidence, int pointSpacing) {
    static Match of(Pair pair, List<Piece> rough, Follower follower) throws IOException {
        List<Run> runs = new ArrayList<>();
        double matched = 0;
        double sound = Double.MIN_NORMAL;
        int spacing = follower.pointSpacing();
        double counted = 0;
        for (Piece piece : rough) {
            // Pieces overlap where the onsets cannot tell which of them holds.
            for (counted = Math.max(counted, piece.span().from());
                    counted < piece.span().to(); ) {
                Span span = new Span(
                        counted, Math.min(counted + spacing, piece.span().to()));
                sound += pair.sound(piece.track(), span);
                counted = span.to();
            }
            for (Run run : follower.follow(piece)) {
                Point last = runs.isEmpty() ? null : runs.get(runs.size() - 1).last();
                List<Point> points = run.points().stream()
                        .filter(p -> last == null || (p.time() > last.time() && p.position() > last.position()))
                        .toList();
                if (points.size() > 1 && (double) points.size() * spacing > Spool.RATE / 2.0) {
                    runs.add(new Run(points));
                    for (Point point : points) {
                        matched += pair.sound(piece.track(), Span.around(point.time(), spacing));
                    }
                }
            }
        }
        return new Match(runs, Math.min(1, matched / sound), spacing);
    }
}
