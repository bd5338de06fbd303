package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.MatchRun;
import dev.varispeed.restore.align.model.MatchScores;
import dev.varispeed.restore.align.model.PeakChainSearch;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.TimeMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Follows a steady clock. It sums a second or more of phases at one speed, which lifts a match out of noise and echo. */
public final class SteadyLagTracker implements LagTracker {
    private static final int WINDOW = 4096;
    private static final int HOP = WINDOW / 2;
    private static final int REACH = 900;
    private static final double THRESHOLD = 4;
    private static final double TOLERANCE = 2;
    private static final double SPEED_TOLERANCE = 150e-6;

    private final CrossSpectra spectra;
    private final SlopeEstimate slopeEstimate;
    private final int windowsInBlock;

    public SteadyLagTracker(RecordingPair pair, SlopeEstimate slopeEstimate, int windowsInBlock) {
        spectra = new CrossSpectra(pair, WINDOW);
        this.slopeEstimate = slopeEstimate;
        this.windowsInBlock = windowsInBlock;
    }

    @Override
    public int pointSpacing() {
        return windowsInBlock * HOP;
    }

    @Override
    public List<MatchRun> follow(MapSegment rough) throws IOException {
        PeakChainSearch ridge = new PeakChainSearch(slopeEstimate.speed(), THRESHOLD, TOLERANCE, SPEED_TOLERANCE);
        long blocks = Math.round(rough.span().length() / pointSpacing());
        for (long block = 0; block < blocks; block++) {
            double time =
                    rough.span().from() + ((double) block + 0.5) * rough.span().length() / (double) blocks;
            ridge.add(scores(time, rough.map().at(time)));
        }
        return ridge.runs();
    }

    private MatchScores scores(double time, double position) throws IOException {
        double[] phases = new double[WINDOW + 2];
        spectra.forEach(
                TimeMap.line(slopeEstimate.speed(), position - slopeEstimate.speed() * time),
                SampleSpan.around(time, pointSpacing() - HOP + 0.5),
                HOP,
                centre -> spectra.addPhases(phases));
        double[] values = spectra.correlation(phases, REACH);
        Arrays.setAll(values, i -> slopeEstimate.polarity() * values[i]);
        return new MatchScores(time, position - slopeEstimate.speed() * REACH, slopeEstimate.speed(), values);
    }
}
