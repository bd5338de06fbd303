package dev.varispeed.restore.trace;

import dev.varispeed.restore.edit.CurveEdits;
import dev.varispeed.restore.edit.EditableCurve;
import dev.varispeed.restore.edit.Polyline;
import dev.varispeed.restore.signal.BandedSystem;
import dev.varispeed.restore.signal.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Makes traces the speed curve. A trace gives the speed only up to a constant, since the partial's true pitch is not
 * known. Overlapping traces are levelled against each other by least squares and averaged by their weights. Each such
 * chain then takes the mean of the curve that it replaces.
 */
public final class TraceCombiner {
    /** A trace's weight rises over this many rows, so that the average has no step where it joins. */
    private static final int TAPER_ROWS = 30;

    private TraceCombiner() {}

    /** The curve, with the traces in its place wherever there are any. */
    public static EditableCurve apply(EditableCurve curve, List<Trace> traces) {
        List<Trace> sorted = new ArrayList<>(traces);
        sorted.sort(Comparator.comparingInt(Trace::firstRow));
        EditableCurve result = curve;
        for (int from = 0, to = 0; from < sorted.size(); from = to) {
            int endRow = sorted.get(to++).endRow();
            while (to < sorted.size() && sorted.get(to).firstRow() < endRow) {
                endRow = Math.max(endRow, sorted.get(to++).endRow());
            }
            result = applyChain(result, sorted.subList(from, to), endRow);
        }
        return result;
    }

    private static EditableCurve applyChain(EditableCurve curve, List<Trace> chain, int endRow) {
        int firstRow = chain.get(0).firstRow();
        double[] total = new double[endRow - firstRow];
        for (Trace trace : chain) {
            for (int row = trace.firstRow(); row < trace.endRow(); row++) {
                total[row - firstRow] += weight(trace, row);
            }
        }
        double[] levels = levels(chain, total);
        double[] cents = new double[total.length];
        for (int i = 0; i < chain.size(); i++) {
            Trace trace = chain.get(i);
            for (int row = trace.firstRow(); row < trace.endRow(); row++) {
                cents[row - firstRow] += weight(trace, row) / total[row - firstRow] * (cents(trace, row) - levels[i]);
            }
        }
        double[] times = new double[cents.length];
        Arrays.setAll(times, row -> Trace.secondsOf(firstRow + row));
        double shift = curve.meanCents(times[0], times[times.length - 1])
                - Arrays.stream(cents).average().orElseThrow();
        Arrays.setAll(cents, row -> cents[row] + shift);
        return CurveEdits.draw(curve, new Polyline(times, cents));
    }

    /** Each trace's constant, in cents. Two traces are tied at a row by the product of their weights over the total. */
    private static double[] levels(List<Trace> chain, double[] total) {
        int count = chain.size();
        BandedSystem system = new BandedSystem(count, count - 1);
        double[] right = new double[count];
        double strongestTie = 0;
        for (int i = 0; i < count; i++) {
            for (int j = i + 1; j < count; j++) {
                Trace a = chain.get(i);
                Trace b = chain.get(j);
                double tie = 0;
                for (int row = b.firstRow(); row < Math.min(a.endRow(), b.endRow()); row++) {
                    double weight = weight(a, row)
                            * weight(b, row)
                            / total[row - chain.get(0).firstRow()];
                    double difference = weight * (cents(a, row) - cents(b, row));
                    tie += weight;
                    right[i] += difference;
                    right[j] -= difference;
                }
                system.add(i, i, tie);
                system.add(j, j, tie);
                system.add(i, j, -tie);
                strongestTie = Math.max(strongestTie, tie);
            }
        }
        // Only differences are fixed, so each level is also drawn, very weakly, to its trace's mean.
        double pull = strongestTie > 0 ? 1e-9 * strongestTie : 1;
        for (int i = 0; i < count; i++) {
            system.add(i, i, pull);
            right[i] += pull
                    * EditableCurve.cents(
                            Arrays.stream(chain.get(i).hertz()).average().orElseThrow());
        }
        return system.solve(right);
    }

    private static double cents(Trace trace, int row) {
        return EditableCurve.cents(trace.hertz()[row - trace.firstRow()]);
    }

    private static double weight(Trace trace, int row) {
        int fromEnd = Math.min(row - trace.firstRow() + 1, trace.endRow() - row);
        double taper = fromEnd >= TAPER_ROWS ? 1 : Series.ramp(fromEnd, 0, TAPER_ROWS);
        return taper * taper * Math.max(1e-12, trace.weights()[row - trace.firstRow()]);
    }
}
