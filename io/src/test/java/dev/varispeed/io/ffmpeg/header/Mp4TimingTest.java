package dev.varispeed.io.ffmpeg.header;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class Mp4TimingTest {
    /** A lead-in of 2,112 frames, 645 of padding, and 30,011 of audio. */
    private static final String TAG = " 00000000 00000840 00000285 000000000000753B 00000000";

    @Test
    void aRoundedEditYieldsToTheSampleTable() {
        assertThat(new Mp4Timing(44.1, 1024, 29_988, 31_035, "").ticks()).isEqualTo(30_011);
        assertThat(new Mp4Timing(80, 1024, 50_080, 51_025, "").ticks()).isEqualTo(50_001);
    }

    @Test
    void anExactOrMuchShorterEditHolds() {
        assertThat(new Mp4Timing(1, 1024, 50_175, 51_200, "").ticks()).isEqualTo(50_175);
        assertThat(new Mp4Timing(48, 1024, 24_000, 51_200, "").ticks()).isEqualTo(24_000);
    }

    @Test
    void theGaplessTagHoldsUnlessItIsStale() {
        assertThat(new Mp4Timing(1, 0, 0, 32_768, TAG).leadIn()).isEqualTo(2112);
        assertThat(new Mp4Timing(1, 0, 0, 32_768, TAG).ticks()).isEqualTo(30_011);
        assertThat(new Mp4Timing(1, 0, 0, 90_112, TAG).ticks()).isEqualTo(88_000);
        assertThat(new Mp4Timing(1, 0, 0, 90_112, "a b c -").ticks()).isEqualTo(90_112);
    }
}
