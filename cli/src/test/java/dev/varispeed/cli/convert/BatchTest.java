package dev.varispeed.cli.convert;

import static dev.varispeed.io.SampleFormat.S16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.cli.Cli;
import dev.varispeed.cli.Sound;
import dev.varispeed.io.Container;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
    @TempDir
    Path folder;

    private Path at(String name) {
        return folder.resolve(name);
    }

    private Path clip(String name) throws IOException {
        Files.createDirectories(at(name).getParent());
        return Sound.write(at(name), 8000, 1, S16, Sound.noise(800));
    }

    @Test
    void keepsTheTreeGoesOnPastABadFileAndResumes() throws IOException {
        clip("in/a.wav");
        clip("in/side b/take 1.WAV");
        Files.writeString(at("in/bad.wav"), "This was never audio, whatever its name says.");
        Files.writeString(at("in/notes.txt"), "notes");
        Files.writeString(at("in/._a.wav"), "a resource fork");
        Object[] command = {"convert", at("in"), "--out-dir", at("in/out"), "--rate", "16k"};
        Cli first = Cli.run(command);
        first.fails(1, "bad.wav");
        assertThat(first.out()).contains("2 converted, 0 already there, 1 failed, 1 ignored");
        assertThat(Sound.read(at("in/out/side b/take 1.WAV"))).hasSize(1600);

        clip("in/bad.wav");
        Files.writeString(at("in/out/a.wav"), "finished");
        assertThat(Cli.run(command).succeeds().out()).contains("1 converted, 2 already there, 0 failed");
        assertThat(at("in/out/a.wav")).hasContent("finished");
    }

    @Test
    void filesOfOneNameInDifferentFoldersStayApart() throws IOException {
        Cli.run("convert", clip("x/a.wav"), clip("y/a.wav"), "--out-dir", at("out"), "--type", "flac")
                .succeeds();
        assertThat(Sound.info(at("out/x/a.flac")).container()).isEqualTo(Container.FLAC);
        assertThat(at("out/y/a.flac")).exists();
    }

    @Test
    void twoInputsNeverShareAnOutput() throws IOException {
        Path kept = clip("in/a.wav");
        Sound.write(at("in/a.aiff"), 8000, 1, S16, new double[10]);
        Cli run = Cli.run("convert", at("in"), "--out-dir", at("in"), "--type", "wav", "--force", "--json");
        run.fails(1, "a.aiff", "also that of");
        assertThat(run.json().getAsJsonArray("failures")).hasSize(1);
        assertThat(Sound.read(kept)).hasSize(800);
    }

    @Test
    void inputsAreNotReplacedWithoutForce() throws IOException {
        Cli.run("convert", clip("a.wav"), "--out-dir", folder, "--rate", "16k").fails(1, "replace itself");
        assertThat(Sound.info(at("a.wav")).rate()).isEqualTo(8000);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aNameInAnotherEncodingDoesNotStopTheRest() throws Exception {
        clip("in/a.wav");
        new ProcessBuilder("sh", "-c", "cp a.wav \"$(printf '\\351tude.wav')\"")
                .directory(at("in").toFile())
                .start()
                .waitFor();
        Cli.run("convert", at("in"), "--out-dir", at("out"), "--type", "aiff").fails(1, "tude.wav", "encoding");
        assertThat(at("out/a.aiff")).exists();
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aLinkBackUpTheTreeIsNoFailure() throws IOException {
        Files.move(clip("in/side/a.wav"), at("in/side/a.webm"));
        Files.createSymbolicLink(at("in/side/up"), at("in"));
        assertThat(Cli.run("convert", at("in"), "--out-dir", at("out"))
                        .succeeds()
                        .out())
                .contains("1 converted, 0 already there, 0 failed");
    }

    @Test
    void gaplessLengthsAddUpAndDatesAreKept() throws IOException {
        for (String name : List.of("9", "10", "11")) {
            Files.setLastModifiedTime(clip("in/" + name + ".wav"), FileTime.fromMillis(1_000_000_000_000L));
        }
        Cli.run("convert", at("in"), "--out-dir", at("out"), "-r", 11_025, "--gapless", "--keep-dates")
                .succeeds();
        // Each 800 frames are 1,102.5.
        assertThat(Sound.read(at("out/9.wav"))).hasSize(1103);
        assertThat(Sound.read(at("out/10.wav"))).hasSize(1102);
        assertThat(Sound.read(at("out/11.wav"))).hasSize(1103);
        assertThat(Files.getLastModifiedTime(at("out/10.wav")).toMillis()).isEqualTo(1_000_000_000_000L);
    }

    @Test
    void nothingToDoIsAnError() {
        Cli.run("convert", folder, "--out-dir", at("out")).fails(1, "no audio files");
        Cli.run("convert", at("absent"), "--out-dir", at("out")).fails(1, "absent", "no such file");
        Cli.run("convert", "-", "--out-dir", at("out")).fails(2, "standard input");
    }
}
