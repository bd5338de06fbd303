package dev.varispeed.io.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class Mp4TimingTest {
    /** A lead-in of 2,112 frames, 645 of padding, and 30,011 of audio. */
    private static final String TAG = " 00000000 00000840 00000285 000000000000753B 00000000";

    @Test
    void aRoundedEditYieldsToTheSampleTable() {
        assertThat(new Mp4Timing(44_100, 29_988, 30_011, "").frames()).isEqualTo(30_011);
        assertThat(new Mp4Timing(48_000, 50_080, 50_001, "").frames()).isEqualTo(50_001);
    }

    @Test
    void anExactOrMuchShorterEditHolds() {
        assertThat(new Mp4Timing(48_000, 50_170, 50_176, "").frames()).isEqualTo(50_170);
        assertThat(new Mp4Timing(48_000, 24_000, 50_176, "").frames()).isEqualTo(24_000);
    }

    @Test
    void theGaplessTagHoldsUnlessItIsStale() {
        assertThat(new Mp4Timing(44_100, 32_768, 32_768, TAG).frames()).isEqualTo(30_011);
        assertThat(new Mp4Timing(44_100, 90_112, 90_112, TAG).frames()).isEqualTo(90_112);
        assertThat(new Mp4Timing(44_100, 90_112, 90_112, "a b c -").frames()).isEqualTo(90_112);
    }
}
