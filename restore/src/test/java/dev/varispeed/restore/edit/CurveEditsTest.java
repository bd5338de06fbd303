package dev.varispeed.restore.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.SpeedCurve;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CurveEditsTest {
    private static final double SECONDS = 20;
    private static final EditRange ALL = EditRange.inside(0, SECONDS, SECONDS);
    private static final DoubleUnaryOperator SLOW = t -> 5 + 20 * Math.sin(Math.PI * t);
    private static final EditableCurve WOBBLY = curve(t -> SLOW.applyAsDouble(t) + 4 * Math.sin(24 * Math.PI * t));

    private static EditableCurve curve(DoubleUnaryOperator cents) {
        double[] times = new double[4001];
        double[] speeds = new double[times.length];
        Arrays.setAll(times, row -> row / 200.0);
        Arrays.setAll(speeds, row -> Math.pow(2, cents.applyAsDouble(times[row]) / 1200));
        return EditableCurve.of(SpeedCurve.of(times, speeds));
    }

    private static EditableCurve edit(int kind, EditableCurve curve, double from, double to) {
        EditRange range = EditRange.inside(from, to, SECONDS);
        return switch (kind) {
            case 0 -> CurveEdits.flatten(curve, range);
            case 1 -> CurveEdits.scale(curve, range, 1.7);
            case 2 -> CurveEdits.smooth(curve, range, 1);
            case 3 -> CurveEdits.movePoint(curve, (from + to) / 2, (to - from) / 2, 30);
            default -> CurveEdits.draw(curve, new Polyline(new double[] {from + 0.1, to - 0.1}, new double[] {9, -9}));
        };
    }

    @Property(tries = 60, seed = "18")
    void anEditLeavesNoStepAndNothingChangedOutsideIt(
            @ForAll @IntRange(max = 4) int kind,
            @ForAll @DoubleRange(min = 0.5, max = 15) double from,
            @ForAll @DoubleRange(min = 0.4, max = 4) double length) {
        SpeedCurve before = WOBBLY.toSpeedCurve();
        EditableCurve edited = edit(kind, WOBBLY, from, from + length);
        SpeedCurve after = edited.toSpeedCurve();
        double largestStep = 0;
        double largestChangeOutside = 0;
        for (double t = 0; t < SECONDS; t += 0.001) {
            largestStep = Math.max(largestStep, Math.abs(edited.centsAt(t + 0.001) - edited.centsAt(t)));
            if (t < from || t > from + length) {
                largestChangeOutside = Math.max(largestChangeOutside, Math.abs(after.speedAt(t) - before.speedAt(t)));
            }
        }
        assertThat(largestStep).isLessThan(1.3);
        assertThat(largestChangeOutside).isLessThan(1e-14);
        assertThat(after).isNotEqualTo(before);
    }

    @Test
    void smoothingKeepsSlowWowAndRemovesFlutter() {
        EditableCurve smooth = CurveEdits.smooth(WOBBLY, ALL, 2);
        for (double t = 2; t < 18; t += 0.013) {
            assertThat(smooth.centsAt(t)).isCloseTo(SLOW.applyAsDouble(t), within(0.15));
        }
    }

    @Test
    void scalingAndFlatteningWorkAboutTheMean() {
        EditableCurve slow = curve(SLOW);
        assertThat(CurveEdits.scale(slow, ALL, 0.5).centsAt(4.5)).isCloseTo(15, within(0.05));
        EditableCurve flat = CurveEdits.flatten(slow, ALL);
        assertThat(flat.rmsCents(0, SECONDS)).isCloseTo(0, within(1e-9));
        assertThat(flat.toSpeedCurve().positionAt(SECONDS))
                .isCloseTo(slow.toSpeedCurve().positionAt(SECONDS), within(1e-9));
    }

    @Test
    void aMovedPointAndADrawnLineLandWhereTheyWerePut() {
        assertThat(CurveEdits.movePoint(EditableCurve.FLAT, 3, 0.5, -12).centsAt(3))
                .isCloseTo(-12, within(1e-9));
        EditableCurve drawn = CurveEdits.draw(WOBBLY, new Polyline(new double[] {0, 1, 2}, new double[] {3, 10, -4}));
        assertThat(new double[] {drawn.centsAt(0), drawn.centsAt(1), drawn.centsAt(1.5), drawn.centsAt(2)})
                .containsExactly(new double[] {3, 10, 3, -4}, within(0.02));
    }

    @Test
    void stepsAndJumpsSurviveAnEditBeforeThem() {
        double[] times = {0, 8, 8, 12};
        double none = Double.NaN;
        SpeedCurve cut = SpeedCurve.of(times, new double[] {1, 1, 2, 2}, new double[] {-0.5, none, none, 15.501});
        assertThat(EditableCurve.of(cut).toSpeedCurve()).isEqualTo(cut);
        SpeedCurve edited =
                CurveEdits.movePoint(EditableCurve.of(cut), 4, 2, 200).toSpeedCurve();
        assertThat(edited.positionAt(0)).isCloseTo(-0.5, within(1e-12));
        assertThat(edited.speedAt(8) - edited.speedAt(8 - 1e-9)).isCloseTo(1, within(1e-9));
        assertThat(edited.positionAt(12) - edited.positionAt(12 - 1e-9)).isCloseTo(0.001, within(1e-8));
    }

    @Test
    void theEnvelopeAndTheRmsAreThoseOfTheSine() {
        EditableCurve slow = curve(SLOW);
        assertThat(slow.envelope(0, 2, 2)).containsExactly(new double[] {5, 25, -15, 5}, within(1e-6));
        assertThat(slow.rmsCents(0, SECONDS)).isCloseTo(20 / Math.sqrt(2), within(0.1));
    }
}
