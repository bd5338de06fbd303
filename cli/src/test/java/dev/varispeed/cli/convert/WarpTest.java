package dev.varispeed.cli.convert;

import static dev.varispeed.io.SampleFormat.F32;
import static dev.varispeed.io.SampleFormat.S16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.cli.Cli;
import dev.varispeed.cli.Sound;
import dev.varispeed.io.AudioWriter;
import dev.varispeed.io.Metadata;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarpTest {
    @TempDir
    Path folder;

    private Path in;
    private Path out;

    @BeforeEach
    void writeASine() throws IOException {
        in = Sound.write(folder.resolve("in.wav"), 7000, 1, F32, Sound.samples(7000, i -> sine(i / 7000.0)));
        out = folder.resolve("out.wav");
    }

    private static double sine(double seconds) {
        return 0.5 * Math.sin(2 * Math.PI * 313 * seconds);
    }

    private Path curve(String rows) throws IOException {
        return Files.writeString(folder.resolve("curve.csv"), "time,speed,position\n" + rows);
    }

    private Cli warp(Object... options) {
        return Cli.run(Stream.concat(Stream.of("warp", in, out, "--force", "--speed"), Stream.of(options))
                .toArray());
    }

    @Test
    void aConstantSpeedIsReadAsItsDecimal() throws IOException {
        warp("0.7").succeeds();
        assertThat(Sound.read(out)).hasSize(10_000);
        warp("0.7", "--undo").succeeds();
        assertThat(Sound.read(out)).hasSize(4900);
    }

    @ParameterizedTest
    @CsvSource({
        "104%,6731",
        "+4%,6731",
        "-30%,10000",
        "-1200cents,14000",
        "-50cents,7206",
        "12semitones,3500",
        "25/24,6720",
        "1/3,21000"
    })
    void aSpeedMayHaveAUnit(String speed, int frames) throws IOException {
        warp(speed).succeeds();
        assertThat(Sound.read(out)).hasSize(frames);
        // Through picocli too.
        assertThat(warp(speed, "--json").succeeds().json().get("frames").getAsInt())
                .isEqualTo(frames);
    }

    @Test
    void reverseNeedsNoSpeedAndWorksInABatch() throws IOException {
        Cli.run("warp", in, "--out-dir", folder.resolve("back"), "--reverse").succeeds();
        double[] forward = Sound.read(in);
        assertThat(Sound.read(folder.resolve("back/in.wav"))).isEqualTo(Sound.samples(7000, i -> forward[6999 - i]));
        Cli.run("warp", in, out).fails(2, "--speed or --reverse");
    }

    @Test
    void aRampReadsAtTheIntegralOfSpeed() throws IOException {
        warp(curve("0,0.5\n1,1.5\n"), "--rate", "10k").succeeds();
        assertThat(Sound.worstError(Sound.read(out), 1000, 9000, i -> sine(i / 2e4 + i * (double) i / 2e8)))
                .isLessThan(2e-6);
    }

    @Test
    void undoingADropoutLeavesSilence() throws IOException {
        warp(curve("0,1\n0.5,1,0.75\n"), "--undo").succeeds();
        double[] result = Sound.read(out);
        assertThat(result).hasSize(8750);
        assertThat(Sound.worstError(result, 3800, 4950, i -> 0)).isLessThan(1e-6);
        assertThat(Sound.worstError(result, 5600, 8400, i -> sine(i / 7000.0 - 0.25)))
                .isLessThan(2e-6);
    }

    @Test
    void aFlatCurveCopiesWithoutDither() throws IOException {
        Sound.write(in, 8000, 2, S16, Sound.noise(1000));
        warp(curve("0,1\n5,1\n"), "--undo").succeeds();
        assertThat(Sound.read(out)).isEqualTo(Sound.read(in));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3000, 200_000})
    void likeCutsOrPadsToTheOtherFile(int frames) throws IOException {
        Path model = Sound.write(folder.resolve("model.wav"), 8000, 2, S16, new double[2 * frames]);
        warp(2, "--like", model).succeeds();
        assertThat(Sound.info(out).rate()).isEqualTo(8000);
        double[] result = Sound.read(out);
        assertThat(result).hasSize(frames);
        for (int i = 4000; i < frames; i += 97) {
            assertThat(result[i]).isZero();
        }
    }

    @Test
    void cuesAndLoopsFollowTheirSound() throws IOException {
        Metadata marks = Metadata.NONE
                .withTags(List.of(new Metadata.Tag("TITLE", "Reel 7")))
                .withCues(List.of(new Metadata.Cue(6000, 0, "splice", "")))
                .withLoops(List.of(new Metadata.Loop(2000, 8000, 0, 0)));
        try (AudioWriter writer = AudioWriter.builder(8000, 1).metadata(marks).create(in)) {
            writer.write(new float[8000]);
            writer.commit();
        }
        // Half speed for the first second reads 0.5 s; the rest passes at double speed.
        warp(curve("1,0.5\n1,2\n"), "--rate", 16_000).succeeds();
        Metadata moved = Sound.info(out).metadata();
        assertThat(moved.tags()).isEqualTo(marks.tags());
        assertThat(moved.cues()).containsExactly(new Metadata.Cue(18_000, 0, "splice", ""));
        assertThat(moved.loops()).containsExactly(new Metadata.Loop(8000, 20_000, 0, 0));
    }

    @Test
    void aBadSpeedKeepsTheOldOutput() throws IOException {
        Files.writeString(out, "old");
        warp(curve("0,1\n1,0\n")).fails(1, "curve.csv", "line 3");
        warp(curve("0,1\n0.5,1,0.25\n"), "--undo").fails(1, "curve.csv", "backward");
        warp("1,05").fails(1, "1,05", "not a number");
        warp("1/0").fails(2, "1/256");
        warp("fewcents").fails(1, "not a number");
        warp(curve("0,1\n1,2\n"), "--loop").fails(2, "constant");
        warp(0).fails(2, "1/256");
        warp(-1).fails(2, "1/256");
        warp(1, "--rate", 8000, "--like", in).fails(2, "not both");
        assertThat(out).hasContent("old");
    }
}
