package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeedCurveTest {
    @ParameterizedTest
    @CsvSource({"0.5, 1, 0.5", "1.5, 2, 1.75", "2, 0.5, 3", "4, 0.5, 4"})
    void speedIsHeldThenLinearThenSteps(double time, double speed, double position) {
        SpeedCurve curve = SpeedCurve.of(new double[] {1, 2, 2}, new double[] {1, 3, 0.5});
        assertThat(curve.speedAt(time)).isEqualTo(speed);
        assertThat(curve.positionAt(time)).isEqualTo(position);
        assertThat(curve.timeAt(position)).isEqualTo(time);
        assertThat(curve.inverse().speedAt(position)).isEqualTo(1 / speed);
    }

    @Test
    void rowsAHairApartMakeAStep() {
        assertThat(SpeedCurve.of(new double[] {0, Double.MIN_VALUE}, new double[] {1, 2})
                        .positionAt(1))
                .isEqualTo(2);
    }

    @Test
    void aSkippedPositionIsHeardAtTheJump() {
        SpeedCurve curve = SpeedCurve.of(new double[] {0, 2}, new double[] {1, 2}, new double[] {10, 20});
        assertThat(curve.positionAt(0)).isEqualTo(10);
        assertThat(curve.positionAt(3)).isEqualTo(22);
        assertThat(curve.timeAt(9)).isEqualTo(-1);
        assertThat(curve.timeAt(15)).isEqualTo(2);
        assertThat(curve.timeAt(22)).isEqualTo(3);
    }

    @Property(seed = "6", tries = 50)
    void thePositionIsTheIntegralOfTheSpeed(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] times = random.doubles(40, -1, 2).sorted().toArray();
        SpeedCurve curve = SpeedCurve.of(times, random.doubles(40, 0.2, 5).toArray());
        double end = random.nextDouble(3);
        double integral = 0;
        for (int i = 0; i < 100_000; i++) {
            integral += curve.speedAt((i + 0.5) * end / 100_000) * end / 100_000;
        }
        assertThat(curve.positionAt(end)).isCloseTo(integral, within(1e-4));
        assertThat(curve.inverse().positionAt(curve.positionAt(end))).isCloseTo(end, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, speed 0.0 at index 1",
        "1, NaN, speed NaN",
        "1, 257, speed 257",
        "-1, 1, runs back",
        "NaN, 1, time NaN"
    })
    void aBadRowIsNamed(double time, double speed, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SpeedCurve.of(new double[] {0, time}, new double[] {1, speed}))
                .withMessageContaining(message);
    }
}
