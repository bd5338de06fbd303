package dev.varispeed.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.SpeedCurve;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WowFromHumTest {
    private static final double SECONDS = 16;

    /** The programme's RMS level is about 0.08, so a level of 0.0035 puts the fundamental 30 dB under it. */
    private static Recording withHum(Ensemble ensemble, Damage damage, double humHz, int lowest, double level) {
        double[] positions = damage.positions(SECONDS, Ensemble.RATE);
        float[] samples = ensemble.play(positions, 1);
        for (int i = 0; i < samples.length; i++) {
            for (int k = lowest; k <= 8; k++) {
                samples[i] += (float) (level / k * Math.sin(2 * Math.PI * humHz * k * positions[i] + k));
            }
        }
        return Recording.of(samples, Ensemble.RATE, 1);
    }

    @ParameterizedTest
    @CsvSource({"SPEECH,50,50,1,33.3", "SINGER,60,60.9,1,78", "SPEECH,50,49.7,2,45", "SPEECH,50,50,2,33.3"})
    void findsARotationWhereTheProgrammeShowsNone(
            Ensemble ensemble, double nominalHz, double humHz, int lowestHarmonic, double rpm) throws IOException {
        Damage damage = Damage.disc(rpm);
        WowEstimate found =
                WowEstimator.fromHum(nominalHz).estimate(withHum(ensemble, damage, humHz, lowestHarmonic, 0.0035));

        assertThat(found.model()).isEqualTo(WowModel.DISC);
        assertThat(found.rotationRpm()).isCloseTo(rpm, within(0.05));
        assertThat(damage.centsLeft(found.curve(), 0, SECONDS)).isLessThan(0.5);
    }

    @Test
    void findsTapeWowFromLoudHum() throws IOException {
        Damage damage = Damage.tape(4.6, 1);
        WowEstimate found = WowEstimator.fromHum(50).estimate(withHum(Ensemble.SPEECH, damage, 50, 1, 0.03));

        assertThat(found.model()).isEqualTo(WowModel.TAPE);
        assertThat(damage.centsLeft(found.curve(), 0.5, SECONDS - 0.5)).isLessThan(2);
    }

    @ParameterizedTest
    @CsvSource({"SINGER,0.0035", "GUITAR,0.0035", "SINGER,0", "SPEECH,0"})
    void inventsNothingWhenHumIsSteadyOrAbsent(Ensemble ensemble, double level) throws IOException {
        WowEstimate found = WowEstimator.fromHum(50).estimate(withHum(ensemble, Damage.NONE, 50, 1, level));

        assertThat(found.curve()).isEqualTo(SpeedCurve.constant(1));
    }
}
