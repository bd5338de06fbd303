package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.model.JumpClassifier;
import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.MatchPoint;
import dev.varispeed.restore.align.model.MatchRun;
import dev.varispeed.restore.align.model.SharedSpeedFit;
import dev.varispeed.restore.align.model.TimeMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes parallel lines from a sample's accuracy to a small fraction of one, by phase. */
public final class SteadyClockFit {
    private static final int WINDOW = 4096;
    private static final int MAX_WINDOWS = 4000;
    private static final int MAX_ROUNDS = 3;

    /** A round that tilts the lines by fewer samples than this, from end to end, is the last. */
    private static final double CONVERGED = 0.05;

    /** Lines that miss their points by more than this are too far off for phase to measure. */
    private static final double PHASE_RANGE = 2;

    private SteadyClockFit() {}

    /**
     * One line for each run. If the clock drifts, lines fitted apart would put its drift into the jumps between them,
     * so each jump is then measured where it happens, and one line is fitted to what is left.
     */
    public static List<TimeMap> lines(List<MatchRun> runs, double speedGuess) {
        List<TimeMap> apart = SharedSpeedFit.lines(runs, speedGuess);
        if (SharedSpeedFit.residual(runs, apart) < PHASE_RANGE) {
            return apart;
        }
        double speed = apart.get(0).speed();
        double[] jumped = new double[runs.size()];
        List<MatchPoint> closed = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            jumped[i] = i == 0 ? 0 : jumped[i - 1] + JumpClassifier.size(runs.get(i - 1), runs.get(i), speed);
            for (MatchPoint point : runs.get(i).points()) {
                closed.add(new MatchPoint(point.time(), point.position() - jumped[i], point.weight()));
            }
        }
        TimeMap line =
                SharedSpeedFit.lines(List.of(new MatchRun(closed)), speed).get(0);
        return Arrays.stream(jumped).mapToObj(line::shifted).toList();
    }

    /** Refines lines that miss the measured points by {@code residual} samples RMS. */
    public static PhaseFit refine(RecordingPair pair, PhaseFit start, double residual) throws IOException {
        if (residual >= PHASE_RANGE) {
            return start;
        }
        CrossSpectra spectra = new CrossSpectra(pair, WINDOW);
        List<MapSegment> segments = start.segments();
        double total = segments.stream()
                .mapToDouble(segment -> segment.span().length())
                .sum();
        int hop = (int) Math.max(WINDOW / 2.0, total / MAX_WINDOWS);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            PhaseLagMeter channel = new PhaseLagMeter(spectra, segments);
            List<MatchRun> runs = new ArrayList<>();
            for (MapSegment segment : segments) {
                runs.add(measure(spectra, channel, segment, hop));
            }
            List<TimeMap> lines =
                    SharedSpeedFit.lines(runs, segments.get(0).map().speed());
            List<MapSegment> refined = new ArrayList<>();
            for (int i = 0; i < lines.size(); i++) {
                refined.add(new MapSegment(segments.get(i).span(), lines.get(i)));
            }
            double tilt = total
                    * Math.abs(lines.get(0).speed() - segments.get(0).map().speed());
            segments = refined;
            if (tilt < CONVERGED) {
                break;
            }
        }
        return PhaseFit.centred(spectra, segments);
    }

    private static MatchRun measure(CrossSpectra spectra, PhaseLagMeter channel, MapSegment segment, int hop)
            throws IOException {
        List<MatchPoint> points = new ArrayList<>();
        TimeMap map = segment.map();
        spectra.forEach(map, segment.span(), hop, time -> {
            PhaseLagMeter.Errors errors = channel.measure(0);
            if (errors.weight() > 0) {
                points.add(new MatchPoint(time, map.at(time) + map.speed() * errors.mean(), errors.weight()));
            }
        });
        if (points.size() < 3) {
            return new MatchRun(List.of(
                    new MatchPoint(segment.span().from(), map.at(segment.span().from()), 1),
                    new MatchPoint(segment.span().to(), map.at(segment.span().to()), 1)));
        }
        return new MatchRun(points);
    }
}
