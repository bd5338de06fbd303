package dev.varispeed.restore.wow.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.SpeedCurve;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class GuideTest {
    @Test
    void aFitThatHasRunAwayIsHeldWithinAnOctave() {
        double[] cents = new double[200];
        Arrays.setAll(cents, frame -> 20_000 * Math.sin(frame / 20.0));
        SpeedCurve curve = Guide.NONE.plus(cents).curve(0, cents.length);

        assertThat(curve.minSpeed()).isCloseTo(0.5, within(1e-9));
        assertThat(curve.maxSpeed()).isCloseTo(2, within(1e-9));
    }
}
