package dev.varispeed.restore.wow;

import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.evidence.LineTest;
import dev.varispeed.restore.wow.model.Observations;
import dev.varispeed.restore.wow.model.PeriodicFit;
import dev.varispeed.restore.wow.model.Sinusoid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the periodic parts of the speed error in one kind of observation. Blurred partials show only a share of the
 * error, so each fit is followed by another pass along it, and that share is learnt by the secant method.
 */
final class PeriodicSearch {
    /** Measures what is left of the error once a curve is undone. */
    @FunctionalInterface
    interface Measurement {
        Observations without(double[] cents) throws IOException;
    }

    /** A machine has few parts that turn fast enough to matter, and each costs passes over the music. */
    private static final int MAX_LINES = 6;

    /** Rounds of searching. Strong wow hides weak, so the search is repeated once the first lines are undone. */
    private static final int MAX_ROUNDS = 3;

    /** A rhythm gives a line sidebands of up to this share of its depth. So weaker lines wait for the next round. */
    private static final double SIDEBAND_SHARE = 0.4;

    /** Most lines settle in two or three passes. Deep wow on pure tones shows so little of itself that it takes more. */
    private static final int MAX_PASSES = 8;

    /** A fit has settled when a pass changes it by less than this share of its depth; the next would do far less. */
    private static final double SETTLED_SHARE = 0.05;

    /** Below this change a fit may follow slow changes of the wow, which would else be confused with its blur. */
    private static final double NEARLY_SETTLED_SHARE = 0.2;

    /** The least share of the error that observations are taken to show. It limits how far one step can overshoot. */
    private static final double MIN_GAIN = 0.4;

    /** The greatest, which keeps a step from dwindling to nothing. */
    private static final double MAX_GAIN = 1.5;

    /** An accepted line, and the state of its fit. */
    static final class Line {
        private final double confidence;
        private PeriodicFit fit;
        private double gain = 1;
        private List<Sinusoid> previous = List.of();

        private Line(PeriodicFit fit, double confidence) {
            this.fit = fit;
            this.confidence = confidence;
        }

        PeriodicFit fit() {
            return fit;
        }

        double confidence() {
            return confidence;
        }

        /** The last step was meant to leave nothing. Whatever multiple of it is left is the error of the gain. */
        private void learnGain(Observations left) {
            gain = Math.max(MIN_GAIN, Math.min(MAX_GAIN, gain - left.multipleOfStep(previous, fit.sinusoids())));
            previous = fit.sinusoids();
        }
    }

    private final Measurement measurement;
    private final LineTest test;
    private final List<Line> lines = new ArrayList<>();
    private final List<Double> triedHz = new ArrayList<>();

    PeriodicSearch(Measurement measurement, LineTest test) {
        this.measurement = measurement;
        this.test = test;
    }

    /** Every line that passes the test, apart from some rates. */
    List<Line> find(List<Double> takenHz) throws IOException {
        triedHz.addAll(takenHz);
        Observations left = measurement.without(cents());
        for (int round = 0; round < MAX_ROUNDS && addLines(left); round++) {
            left = settle();
            if (lines.removeIf(line -> !test.isDeepEnough(line.fit))) {
                break;
            }
        }
        return lines;
    }

    /** The likeliest line, whether or not it passes the test. */
    List<Line> force() throws IOException {
        Observations first = measurement.without(cents());
        Optional<LineTest.Verdict> best = test.best(first, List.of());
        if (best.isPresent()) {
            lines.add(new Line(test.fit(first, best.get().line()), best.get().confidence()));
            settle();
        }
        return lines;
    }

    /** The sum of the lines found. */
    private double[] cents() {
        return lines.stream().map(line -> line.fit.cents()).reduce(new double[0], Frames::sum);
    }

    private boolean addLines(Observations left) {
        int before = lines.size();
        Observations rest = left;
        double minCents = 0;
        while (lines.size() < MAX_LINES) {
            Optional<LineTest.Verdict> best = test.best(rest, triedHz).filter(LineTest.Verdict::passed);
            if (best.isEmpty() || best.get().line().rmsCents() < minCents) {
                break;
            }
            PeriodicFit fit = test.fit(rest, best.get().line());
            lines.add(new Line(fit, best.get().confidence()));
            triedHz.addAll(fit.ratesHz());
            rest = rest.plus(fit.sinusoids(), -1);
            minCents = Math.max(minCents, SIDEBAND_SHARE * fit.rmsCents());
        }
        return lines.size() > before;
    }

    /** Measures and fits in turn; returns what the lines leave. */
    private Observations settle() throws IOException {
        boolean fine = false;
        for (int pass = 1; ; pass++) {
            Observations left = measurement.without(cents());
            double change = 0;
            for (Line line : lines) {
                PeriodicFit old = line.fit;
                line.learnGain(left);
                line.fit = old.refit(left.times(1 / line.gain), fine);
                left = left.plus(old.sinusoids(), line.gain).plus(line.fit.sinusoids(), -line.gain);
                change = Math.max(change, line.fit.centsFrom(old) / (line.fit.rmsCents() + Double.MIN_NORMAL));
            }
            if (pass == MAX_PASSES || (fine && change < SETTLED_SHARE)) {
                return left;
            }
            fine = fine || pass >= MAX_PASSES - 2 || change < NEARLY_SETTLED_SHARE;
        }
    }
}
