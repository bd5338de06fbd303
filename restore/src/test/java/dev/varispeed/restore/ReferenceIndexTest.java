package dev.varispeed.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.restore.ClipMatch.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ReferenceIndexTest {
    private static final double RATE = 8000;
    private static final Performance MUSIC = new Performance(11, 30);
    private static final Performance MELODY = new Performance(12, 40);

    /** Not a whole number of samples, so that the repeats are equal only as sound. */
    private static final double BAR = 4.000_03;

    @Test
    void findsFilmRatiosToOnePartPerMillionAndNothingBeyondFivePercent() throws IOException {
        try (ReferenceIndex index = index(20, MUSIC::at)) {
            Alignment pal = align(index, record(8, t -> MUSIC.at(3 + t * 25 / 24)));
            Alignment slow = align(index, record(8, t -> MUSIC.at(3 + t * 0.95)));

            assertThat(pal.speedErrorPpm()).isCloseTo(1e6 / 24, within(1.0));
            assertThat(pal.filmRatio().orElseThrow()).hasToString("25/24");
            assertThat(slow.speedErrorPpm()).isCloseTo(-50_000, within(1.0));
            assertThat(slow.filmRatio()).isEmpty();
            for (double speed : new double[] {1.053, 0.94}) {
                assertThat(index.match(record(4, t -> MUSIC.at(3 + t * speed))).outcome())
                        .isEqualTo(Outcome.NO_MATCH);
            }
        }
    }

    @Test
    void namesTheRatioOfEachPairOfFrameRates() {
        double film = 24_000 / 1001.0;

        assertThat(FilmRatio.near(25 / film).orElseThrow()).hasToString("1001/960");
        assertThat(FilmRatio.near(film / 25).orElseThrow()).hasToString("960/1001");
        assertThat(FilmRatio.near(24 / film + 60e-6).orElseThrow()).hasToString("1001/1000");
        assertThat(FilmRatio.near(25_000 / 1001.0 / 24).orElseThrow().description())
                .contains("24.975");
        assertThat(FilmRatio.near(1)).isEmpty();
        assertThat(FilmRatio.near(1.0008)).isEmpty();
    }

    @Test
    void listsEveryRepeatOfALoopAndLetsARoughOffsetPickOne() throws IOException {
        Recording clip = record(2, t -> loop(1.3 + t));
        try (ReferenceIndex index = index(4 * BAR, ReferenceIndexTest::loop)) {
            ClipMatch match = index.match(clip);

            assertThat(match.outcome()).isEqualTo(Outcome.AMBIGUOUS);
            assertThat(match.alignment()).isEmpty();
            assertThat(match.offsetsSeconds()).hasSize(4);
            for (int bar = 0; bar < 4; bar++) {
                assertThat(match.offsetsSeconds().get(bar)).isCloseTo(1.3 + bar * BAR, within(1e-4));
            }
            for (int bar : new int[] {0, 2}) {
                assertThat(index.match(clip, 2.5 + bar * BAR)
                                .alignment()
                                .orElseThrow()
                                .offsetSeconds())
                        .isCloseTo(1.3 + bar * BAR, within(1e-5));
            }
        }
    }

    @Test
    void doesNotPreferARepeatForBeingLessNoisy() throws IOException {
        Random noise = new Random(1);
        DoubleUnaryOperator uneven = t -> loop(t) + (t < BAR ? 0.003 : 0) * noise.nextGaussian();
        try (ReferenceIndex index = index(2 * BAR, uneven)) {
            assertThat(index.match(record(3, t -> loop(0.5 + t))).offsetsSeconds())
                    .hasSize(2);
        }
    }

    @Test
    void tellsRepeatsApartByTheMelodyOverThemAndDoubtsOneWithAnotherMelody() throws IOException {
        DoubleUnaryOperator song = t -> loop(t) + 0.7 * MELODY.at(t);
        try (ReferenceIndex index = index(4 * BAR, song)) {
            assertThat(align(index, record(3, t -> song.applyAsDouble(8.5 + t))).offsetSeconds())
                    .isCloseTo(8.5, within(1e-5));

            Recording later = record(3, t -> song.applyAsDouble(7 * BAR + 0.5 + t));
            assertThat(index.match(later).outcome()).isEqualTo(Outcome.PARTIAL);
            assertThat(index.match(later, 100).outcome()).isEqualTo(Outcome.PARTIAL);
        }
    }

    @Test
    @Tag("slow")
    void findsOnlyTheRealDropoutInMusicThatRepeats() throws IOException {
        // Only the fourth bar has a melody, so every other bar fits in many places.
        DoubleUnaryOperator song = t -> loop(t) + (t > 3 * BAR && t < 4 * BAR ? MELODY.at(t) : 0);
        try (ReferenceIndex index = index(12 * BAR, song)) {
            Alignment found = align(index, record(30, t -> song.applyAsDouble(5 + 1.0427 * t + (t > 18 ? 0.6 : 0))));

            assertThat(found.offsetSeconds()).isCloseTo(5, within(1e-5));
            assertThat(found.speedErrorPpm()).isCloseTo(42_700, within(1.0));
            assertThat(found.referenceDropouts()).isEmpty();
            assertThat(found.dropouts()).hasSize(1);
            assertThat(found.dropouts().get(0).lengthSeconds()).isCloseTo(0.6, within(1e-4));
        }
    }

    @Test
    @Tag("slow")
    void aRoughOffsetPicksAmongMoreRepeatsThanAreListed() throws IOException {
        try (ReferenceIndex index = index(100 * BAR, ReferenceIndexTest::loop)) {
            Recording clip = record(20, t -> loop(1 + t));

            assertThat(index.match(clip).outcome()).isEqualTo(Outcome.AMBIGUOUS);
            assertThat(index.match(clip, 83 * BAR).alignment().orElseThrow().offsetSeconds())
                    .isCloseTo(1 + 83 * BAR, within(1e-5));
        }
    }

    @Test
    @Tag("slow")
    void placesShortAndLongClipsInALongReferenceFromSeveralThreads() throws Exception {
        Performance concert = new Performance(13, 900);
        ExecutorService threads = Executors.newFixedThreadPool(3);
        try (ReferenceIndex index = index(900, concert::at)) {
            Random random = new Random(5);
            List<Callable<Double>> errors = new ArrayList<>();
            for (int clip = 0; clip < 12; clip++) {
                double start = 880 * random.nextDouble();
                double speed = 0.95 + 0.1 * random.nextDouble();
                Recording heard = record(clip % 3 == 0 ? 12 : 1.5, t -> concert.at(start + speed * t));
                errors.add(() -> align(index, heard).offsetSeconds() - start);
            }
            for (Future<Double> error : threads.invokeAll(errors)) {
                assertThat(error.get()).isCloseTo(0, within(2e-5));
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aStereoPairInOppositePolarityDoesNotCancel() throws IOException {
        float[] mono = MUSIC.record(RATE, 4, t -> 2 + t);
        float[] pair = new float[2 * mono.length];
        for (int i = 0; i < mono.length; i++) {
            pair[2 * i] = -mono[i];
            pair[2 * i + 1] = mono[i];
        }
        Recording opposed = Recording.of(pair, RATE, 2);
        Recording plain = record(8, MUSIC::at);

        Alignment found = RecorderSync.create().estimate(plain, opposed).orElseThrow();

        assertThat(found.offsetSeconds()).isCloseTo(2, within(1e-5));
        assertThat(found.invertedChannels()).containsExactly(0);
        assertThat(RecorderSync.create().estimate(opposed, plain).orElseThrow().offsetSeconds())
                .isCloseTo(-2, within(1e-5));
    }

    @Test
    @Tag("slow")
    void recommendsWanderForATapeButNotForAnEchoThatComesAndGoes() throws IOException {
        try (ReferenceIndex index = index(20, MUSIC::at)) {
            Alignment tape = align(index, record(18, t -> MUSIC.at(t + 0.001 * Math.sin(4 * t))));
            Alignment echoing =
                    align(index, record(18, t -> MUSIC.at(t) + (1 + 0.3 * Math.sin(t)) * MUSIC.at(t - 0.0003)));

            assertThat(tape.wanderFitsBetter()).isTrue();
            assertThat(echoing.wanderFitsBetter()).isFalse();
        }
    }

    @Test
    void refusesAnOffsetThatIsNoNumberAndUseAfterClosing() throws IOException {
        Recording clip = record(2, MUSIC::at);
        ReferenceIndex index = RecorderSync.create().index(clip);

        assertThatIllegalArgumentException().isThrownBy(() -> index.match(clip, Double.NaN));
        index.close();
        assertThatIllegalStateException().isThrownBy(() -> index.match(clip));
    }

    private static double loop(double seconds) {
        return MUSIC.at(seconds % BAR);
    }

    private static Alignment align(ReferenceIndex index, Recording clip) throws IOException {
        ClipMatch match = index.match(clip);
        assertThat(match.outcome()).isEqualTo(Outcome.ALIGNED);
        return match.alignment().orElseThrow();
    }

    private static ReferenceIndex index(double seconds, DoubleUnaryOperator sound) throws IOException {
        return RecorderSync.create().index(record(seconds, sound));
    }

    private static Recording record(double seconds, DoubleUnaryOperator sound) {
        Random hiss = new Random(Double.hashCode(seconds));
        float[] samples = new float[(int) (RATE * seconds)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (sound.applyAsDouble(i / RATE) + 0.001 * hiss.nextGaussian());
        }
        return Recording.of(samples, RATE, 1);
    }
}
