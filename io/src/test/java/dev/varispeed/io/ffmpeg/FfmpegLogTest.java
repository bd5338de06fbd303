package dev.varispeed.io.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TextTag;
import dev.varispeed.io.pcm.SampleType;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FfmpegLogTest {
    private static final String LOG = """
            [png @ 0x1] [error] Invalid PNG signature
            [mp3 @ 0x2] [warning] Estimating duration from bitrate, this may be inaccurate
            [info] Input #0, mp3, from 'file:/a, from 'b.mp3':
            [info]   Duration: 00:00:05.04, start: 0.000000, bitrate: 64 kb/s
            [info]   Stream #0:0: Audio: mp3 (mp3float), 48000 Hz, mono, fltp, 64 kb/s
            [info] Input #1, mov,mp4,m4a,3gp,3g2,mj2, from 'file:/b.m4a':
            [info]   Metadata:
            [info]     comment         : Stream #1:0: Audio: x, dbl
            [info]   Duration: 01:02:03.50, start: 0.250000, bitrate: 900 kb/s
            [info]   Stream #1:0[0x1](und): Audio: alac (alac / 0x63616C61), 96000 Hz, 5.1(side), s32p (20 bit), 9 kb/s
            [info]     Metadata:
            [info]       encoder         : qaac
            [info]   Stream #1:1[0x0]: Video: png, rgb24(pc), 9x9, 90k tbr (attached pic)
            [info] Output #0, ffmetadata, to 'pipe:1':
            [info] Stream mapping:
            [info]   Stream #0:0 -> #1:0 (mp3 (mp3float) -> pcm_f32le (native))
            [aist#0:0/mp3 @ 0x3] [dec:mp3float @ 0x4] [error] Error submitting packet to decoder: Invalid data
            """;

    private static final String TAGS = ";FFMETADATA1\ntitle=a\\=b\\\nRIFF\\\\\nx\\=y=é=\n";

    private static FfmpegLog parse(String text) {
        FfmpegLog log = new FfmpegLog();
        text.lines().forEach(log::accept);
        log.endOpening();
        return log;
    }

    @Test
    void eachInputIsDescribed() throws IOException {
        List<Probe> inputs = parse(LOG).inputs();

        assertThat(inputs).extracting(Probe::format).containsExactly(SampleType.F32, SampleType.signed(20));
        assertThat(inputs.get(1).tags().addTo(new MetadataDraft()).build().tags)
                .containsExactly(new TextTag("COMMENT", "Stream #1:0: Audio: x, dbl"), new TextTag("ENCODER", "qaac"));
        assertThat(inputs.get(0).statedSeconds()).isZero();
        assertThat(inputs.get(1).statedSeconds()).isCloseTo(3723.25, within(1e-9));
    }

    @Test
    void aBadPictureIsNoDamageAndNorIsARejectedPacketIfTheAudioIsWhole() {
        assertThat(parse(LOG).damage(true)).isEmpty();
        assertThat(parse(LOG).damage(false)).startsWith("Error submitting packet");
        assertThat(parse(LOG + "[mp3float @ 0x5] [error] invalid block type").damage(true))
                .isEqualTo("invalid block type");
    }

    @Test
    void escapesInTagsAreUndone() throws IOException {
        assertThat(FfmpegTags.parse(TAGS)).isEqualTo(Map.of("TITLE", "a=b\nRIFF\\", "X=Y", "é="));
    }

    /** File names and tags reach the log, so it can hold anything. */
    @Test
    void garbledLogsAndTagsAreStillRead() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            for (Probe probe : parse(garble(LOG, random)).inputs()) {
                assertThat(probe.statedSeconds()).isNotNegative();
                assertThat(probe.format().bits()).isBetween(1, 64);
            }
            assertThat(FfmpegTags.parse(garble(TAGS, random))).hasSizeLessThan(20);
        }
    }

    private static String garble(String original, Random random) {
        StringBuilder text = new StringBuilder(original);
        for (int edits = 0; edits < 4 && !text.isEmpty(); edits++) {
            int at = random.nextInt(text.length());
            int from = random.nextInt(original.length());
            String piece = original.substring(from, Math.min(original.length(), from + random.nextInt(12)));
            text.replace(at, at + random.nextInt(12), piece);
        }
        return text.toString();
    }
}
