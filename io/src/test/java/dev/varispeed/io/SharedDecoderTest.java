package dev.varispeed.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.io.ffmpeg.SharedDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SharedDecoderTest {
    @TempDir
    Path folder;

    /** Reads the files that it is given as a batch, and prints their total length. */
    static final class Reader {
        public static void main(String[] arguments) throws IOException {
            List<Path> files = Arrays.stream(arguments).map(Path::of).toList();
            int samples = 0;
            try (SharedDecoder batch = new SharedDecoder(files)) {
                for (Path file : files) {
                    samples += Sound.of(AudioReader.open(file, batch)).samples.length;
                }
            }
            System.out.println(samples);
        }
    }

    private byte[] encode(String options, String name) throws IOException {
        Sound.write(AudioWriter.builder(48_000, 1), folder.resolve("in.wav"), Sound.music(9001, 1, 24));
        Tools.run(folder, "ffmpeg -i in.wav -metadata title=" + name + " " + options + " " + name);
        return Files.readAllBytes(folder.resolve(name));
    }

    private static String outcome(Path file, SharedDecoder batch) {
        try {
            Sound sound = Sound.of(AudioReader.open(file, batch));
            return List.of(
                            sound.info.format(),
                            sound.info.rate(),
                            sound.info.metadata().tags(),
                            sound.warnings) + " " + sound.samples.length + " " + Arrays.hashCode(sound.samples);
        } catch (IOException refusal) {
            return "refused: " + refusal.getMessage();
        }
    }

    @Test
    @Tag("slow")
    void eachClipIsReadAsItIsAloneAndABadOneFailsAlone() throws IOException {
        byte[] mp3 = encode("-ar 22050", "a.mp3");
        byte[] damaged = mp3.clone();
        Arrays.fill(damaged, 700, 1000, (byte) 0x55);
        List<Path> files = new ArrayList<>();
        for (byte[] clip : List.of(
                mp3,
                encode("-c:a aac", "a.m4a"),
                encode("-c:a alac", "b.m4a"),
                encode("-ac 6", "a.ogg"),
                encode("-c:a pcm_s32be", "a.au"),
                encode("-c:a adpcm_ms", "a.wav"),
                Arrays.copyOf(mp3, mp3.length - 200),
                encode("-ac 2", "a.opus"),
                "not audio".getBytes(UTF_8),
                damaged,
                encode("-c:a pcm_s16le", "b.wav"),
                mp3)) {
            files.add(Files.write(folder.resolve(files.size() + ".clip"), clip));
        }
        List<String> alone = files.stream()
                .map(file -> outcome(file, new SharedDecoder(List.of())))
                .toList();

        try (SharedDecoder batch = new SharedDecoder(files)) {
            assertThat(files.parallelStream().map(file -> outcome(file, batch))).isEqualTo(alone);
        }
        try (SharedDecoder batch = new SharedDecoder(files.subList(0, 8))) {
            assertThat(files.stream().map(file -> outcome(file, batch))).isEqualTo(alone);
        }
        assertThat(alone).filteredOn(outcome -> outcome.startsWith("refused")).hasSize(1);
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void manyClipsTakeOneProcessAndLeaveNoFiles() throws IOException {
        byte[] mp3 = encode("-ac 1", "a.mp3");
        String[] names = new String[20];
        for (int i = 0; i < names.length; i++) {
            names[i] = Files.write(folder.resolve(i + ".mp3"), mp3).toString();
        }
        Path counter = Files.writeString(
                folder.resolve("ffmpeg"), "#!/bin/sh\necho run >>runs\nPATH=${PATH#*:}\nexec ffmpeg \"$@\"\n");
        assertThat(counter.toFile().setExecutable(true)).isTrue();
        Path temporary = Files.createDirectory(folder.resolve("temporary"));
        ProcessBuilder command =
                new ProcessBuilder(Tools.java(Reader.class, List.of("-Djava.io.tmpdir=" + temporary), names));
        command.environment().put("PATH", folder + ":" + System.getenv("PATH"));

        assertThat(command.directory(folder.toFile()).start().inputReader().readLine())
                .isEqualTo(Integer.toString(20 * 9001));
        assertThat(folder.resolve("runs")).hasContent("run");
        assertThat(temporary).isEmptyDirectory();
    }
}
