package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.MatchPoint;
import dev.varispeed.restore.align.model.MatchRun;
import dev.varispeed.restore.align.model.SampleSpan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What one tracker found.
 *
 * @param confidence the share of the sound in the overlap, by loudness, whose waveforms match
 */
public record WaveformMatch(List<MatchRun> runs, double confidence, int pointSpacing) {
    public static WaveformMatch of(RecordingPair pair, List<MapSegment> rough, LagTracker tracker) throws IOException {
        List<MatchRun> runs = new ArrayList<>();
        double matched = 0;
        double sound = Double.MIN_NORMAL;
        int spacing = tracker.pointSpacing();
        double counted = 0;
        for (MapSegment segment : rough) {
            // A tracker spreads its blocks evenly, so that in a short segment each stands for a little more or less.
            double width = segment.span().length()
                    / (double) Math.max(1, Math.round(segment.span().length() / spacing));
            // Segments overlap where the onsets cannot tell which of them holds.
            for (counted = Math.max(counted, segment.span().from());
                    counted + 1 < segment.span().to(); ) {
                SampleSpan span = new SampleSpan(
                        counted, Math.min(counted + width, segment.span().to()));
                sound += pair.sound(segment.map(), span);
                counted = span.to();
            }
            for (MatchRun run : tracker.follow(segment)) {
                MatchPoint last =
                        runs.isEmpty() ? null : runs.get(runs.size() - 1).last();
                List<MatchPoint> points = run.points().stream()
                        .filter(p -> last == null || (p.time() > last.time() && p.position() > last.position()))
                        .toList();
                if (points.size() > 1 && (double) points.size() * spacing > MonoCache.RATE / 2.0) {
                    runs.add(new MatchRun(points));
                    for (MatchPoint point : points) {
                        matched += pair.sound(segment.map(), SampleSpan.around(point.time(), width));
                    }
                }
            }
        }
        return new WaveformMatch(runs, Math.min(1, matched / sound), spacing);
    }
}
