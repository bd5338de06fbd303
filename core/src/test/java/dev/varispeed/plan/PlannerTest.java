package dev.varispeed.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.Filter;
import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.time.FixedTrack;
import dev.varispeed.time.LiveTrack;
import dev.varispeed.time.Ratio;
import dev.varispeed.time.Track;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The chains that docs/architecture.md lists. */
class PlannerTest {
    private static Plan plan(Track track, boolean lowLatency) {
        return Planner.plan(new Job(track, 1, 0.91, 130, null, true, false, lowLatency));
    }

    private static String kindsOf(Plan plan) {
        return plan.stages().stream()
                .map(stage -> stage.getClass().getSimpleName())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "44100, 44100, false, ''",
        "44100, 48000, false, FftFilter",
        "44100, 48000, true, Polyphase",
        "96000, 48000, true, Fir",
        "44100, 48510, false, FftFilter Polyphase",
        "44100, 48001, false, FftFilter Interpolator",
        "192000, 8000, false, Fir Fir FftFilter"
    })
    void aFixedRatioTakesItsChain(int from, int to, boolean lowLatency, String kinds) {
        assertThat(kindsOf(plan(new FixedTrack(Ratio.of(from, to)), lowLatency)))
                .isEqualTo(kinds);
    }

    @ParameterizedTest
    @CsvSource({"0.98, 1.02, Fir Interpolator", "0.5, 2, Fir Interpolator Fir", "1, 16, Mipmap Fir"})
    void aRangeOfSpeedsTakesItsChain(double min, double max, String kinds) {
        assertThat(kindsOf(plan(new LiveTrack(1, 1, min, max), true))).isEqualTo(kinds);
    }

    @Test
    void equalJobsHaveEqualPlans() {
        assertThat(plan(new LiveTrack(44_100, 48_000, 1, 16), true))
                .isEqualTo(plan(new LiveTrack(88_200, 96_000, 1, 16), true))
                .isNotEqualTo(plan(new LiveTrack(44_100, 48_000, 1, 64), true));
    }

    @ParameterizedTest
    @CsvSource({
        "48000, '1. polyphase filter, rate times 160/147: the given filter'",
        "48000.1, 1. Farrow structure: the given filter",
        "16000.1, 1. transposed Farrow structure: the given filter"
    })
    void aLongFilterOfYourOwnTakesTheStructureThatSuitsTheRatio(double rate, String line) {
        assertThat(Resampler.builder(44_100, rate)
                        .filter(Filter.farrow(Quality.FAST))
                        .build()
                        .explain())
                .startsWith(line);
    }

    @Test
    void theExplanationGivesTheRatioTheBandAndTheLatency() {
        Resampler resampler = Resampler.builder(44_100, 48_000).build();
        assertThat(resampler.explain().lines())
                .satisfiesExactly(
                        stage ->
                                assertThat(stage).contains("1. FFT filter", "160/147", "flat to 0.4550", "from 0.5000"),
                        latency -> assertThat(latency).contains(resampler.latency() + " input frames"));
    }
}
