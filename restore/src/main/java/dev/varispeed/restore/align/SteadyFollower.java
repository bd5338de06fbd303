package dev.varispeed.restore.align;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Follows a steady clock. It sums a second or more of phases at one speed, which lifts a match out of noise and echo. */
final class SteadyFollower implements Follower {
    private static final int WINDOW = 4096;
    private static final int HOP = WINDOW / 2;
    private static final int REACH = 900;
    private static final double THRESHOLD = 4;
    private static final double TOLERANCE = 2;
    private static final double SPEED_TOLERANCE = 150e-6;

    private final Spectra spectra;
    private final Survey survey;
    private final int windowsInBlock;

    SteadyFollower(Pair pair, Survey survey, int windowsInBlock) {
        spectra = new Spectra(pair, WINDOW);
        this.survey = survey;
        this.windowsInBlock = windowsInBlock;
    }

    @Override
    public int pointSpacing() {
        return windowsInBlock * HOP;
    }

    @Override
    public List<Run> follow(Piece rough) throws IOException {
        RidgeSearch ridge = new RidgeSearch(survey.speed(), THRESHOLD, TOLERANCE, SPEED_TOLERANCE);
        long blocks = Math.round(rough.span().length() / pointSpacing());
        for (long block = 0; block < blocks; block++) {
            double time =
                    rough.span().from() + ((double) block + 0.5) * rough.span().length() / (double) blocks;
            ridge.add(scores(time, rough.track().at(time)));
        }
        return ridge.runs();
    }

    /** The highest score of the block around a point. */
    double strength(Point point) throws IOException {
        return Arrays.stream(scores(point.time(), point.position()).values())
                .max()
                .orElse(0);
    }

    private Scores scores(double time, double position) throws IOException {
        double[] phases = new double[WINDOW + 2];
        spectra.forEach(
                Track.line(survey.speed(), position - survey.speed() * time),
                Span.around(time, pointSpacing() - HOP + 0.5),
                HOP,
                centre -> spectra.addPhases(phases));
        double[] values = spectra.correlation(phases, REACH);
        Arrays.setAll(values, i -> survey.polarity() * values[i]);
        return new Scores(time, position - REACH, 1, values);
    }
}
