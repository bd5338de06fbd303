package dev.varispeed.cli.convert;

import static dev.varispeed.io.SampleFormat.F32;
import static dev.varispeed.io.SampleFormat.F64;
import static dev.varispeed.io.SampleFormat.S16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.varispeed.Filter;
import dev.varispeed.Resampler;
import dev.varispeed.cli.Cli;
import dev.varispeed.cli.Sound;
import dev.varispeed.io.FilterFile;
import dev.varispeed.io.SampleFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertTest {
    @TempDir
    Path folder;

    private Path in;
    private Path out;

    @BeforeEach
    void name() {
        in = folder.resolve("in.wav");
        out = folder.resolve("out.wav");
    }

    private Cli convert(Object... options) {
        return Cli.run(
                Stream.concat(Stream.of("convert", in, out), Stream.of(options)).toArray());
    }

    @ParameterizedTest
    @CsvSource({"1,high,1e-6", "2,best,1e-8", "7,high,1e-6", "9,best,1e-8", "41,fast,3e-5"})
    void eachChannelKeepsItsToneAtTheExactLength(int channels, String quality, double limit) throws IOException {
        Sound.write(in, 10_000, channels, F64, Sound.samples(1000 * channels, i -> tone(i, channels, 10_000)));
        convert("--rate", "31k", "--quality", quality).succeeds();
        double[] result = Sound.read(out);
        assertThat(result).hasSize(3100 * channels);
        assertThat(Sound.worstError(result, 1200 * channels, 1900 * channels, i -> tone(i, channels, 31_000)))
                .isLessThan(limit);
    }

    @Test
    void likelySlipsAreNamed() throws IOException {
        Sound.write(in, 8000, 1, S16, Sound.noise(800));

        assertThat(convert("--rate", 48).err()).contains("write 48k");
        assertThat(Cli.run("warp", in, out, "--speed", "4%", "--force").err()).contains("104% is 4% faster");
        assertThat(Cli.run("convert", folder, out).err()).contains("is a folder", "--out-dir");
    }

    private static double tone(int sample, int channels, double rate) {
        return 0.5 * Math.sin(2 * Math.PI * (100 + 70 * (sample % channels)) * (sample / channels) / rate);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void aLongFileIsTheSameForAnyThreadsAndInABatch(int channels) throws IOException {
        Sound.write(in, 44_100, channels, S16, Sound.noise(14 * 280_000));
        convert("--rate", 48_000, "--threads", 1).succeeds();
        byte[] alone = Files.readAllBytes(out);
        convert("--rate", 48_000, "--threads", 3, "--force").succeeds();
        assertThat(Arrays.mismatch(Files.readAllBytes(out), alone)).isEqualTo(-1);
        Cli.run("convert", in, "--out-dir", folder.resolve("batch"), "--rate", 48_000)
                .succeeds();
        assertThat(Files.mismatch(folder.resolve("batch/in.wav"), out)).isEqualTo(-1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"u8", "s16", "s24", "s32", "f32", "f64", "ulaw", "alaw"})
    void untouchedSamplesStayExactEvenAtFullScaleUnderTheGuard(String name) throws IOException {
        double[] samples = Sound.noise(500);
        samples[7] = -1;
        Sound.write(in, 8000, 1, SampleFormat.parse(name), samples);
        convert("--rate", "8kHz", "--guard").succeeds();
        assertThat(Sound.read(out)).isEqualTo(Sound.read(in));
        assertThat(Sound.info(out).format()).hasToString(name);
    }

    @Test
    void processedSilenceCarriesTriangularDitherUnlessRefused() throws IOException {
        Sound.write(in, 8000, 1, S16, new double[8000]);
        convert("--rate", 16_000).succeeds();
        // Rounded triangular dither is one step off zero a quarter of the time.
        assertThat(Arrays.stream(Sound.read(out))
                        .map(x -> Math.pow(32_768 * x, 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.25, within(0.02));
        convert("--rate", 16_000, "--dither", "none", "--force").succeeds();
        assertThat(Sound.read(out)).containsOnly(0);
    }

    @Test
    void overshootSaturatesAndTheAdvisedGainAvoidsIt() throws IOException {
        Sound.write(in, 44_100, 1, S16, Sound.samples(4410, i -> i / 147 % 2 == 0 ? 1 : -1));
        convert("--rate", 48_000, "--format", "f32").succeeds();
        double[] free = Sound.read(out);
        Cli clipped = convert("--rate", 48_000, "--dither", "none", "--force", "--json")
                .succeeds();
        assertThat(Sound.worstError(Sound.read(out), 0, 4800, i -> Math.max(-1, Math.min(1, free[i]))))
                .isLessThan(4e-5);
        long over = Arrays.stream(free)
                .map(x -> Math.rint(32_768 * x))
                .filter(x -> x > 32_767 || x < -32_768)
                .count();
        assertThat(clipped.json().get("clippedSamples").getAsLong())
                .isPositive()
                .isEqualTo(over);
        assertThat(clipped.err()).contains("out.wav", over + " samples clipped");

        String gain = clipped.err().replaceAll("(?s).*--gain (\\S+) .*", "$1");
        JsonObject lowered = convert("--rate", 48_000, "--gain", gain, "--force", "--json")
                .succeeds()
                .json();
        assertThat(lowered.get("clippedSamples").getAsLong()).isZero();
        assertThat(lowered.get("peakDb").getAsDouble()).isBetween(-0.02, 0.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "tpdf", "shaped"})
    void theGuardLowersTheLevelJustEnough(String dither) throws IOException {
        Sound.write(in, 44_100, 1, F32, Sound.samples(4410, i -> 2 * Math.sin(i / 10.0)));
        JsonObject result = convert("--format", "s16", "--dither", dither, "--gain", "3dB", "--guard", "--json")
                .succeeds()
                .json();
        assertThat(result.get("clippedSamples").getAsLong()).isZero();
        assertThat(result.get("gainDb").getAsDouble()).isBetween(-6.06, -6.02);
    }

    @Test
    void oneNanGivesAWarningAndSpoilsNothingFarFromIt() throws IOException {
        ByteBuffer raw = ByteBuffer.allocate(4 * 4000);
        for (int i = 0; i < 4000; i++) {
            raw.putFloat(i == 500 ? Float.NaN : (float) tone(i, 1, 8000));
        }
        Files.write(in, raw.array());
        Cli run = convert(
                "--rate", 12_000, "--raw-rate", "8k", "--raw-channels", 1, "--raw-format", "f32", "--raw-big-endian");
        assertThat(run.succeeds().err()).hasLineCount(1).contains("warning", "in.wav", "NaN");
        assertThat(Sound.worstError(Sound.read(out), 1200, 5500, i -> tone(i, 1, 12_000)))
                .isLessThan(1e-6);
    }

    @Test
    void aLinearFilterJoinsTheSamplesWithStraightLines() throws IOException {
        Path filter = folder.resolve("linear.json");
        FilterFile.write(filter, Filter.of(1, new double[][] {{0.5, 1}, {0.5, -1}}), false);
        Sound.write(in, 8000, 1, F64, new double[] {0, 0.5, -0.25});
        convert("--rate", 16_000, "--filter", filter).succeeds();
        assertThat(Sound.read(out)).containsExactly(new double[] {0, 0.25, 0.5, 0.125, -0.25, -0.125}, within(1e-12));
    }

    @Test
    void minimumPhaseDoesNotRingBeforeAnImpulse() throws IOException {
        Sound.write(in, 8000, 1, F32, Sound.samples(1000, i -> i == 500 ? 1 : 0));
        convert("--rate", 16_000, "--phase", "minimum").succeeds();
        assertThat(Sound.worstError(Sound.read(out), 0, 990, i -> 0)).isLessThan(1e-5);
        assertThat(Sound.worstError(Sound.read(out), 990, 1050, i -> 0)).isGreaterThan(0.4);
    }

    @Test
    void channelsArePickedAndMixedAsInSox() throws IOException {
        Sound.write(in, 8000, 4, F64, new double[] {0.125, 0.25, 0.5, 0.75});
        convert("--pick", "4,1-2").succeeds();
        assertThat(Sound.read(out)).containsExactly(0.75, 0.125, 0.25);
        convert("--pick", "3,4", "-c", 1, "-r", "8k", "--force").succeeds();
        assertThat(Sound.read(out)).containsExactly(0.625);
        convert("-c", 3, "--force").fails(1, "in.wav", "--pick");
    }

    @Test
    void thePlanIsPrintedButNeverIntoJson() throws IOException {
        Sound.write(in, 44_100, 2, S16, new double[200]);
        String plan = Resampler.builder(44_100, 48_000).build().explain().strip();
        assertThat(convert("-r", "48k", "-c", 1, "--explain").succeeds().out())
                .containsSubsequence(
                        "44100 Hz",
                        "out1 = 0.5 in1 + 0.5 in2",
                        plan.lines().findFirst().orElseThrow(),
                        "dither tpdf");
        Cli run = convert("-r", "48k", "--explain", "--json", "--force").succeeds();
        assertThat(run.json().get("frames").getAsInt()).isEqualTo(109);
        assertThat(run.err()).contains("dither tpdf");
    }

    @Test
    void anEmptyFileStaysEmpty() throws IOException {
        Sound.write(in, 8000, 6, S16, new double[0]);
        convert("--rate", 11_025).succeeds();
        assertThat(Sound.read(out)).isEmpty();
    }

    @Test
    void aFileCanReplaceItselfButOnlyByForce() throws IOException {
        Sound.write(in, 8000, 1, S16, Sound.noise(800));
        Cli.run("convert", in, in, "--rate", 16_000).fails(1, "in.wav", "--force");
        Cli.run("convert", in, in, "--rate", 16_000, "--force").succeeds();
        assertThat(Sound.read(in)).hasSize(1600);
    }

    @Test
    void badInputLeavesNoOutput() throws IOException {
        convert().fails(1, "in.wav", "no such file");
        Files.writeString(in, "These are words, and not a recording of them.");
        convert().fails(1, "in.wav");
        Sound.write(in, 48_000, 1, S16, new double[10]);
        convert("--rate", 2).fails(1, "in.wav", "4096");
        Cli.run("convert", in, folder.resolve("absent/out.wav")).fails(1, "no folder");
        Cli.run("convert", in, folder.resolve("out.mp3")).fails(2, "out.mp3");
        assertThat(folder.toFile().list()).containsExactly("in.wav");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--rate 0|outside",
                "--rate -8000|outside",
                "--rate NaN|not a rate",
                "--rate 1e999|outside",
                "--rate|--rate",
                "--rate 8k --rate 9k|only once",
                "--quality good|fast, high, best",
                "--quality 2:100|passband",
                "--format s99|not a sample format",
                "--type flac --format f32|cannot hold",
                "--gain loud|not a gain",
                "--threads 0|--threads",
                "--raw-rate 8k|--raw-channels",
                "--no-stretch|--filter",
                "--filter f.json --quality best|do not apply",
                "--channels 0|--channels",
                "--pick 0|--pick",
                "--pick 2,|--pick",
                "--pick 3-1|--pick",
                "--gapless|--out-dir",
                "--low-latency --guard|--low-latency",
                "--forse|--force",
                "third.wav|--out-dir"
            })
    void badUsageGetsOneLineAndExitCodeTwo(String options, String message) {
        convert((Object[]) options.split(" ")).fails(2, message);
    }
}
