package dev.varispeed.cli.info;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.varispeed.cli.Cli;
import dev.varispeed.cli.Sound;
import dev.varispeed.io.AudioWriter;
import dev.varispeed.io.Metadata;
import dev.varispeed.io.SampleFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoTest {
    private static final String TITLE = "\"Étude\"\n\u001b[2J\\";

    @TempDir
    Path folder;

    @Test
    void describesAFileAndKeepsItsTextAsText() throws IOException {
        Path file = folder.resolve("100%s.wav");
        Metadata metadata = Metadata.NONE.withChannelMask(0b1011).withTags(List.of(new Metadata.Tag("TITLE", TITLE)));
        try (AudioWriter writer = AudioWriter.builder(8000, 3)
                .format(SampleFormat.S24)
                .metadata(metadata)
                .create(file)) {
            writer.write(new float[3 * 12_000]);
            writer.commit();
        }
        assertThat(Cli.run("info", file).succeeds().out())
                .contains("100%s.wav", "s24", "8000 Hz", "3 FL FR LFE", "12000 frames, 0:00:01.500")
                .doesNotContain("\u001b");
        JsonObject json = Cli.run("info", file, "--json").succeeds().json();
        assertThat(json.get("seconds").getAsDouble()).isEqualTo(1.5);
        assertThat(json.getAsJsonArray("tags")
                        .get(0)
                        .getAsJsonObject()
                        .get("value")
                        .getAsString())
                .isEqualTo(TITLE);
    }

    @Test
    void describesManyFilesAndGoesOnPastABadOne() throws IOException {
        Path one = Sound.write(folder.resolve("one.wav"), 8000, 1, SampleFormat.S16, new double[10]);
        Path two = Sound.write(folder.resolve("two.flac"), 9000, 1, SampleFormat.S16, new double[20]);
        assertThat(Cli.run("info", one, two).succeeds().out())
                .containsSubsequence("one.wav", "8000 Hz", "two.flac", "9000 Hz");

        Cli run = Cli.run("info", one, folder.resolve("absent.wav"), two, "--json");
        run.fails(1, "absent.wav");
        assertThat(run.json().getAsJsonArray("files").asList())
                .extracting(file -> file.getAsJsonObject().get("frames").getAsInt())
                .containsExactly(10, 20);
        assertThat(run.json().getAsJsonArray("failures")).hasSize(1);
    }
}
