package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the example from its source, as the manual says to. */
@Tag("slow")
class ScratchExampleTest {
    private static final int FRAMES = 5 * 44_100;

    /** The speed at each corner of the performance, by seconds. */
    private static final double[][] CORNERS = {
        {0, 1},
        {1.5, 1},
        {1.56, -3},
        {1.62, -3},
        {1.68, 3},
        {1.74, 3},
        {1.8, -3},
        {1.86, -3},
        {1.92, 3},
        {1.98, 3},
        {2.08, 1},
        {3.48, 1},
        {4.48, 0}
    };

    @Test
    void itRendersAScratchAndATapeStop(@TempDir Path folder) throws Exception {
        ByteBuffer tone = ByteBuffer.allocate(2 * FRAMES).order(ByteOrder.LITTLE_ENDIAN);
        for (int n = 0; n < FRAMES; n++) {
            tone.putShort((short) Math.round(20_000 * Math.sin(2 * Math.PI * 440 * n / 44_100)));
        }
        Path in = folder.resolve("in.wav");
        Path out = folder.resolve("out.wav");
        AudioFormat format = new AudioFormat(44_100, 16, 1, true, false);
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(tone.array()), format, FRAMES),
                AudioFileFormat.Type.WAVE,
                in.toFile());
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        "target/classes",
                        "src/example/java/dev/varispeed/example/Scratch.java",
                        in.toString(),
                        out.toString())
                .redirectErrorStream(true)
                .start();
        String messages = String.join("\n", java.inputReader().lines().toList());
        assertThat(java.waitFor()).as(messages).isZero();

        try (AudioInputStream stream = AudioSystem.getAudioInputStream(out.toFile())) {
            ShortBuffer heard = ByteBuffer.wrap(stream.readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer();
            assertThat(heard.remaining()).isEqualTo(215_040);
            for (int n = 1000; n < heard.limit(); n += 7) {
                assertThat((double) heard.get(n))
                        .isCloseTo(20_000 * Math.sin(2 * Math.PI * 440 * secondsPlayed(n / 48_000.0)), within(2.0));
            }
        }
    }

    private static double secondsPlayed(double seconds) {
        double sum = 0;
        for (int i = 1; i < CORNERS.length; i++) {
            double span = CORNERS[i][0] - CORNERS[i - 1][0];
            double part = Math.max(0, Math.min(span, seconds - CORNERS[i - 1][0]));
            sum += part * (CORNERS[i - 1][1] + (CORNERS[i][1] - CORNERS[i - 1][1]) * part / span / 2);
        }
        return sum;
    }
}
