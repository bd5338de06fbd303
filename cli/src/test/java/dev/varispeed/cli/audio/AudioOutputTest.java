package dev.varispeed.cli.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.Sound;
import dev.varispeed.io.SampleFormat;
import dev.varispeed.restore.Recording;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AudioOutputTest {
    @TempDir
    Path folder;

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
