package dev.varispeed.studio.edit;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.edit.CurveEdits;
import dev.varispeed.restore.edit.EditRange;
import dev.varispeed.restore.edit.EditableCurve;
import dev.varispeed.restore.edit.Polyline;
import dev.varispeed.restore.trace.Trace;
import dev.varispeed.restore.trace.TraceCombiner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One correction. The curve is what all the steps make of a flat one, in order, so an early step can be changed or
 * removed. A {@code long} in a step is the position of an array in the {@link Journal}. Steps are written there as
 * JSON, so the names of these records and their components are part of its format.
 */
public sealed interface Step {
    /** Where the step begins to act, in seconds. */
    double from();

    /** Where it ends. */
    double to();

    /** The curve after this step, given the curve that the earlier steps made. */
    EditableCurve apply(EditableCurve curve, List<Step> earlier, Journal journal) throws IOException;

    /** A step on a selection. */
    sealed interface InRange extends Step {
        EditRange range();

        @Override
        default double from() {
            return range().from();
        }

        @Override
        default double to() {
            return range().to();
        }
    }

    /** A curve from a file, in place of all before it. */
    record Opened(String name, int hash, double to, long times, long speeds, long positions) implements Step {
        @Override
        public double from() {
            return 0;
        }

        @Override
        public EditableCurve apply(EditableCurve curve, List<Step> earlier, Journal journal) throws IOException {
            return EditableCurve.of(SpeedCurve.of(journal.load(times), journal.load(speeds), journal.load(positions)));
        }
    }

    /** What a search found in a range: parts that share their rows' times. */
    record Found(EditRange range, String evidence, long times, List<FoundPart> parts) implements InRange {
        /** The same finding, with one part at another strength. */
        public Found withStrength(int index, double strength) {
            List<FoundPart> changed = new ArrayList<>(parts);
            changed.set(index, parts.get(index).withStrength(strength));
            return new Found(range, evidence, times, List.copyOf(changed));
        }

        @Override
        public EditableCurve apply(EditableCurve curve, List<Step> earlier, Journal journal) throws IOException {
            double[] rowTimes = journal.load(times);
            double[] sum = new double[rowTimes.length];
            for (FoundPart part : parts) {
                double[] cents = journal.load(part.cents());
                for (int row = 0; row < cents.length; row++) {
                    sum[part.firstRow() + row] += part.strength() * cents[row];
                }
            }
            return CurveEdits.paste(curve, range, new Polyline(rowTimes, sum));
        }
    }

    /** A traced partial. It is combined with the earlier traces around it that no other step has changed since. */
    record Traced(int firstRow, double from, double to, double meanHz, long hertz, long weights) implements Step {
        public static Traced of(Trace trace, Journal journal) throws IOException {
            return new Traced(
                    trace.firstRow(),
                    Trace.secondsOf(trace.firstRow()),
                    Trace.secondsOf(trace.endRow() - 1),
                    Arrays.stream(trace.hertz()).average().orElseThrow(),
                    journal.store(trace.hertz()),
                    journal.store(trace.weights()));
        }

        @Override
        public EditableCurve apply(EditableCurve curve, List<Step> earlier, Journal journal) throws IOException {
            List<Traced> intact = new ArrayList<>();
            for (Step step : earlier) {
                if (step instanceof Traced traced) {
                    intact.add(traced);
                } else {
                    intact.removeIf(step::overlaps);
                }
            }
            List<Traced> chain = new ArrayList<>(List.of(this));
            List<Trace> traces = new ArrayList<>();
            for (int i = 0; i < chain.size(); i++) {
                Traced link = chain.get(i);
                traces.add(new Trace(link.firstRow, journal.load(link.hertz), journal.load(link.weights)));
                intact.stream().filter(link::overlaps).forEach(chain::add);
                intact.removeIf(link::overlaps);
            }
            return TraceCombiner.apply(curve, traces);
        }
    }

    /** A line drawn by hand. */
    record Drawn(double from, double to, long times, long cents) implements Step {
        @Override
        public EditableCurve apply(EditableCurve curve, List<Step> earlier, Journal journal) throws IOException {
            return CurveEdits.draw(curve, new Polyline(journal.load(times), journal.load(cents)));
        }
    }

    /** A point moved up or down. */
    record Moved(double seconds, double reach, double cents) implements Step {
        @Override
        public double from() {
            return seconds - reach;
        }

        @Override
        public double to() {
            return seconds + reach;
        }

        @Override
        public EditableCurve apply(EditableCurve curve, List<Step> earlier, Journal journal) {
            return CurveEdits.movePoint(curve, seconds, reach, cents);
        }
    }

    /** A range with its fast wow removed. */
    record Smoothed(EditRange range, double hertz) implements InRange {
        @Override
        public EditableCurve apply(EditableCurve curve, List<Step> earlier, Journal journal) {
            return CurveEdits.smooth(curve, range, hertz);
        }
    }

    /** A range with its wow made larger or smaller. */
    record Scaled(EditRange range, double factor) implements InRange {
        @Override
        public EditableCurve apply(EditableCurve curve, List<Step> earlier, Journal journal) {
            return CurveEdits.scale(curve, range, factor);
        }
    }

    /** A range held at its mean speed. */
    record Flattened(EditRange range) implements InRange {
        @Override
        public EditableCurve apply(EditableCurve curve, List<Step> earlier, Journal journal) {
            return CurveEdits.flatten(curve, range);
        }
    }

    /** Whether two steps act on some of the same time. */
    default boolean overlaps(Step other) {
        return from() < other.to() && other.from() < to();
    }
}
