package dev.varispeed.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.SpeedCurve;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WowFromMusicTest {
    private static final WowEstimator MUSIC = WowEstimator.fromMusic();
    private static final SpeedCurve FLAT = SpeedCurve.constant(1);

    @ParameterizedTest
    @EnumSource
    void leavesCleanMusicVibratoAndSpeechAlone(Ensemble ensemble) throws IOException {
        WowEstimate found = MUSIC.estimate(ensemble.recording(Damage.NONE, 8, 1));

        assertThat(found.curve()).isEqualTo(FLAT);
        assertThat(found.model()).isEqualTo(WowModel.NONE);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void leavesLongerCleanPiecesAlone(Ensemble ensemble) throws IOException {
        for (int seed = 2; seed < 5; seed++) {
            assertThat(MUSIC.estimate(ensemble.recording(Damage.NONE, 15 * seed, seed))
                            .curve())
                    .isEqualTo(FLAT);
        }
    }

    @Test
    void findsTapeWowUnderASingersVibrato() throws IOException {
        Damage damage = Damage.tape(4.6, 1);
        WowEstimate found = MUSIC.estimate(Ensemble.SONG.recording(damage, 10, 1));

        assertThat(found.model()).isEqualTo(WowModel.TAPE);
        assertThat(damage.centsLeft(found.curve(), 0.3, 9.7)).isLessThan(1.5);
    }

    /** Long enough to cross the joins between stretches. Prints the figures of docs/restoration.md. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"PIANO,1", "GUITAR,2", "BELLS,1", "ORGAN,1", "SONG,1", "QUARTET,4.7"})
    void removesTapeAndDiscWowFromVariedMusic(Ensemble ensemble, double mostTapeCents) throws IOException {
        Damage tape = Damage.tape(4.6, 2);
        Damage disc = Damage.disc(33.1);
        double tapeLeft =
                tape.centsLeft(MUSIC.estimate(ensemble.recording(tape, 40, 2)).curve(), 1, 39);
        double discLeft =
                disc.centsLeft(MUSIC.estimate(ensemble.recording(disc, 40, 2)).curve(), 1, 39);
        System.out.printf("%s: tape %.2f, disc %.2f cents left%n", ensemble, tapeLeft, discLeft);

        assertThat(tapeLeft).isLessThan(mostTapeCents);
        assertThat(discLeft).isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource({"33.4,PIANO", "45.5,ORGAN", "76.6,BELLS"})
    void namesTheRotationAndFitsItsHarmonic(double rpm, Ensemble ensemble) throws IOException {
        Damage damage = Damage.disc(rpm).plus(0.002, 2 * rpm / 60);
        WowEstimate found = MUSIC.estimate(ensemble.recording(damage, 14, 1));

        assertThat(found.model()).isEqualTo(WowModel.DISC);
        assertThat(found.rotationRpm()).isCloseTo(rpm, within(0.03));
        assertThat(damage.centsLeft(found.curve(), 0, 14)).isLessThan(0.5);
    }

    @Tag("slow")
    @Test
    void followsARotationThatSwellsAndFades() throws IOException {
        Damage damage = Damage.disc(33.3).plus(0.003, 34.0 / 60);
        WowEstimate found = MUSIC.estimate(Ensemble.PIANO.recording(damage, 70, 1));

        assertThat(found.model()).isEqualTo(WowModel.DISC);
        assertThat(damage.centsLeft(found.curve(), 1, 69)).isLessThan(0.5);
    }

    @Tag("slow")
    @Test
    void removesTapeWowFromACopyOfAnOffCentreDisc() throws IOException {
        Damage damage = Damage.tape(4.6, 3).plus(0.01, 0.75);
        WowEstimate found = MUSIC.estimate(Ensemble.PIANO.recording(damage, 25, 1));

        assertThat(found.model()).isEqualTo(WowModel.TAPE);
        assertThat(damage.centsLeft(found.curve(), 1, 24)).isLessThan(1);
    }

    @Tag("slow")
    @Test
    void leavesTheCleanHalfOfACompilationAlone() throws IOException {
        Damage damage = Damage.tape(4.6, 4);
        float[] clean = Ensemble.GUITAR.play(Damage.NONE, 45, 1);
        float[] both = Arrays.copyOf(Ensemble.PIANO.play(damage, 45, 1), 2 * clean.length);
        System.arraycopy(clean, 0, both, clean.length, clean.length);
        SpeedCurve found = MUSIC.estimate(Recording.of(both, Ensemble.RATE, 1)).curve();

        // Steady music vetoes correction for 8 s either side of it.
        assertThat(damage.centsLeft(found, 1, 37)).isLessThan(1);
        assertThat(Damage.NONE.centsLeft(found, 55, 90)).isLessThan(0.3);
    }

    @Test
    void aNamedModelOverridesTheDecision() throws IOException {
        Recording worn = Ensemble.PIANO.recording(Damage.disc(45), 6, 1);

        assertThat(MUSIC.model(WowModel.NONE).estimate(worn).curve()).isEqualTo(FLAT);
        WowEstimate free = MUSIC.model(WowModel.TAPE).estimate(worn);
        assertThat(free.model()).isEqualTo(WowModel.TAPE);
        assertThat(Damage.disc(45).centsLeft(free.curve(), 0.5, 5.5)).isLessThan(1.5);
    }

    @Test
    void tuningFindsAConstantSpeedError() throws IOException {
        Recording fast = Ensemble.ORGAN.recording(Damage.NONE.times(1.015), 10, 1);
        WowEstimator tuner = MUSIC.model(WowModel.NONE);

        assertThat(tuner.tuning(440).estimate(fast).curve().speedAt(5)).isCloseTo(1.015, within(0.001));
        assertThat(tuner.tuning(442).estimate(fast).meanSpeed()).isCloseTo(1.015 * 440 / 442, within(0.001));
    }

    @Test
    void saysWhySilenceNoiseAndScrapsAreLeftAlone() throws IOException {
        float[] noise = new float[60_000];
        Random random = new Random(1);
        for (int i = 0; i < noise.length; i++) {
            noise[i] = i == 999 ? Float.NaN : (float) random.nextGaussian();
        }
        for (WowEstimator estimator :
                new WowEstimator[] {MUSIC.tuning(440), WowEstimator.fromHum(50), WowEstimator.fromTone(3150)}) {
            for (float[] samples :
                    new float[][] {noise, new float[60_000], Ensemble.PIANO.play(Damage.NONE, 0.5, 1), {1}, {}}) {
                WowEstimate found = estimator.estimate(Recording.of(samples, Ensemble.RATE, 1));

                assertThat(found.curve()).isEqualTo(FLAT);
                assertThat(found.summary())
                        .contains("too little evidence", samples.length < 60_000 ? "too short" : ": no ");
            }
        }
    }

    @Test
    void refusesSettingsOutOfRange() {
        assertThatIllegalArgumentException().isThrownBy(() -> MUSIC.strength(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> MUSIC.band(6, 0.5));
        assertThatIllegalArgumentException().isThrownBy(() -> MUSIC.tuning(44));
        assertThatIllegalArgumentException().isThrownBy(() -> WowEstimator.fromHum(500));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WowEstimator.fromTone(1000).model(WowModel.DISC));
    }
}
