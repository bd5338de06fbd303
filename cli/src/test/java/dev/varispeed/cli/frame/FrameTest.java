package dev.varispeed.cli.frame;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.Sound;
import dev.varispeed.io.SampleFormat;
import dev.varispeed.restore.Recording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameTest {
    @TempDir
    Path folder;

    @Property(seed = "3", tries = 200)
    void kilohertzAreExact(@ForAll @IntRange(min = 1, max = 1_000_000) int hertz) {
        assertThat(Values.rate(BigDecimal.valueOf(hertz, 3) + "kHz")).isEqualTo(hertz);
    }

    @Test
    void theBarShowsTheShareAndTheTimeLeftAndThenClearsItself() throws Exception {
        PrintStream real = System.err;
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        System.setErr(new PrintStream(terminal, true, UTF_8));
        try {
            Progress.Bar bar =
                    new Progress.Bar("reel.wav", Duration.ofMinutes(10).toNanos());
            bar.show(0.25);
            for (int polls = 0; polls < 1000 && !terminal.toString(UTF_8).contains("25% ["); polls++) {
                Thread.sleep(20);
            }
            bar.close();
        } finally {
            System.setErr(real);
        }
        assertThat(terminal.toString(UTF_8))
                .containsPattern("reel.wav +25%.*0:10:\\d\\d / 0:3\\d:")
                .endsWith(" \r");
    }

    @Test
    void jsonHasNoNanAndOnlyAscii() {
        Json json = new Json().put("a", new double[] {1.5, Double.NaN}).put("b", List.of(new Json().put("c", "é")));
        assertThat(json.toString()).isEqualToIgnoringWhitespace("{\"a\":[1.5,null],\"b\":[{\"c\":\"\\u00e9\"}]}");
    }

    @Test
    void aFailureOnTheProducingThreadReachesTheCallerAndLeavesNoFile() {
        Recording failing = new Recording() {
            @Override
            public double rate() {
                return 8000;
            }

            @Override
            public int channels() {
                return 1;
            }

            @Override
            public Reader open() {
                return block -> {
                    throw new IOException("the tape snapped");
                };
            }
        };
        OutputOptions options = new OutputOptions();
        options.set("--threads", "2");
        assertThatThrownBy(() -> options.write(folder.resolve("out.wav").toString(), failing, -1, SampleFormat.F32))
                .hasMessage("the tape snapped");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aRenderAsARecordingHoldsWhatItsFileDoes() throws IOException {
        Path in = Sound.write(folder.resolve("in.wav"), 8000, 2, SampleFormat.F32, Sound.noise(70_000));
        OutputOptions options = new OutputOptions();
        try (AudioInput audio = new InputOptions().open(in.toString())) {
            Render render = new Render(audio, options).curve(SpeedCurve.constant(0.9));
            render.to(folder.resolve("direct.wav").toString());
            options.write(folder.resolve("pulled.wav").toString(), render.asRecording(), -1, SampleFormat.F32);
        }
        assertThat(Sound.read(folder.resolve("pulled.wav"))).isEqualTo(Sound.read(folder.resolve("direct.wav")));
    }
}
