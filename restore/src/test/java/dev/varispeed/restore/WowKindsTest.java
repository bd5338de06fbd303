package dev.varispeed.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.varispeed.SpeedCurve;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of wow that real carriers have, alone and together, against the curve that made it. */
class WowKindsTest {
    private static final WowEstimator MUSIC = WowEstimator.fromMusic();
    private static final SpeedCurve FLAT = SpeedCurve.constant(1);

    private static Recording mono(float[] samples) {
        return Recording.of(samples, Ensemble.RATE, 1);
    }

    static Stream<Arguments> kinds() {
        return Stream.of(
                arguments(Wow.sine(0.3, 2.2).plus(Wow.sine(0.15, 4.4)), 10, WowKind.ROTATION, 0.1),
                arguments(Wow.sine(1, 16.67 / 60), 18, WowKind.ROTATION, 0.1),
                arguments(Wow.sine(0.3, 4.6), 8, WowKind.PERIODIC, 0.1),
                arguments(Wow.sine(0.3, 9), 8, WowKind.FLUTTER, 0.1),
                arguments(Wow.sine(0.3, 38), 8, WowKind.FLUTTER, 0.1),
                arguments(Wow.bump(-3, 4, 0.12), 8, WowKind.BUMP, 0.2),
                arguments(Wow.stretchedTape(), 12, WowKind.IRREGULAR, 0.2),
                arguments(Wow.runDown(3), 16, WowKind.DRIFT, 0.1),
                arguments(Wow.sine(1, 0.08), 25, WowKind.DRIFT, 0.2));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void namesAndRemovesEachKind(Wow wow, double seconds, WowKind kind, double maxShareLeft) throws IOException {
        SpeedCurve truth = wow.curve(seconds, 1);
        WowAnalysis found =
                MUSIC.drift(kind == WowKind.DRIFT).analyse(mono(Carrier.play(Ensemble.PIANO, truth, seconds, 1)));
        double left = Carrier.shareLeft(truth, found.estimate().curve(), seconds);

        assertThat(found.parts())
                .filteredOn(WowPart::removed)
                .extracting(WowPart::kind)
                .containsExactly(kind);
        assertThat(left).isLessThan(maxShareLeft);
        assertThat(found.estimate().confidence()).isCloseTo(1 - left * left, within(0.15));
    }

    @Test
    void partsThatComeTogetherAreListedApartAndMultiplyToTheWhole() throws IOException {
        SpeedCurve truth = Wow.sine(0.6, 1.3)
                .plus(Wow.sine(0.3, 3.1))
                .plus(Wow.sine(0.25, 17))
                .plus(Wow.bump(3, 9, 0.12))
                .plus(Wow.runDown(2))
                .curve(20, 1);
        WowAnalysis found = MUSIC.drift(true).analyse(mono(Carrier.play(Ensemble.PIANO, truth, 20, 2)));

        assertThat(found.parts())
                .extracting(WowPart::kind)
                .containsExactly(WowKind.ROTATION, WowKind.PERIODIC, WowKind.FLUTTER, WowKind.BUMP, WowKind.DRIFT);
        assertThat(found.estimate().rotationRpm()).isCloseTo(78, within(0.1));
        assertThat(found.parts().get(1).rateHz()).isCloseTo(3.1, within(0.005));
        assertThat(found.parts().get(2).rmsCents()).isCloseTo(0.0025 * Damage.CENTS / Math.sqrt(2), within(0.2));
        assertThat(found.parts().get(3).timeSeconds()).isCloseTo(9, within(0.03));
        assertThat(Carrier.shareLeft(truth, found.estimate().curve(), 20)).isLessThan(0.1);
        SpeedCurve[] curves = found.parts().stream().map(WowPart::curve).toArray(SpeedCurve[]::new);
        for (int step = 50; step < 1950; step++) {
            double seconds = step / 100.0;
            double product = Arrays.stream(curves)
                    .mapToDouble(curve -> curve.speedAt(seconds))
                    .reduce(1, (a, b) -> a * b);
            assertThat(product).isCloseTo(found.estimate().curve().speedAt(seconds), within(1e-4));
        }
    }

    @Test
    void driftIsReportedButLeftUnlessAskedFor() throws IOException {
        WowAnalysis found =
                MUSIC.analyse(mono(Carrier.play(Ensemble.ORGAN, Wow.runDown(3).curve(12, 1), 12, 1)));

        assertThat(found.estimate().curve()).isEqualTo(FLAT);
        assertThat(found.estimate().summary()).contains("--drift");
        assertThat(found.parts()).singleElement().matches(part -> part.kind() == WowKind.DRIFT && !part.removed());
    }

    @Test
    void channelsInOppositePolarityDoNotCancel() throws IOException {
        float[] music = Ensemble.PIANO.play(Damage.disc(80), 8, 1);
        float[] stereo = new float[2 * music.length];
        for (int i = 0; i < stereo.length; i++) {
            stereo[i] = i % 2 == 0 ? music[i / 2] : -music[i / 2];
        }

        assertThat(MUSIC.estimate(Recording.of(stereo, Ensemble.RATE, 2)).rotationRpm())
                .isCloseTo(80, within(0.1));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"SONG,80,2.5", "SONG,160,2", "QUARTET,73,4", "SONG,121,6"})
    void findsFaintRotationOnAnAcousticRecord(Ensemble ensemble, double rpm, double cents) throws IOException {
        SpeedCurve truth =
                Wow.sine(100 * Math.sqrt(2) * cents / Damage.CENTS, rpm / 60).curve(60, 1);
        WowEstimate found = MUSIC.estimate(mono(Carrier.onShellac(Carrier.play(ensemble, truth, 60, 3), rpm, 1)));

        assertThat(found.model()).isEqualTo(WowModel.DISC);
        assertThat(found.rotationRpm()).isCloseTo(rpm, within(0.15));
        assertThat(Carrier.shareLeft(truth, found.curve(), 60)).isLessThan(0.3);
    }

    /** Without the clicks or the user's word, the deeper line would be taken for the rotation. */
    @Test
    void surfaceNoiseOrTheUserSaysWhichLineIsTheRotation() throws IOException {
        SpeedCurve truth = Wow.sine(0.3, 80 / 60.0).plus(Wow.sine(0.6, 2.1)).curve(16, 1);
        float[] music = Carrier.play(Ensemble.ORGAN, truth, 16, 1);

        assertThat(MUSIC.estimate(mono(Carrier.onShellac(music, 80, 1))).rotationRpm())
                .isCloseTo(80, within(0.3));
        assertThat(MUSIC.rpm(78).estimate(mono(music)).rotationRpm()).isCloseTo(80, within(0.3));
    }

    @Test
    void oneInstrumentsRegularVibratoIsNotWow() throws IOException {
        float[] mix = Ensemble.PIANO.play(Damage.NONE, 12, 1);
        float[] organ = Ensemble.ORGAN.play(Damage.NONE.plus(0.003, 2.5), 12, 1);
        for (int i = 0; i < mix.length; i++) {
            mix[i] += organ[i];
        }

        assertThat(MUSIC.estimate(mono(mix)).curve()).isEqualTo(FLAT);
    }

    @Test
    void aShortSolosSteadyVibratoIsNotWow() throws IOException {
        float[] note = new float[(int) (10 * Ensemble.RATE)];
        SpeedCurve vibrato = Wow.sine(0.4, 5).curve(10, 1);
        Random breath = new Random(1);
        for (int i = 0; i < note.length; i++) {
            double phase = 2 * Math.PI * 220 * vibrato.positionAt(i / Ensemble.RATE);
            note[i] = (float) (0.001 * breath.nextGaussian());
            for (int harmonic = 1; harmonic <= 8; harmonic++) {
                note[i] += (float) (0.2 * Math.sin(harmonic * phase) / harmonic);
            }
        }

        assertThat(MUSIC.estimate(mono(note)).curve()).isEqualTo(FLAT);
    }

    @ParameterizedTest
    @CsvSource({"3", "-6"})
    void oneInstrumentsBendOverSteadyChordsIsNoBump(double percent) throws IOException {
        float[] mix = Ensemble.ORGAN.play(Damage.NONE, 8, 1);
        float[] lead = Carrier.play(Ensemble.GUITAR, Wow.bump(percent, 4, 0.12).curve(8, 1), 8, 2);
        for (int i = 0; i < Math.min(mix.length, lead.length); i++) {
            mix[i] += 3 * lead[i];
        }

        assertThat(MUSIC.estimate(mono(mix)).curve()).isEqualTo(FLAT);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void leavesShortCleanExcerptsAlone(Ensemble ensemble) throws IOException {
        Random random = new Random(ensemble.name().hashCode());
        for (int seed = 10; seed < 16; seed++) {
            float[] music = ensemble.play(Damage.NONE, 2 + 10 * random.nextDouble(), seed);

            assertThat(MUSIC.analyse(mono(seed % 2 == 0 ? music : Carrier.onShellac(music, 78, seed)))
                            .parts())
                    .noneMatch(WowPart::removed);
        }
    }

    @ParameterizedTest
    @CsvSource({"SINGER,DISC", "SINGER,TAPE", "PIANO,DISC", "PIANO,TAPE"})
    void aForcedModelWithNoEvidenceHasLittleConfidence(Ensemble ensemble, WowModel model) throws IOException {
        WowEstimate found = MUSIC.model(model).estimate(ensemble.recording(Damage.NONE, 8, 1));

        assertThat(found.model()).isEqualTo(model);
        assertThat(found.confidence()).isLessThan(0.2);
    }

    @Test
    void saysWhatCameClosestAndWhatToTry() throws IOException {
        WowEstimate found = MUSIC.estimate(Ensemble.ORGAN.recording(Damage.NONE.plus(0.0005, 1.3), 12, 1));

        assertThat(found.curve()).isEqualTo(FLAT);
        assertThat(found.summary())
                .containsPattern("closest was a rotation at 7[78]\\.\\d rpm")
                .contains("--model disc");
    }

    @Test
    void anInterruptEndsTheSearch() {
        Recording music = Ensemble.PIANO.recording(Damage.NONE, 3, 1);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> MUSIC.estimate(music)).isInstanceOf(InterruptedIOException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
