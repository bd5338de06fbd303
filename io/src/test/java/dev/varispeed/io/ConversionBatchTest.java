package dev.varispeed.io;

import static dev.varispeed.io.SampleFormat.F32;
import static dev.varispeed.io.SampleFormat.S16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConversionBatchTest {
    private static final List<String> TRACKS = List.of("9.wav", "010.wav", "11.wav", "b 2.wav", "B 10.wav");

    @TempDir
    Path folder;

    private final List<ConversionResult> results = new ArrayList<>();

    private void track(String name, int rate, double[] samples) throws IOException {
        Path file = folder.resolve("in").resolve(name);
        Files.createDirectories(file.getParent());
        Sound.write(AudioWriter.builder(rate, 1), file, samples);
    }

    private ConversionBatch batch() {
        return ConversionBatch.of(List.of(folder.resolve("in")), folder.resolve("out"))
                .onResult(results::add);
    }

    private Path out(String name) {
        return folder.resolve("out").resolve(name);
    }

    private static double chord(double seconds) {
        return 0.4 * Math.cos(2 * Math.PI * 220 * seconds) + 0.2 * Math.cos(2 * Math.PI * 1000 * seconds);
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void noFileGetsAContainerThatItsNameBelies(boolean gapless) throws IOException {
        track("a.wav", 8000, new double[100]);

        assertThat(batch().gapless(gapless)
                        .convert(each -> each.container(Container.FLAC))
                        .failures())
                .singleElement()
                .satisfies(failure -> assertThat(failure.cause()).hasMessageContaining("container on the batch"));
        assertThat(out("a.wav")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void whatAListenerThrowsReachesTheCaller(boolean gapless) throws IOException {
        track("a.wav", 8000, new double[100]);
        ConversionBatch batch = batch().gapless(gapless).onResult(result -> {
            throw new IllegalStateException("full");
        });

        assertThatThrownBy(() -> batch.convert(each -> each.rate(16_000))).hasMessage("full");
    }

    /** Four seconds at 24 kHz, with one track of a single frame and one of none. */
    private void album(String prefix, long seed) throws IOException {
        int first = 1000 + new Random(seed).nextInt(20_000);
        int[] cuts = {0, first, first + 1, first + 1, 90_001, 96_000};
        for (int i = 0; i < TRACKS.size(); i++) {
            double[] samples = new double[cuts[i + 1] - cuts[i]];
            int start = cuts[i];
            Arrays.setAll(samples, frame -> chord((start + frame) / 24_000.0));
            track(prefix + TRACKS.get(i), 24_000, samples);
        }
    }

    private double[] joined(String prefix) throws IOException {
        DoubleStream all = DoubleStream.empty();
        for (String name : TRACKS) {
            all = DoubleStream.concat(all, Arrays.stream(Sound.read(out(prefix + name)).samples));
        }
        return all.toArray();
    }

    @ParameterizedTest
    @CsvSource({"11025,1", "44100,4", "7999.5,2"})
    void eachFolderIsOneSignal(double rate, int threads) throws IOException {
        album("a/", 1);
        album("b/", 2);

        BatchResult result = batch().gapless(true).threads(threads).convert(track -> track.rate(rate));

        assertThat(result).isEqualTo(new BatchResult(10, 0, 0, List.of()));
        for (String prefix : List.of("a/", "b/")) {
            double[] samples = joined(prefix);
            assertThat(samples).hasSize((int) (4 * rate));
            double worst = 0;
            for (int i = 500; i < samples.length - 500; i++) {
                worst = Math.max(worst, Math.abs(samples[i] - chord(i / rate)));
            }
            assertThat(worst).isLessThan(1e-6);
        }
    }

    @Test
    void anInterruptedAlbumResumesToTheSameBytes() throws IOException {
        album("", 3);
        ConversionBatch batch = batch().gapless(true);
        batch.convert(track -> track.rate(16_000).format(S16).gainDb(9).guard(true));
        double[] unbroken = joined("");
        assertThat(results)
                .extracting(ConversionResult::gainDb)
                .containsOnly(results.get(0).gainDb());
        assertThat(results).extracting(ConversionResult::clippedSamples).containsOnly(0L);
        for (String name : TRACKS) {
            Files.delete(out(name));
        }

        results.clear();
        assertThatThrownBy(() -> batch.cancelWhen(() -> results.size() == 2)
                        .convert(track ->
                                track.rate(16_000).format(S16).gainDb(9).guard(true)))
                .isInstanceOf(CancellationException.class);
        assertThat(out("").toFile().list()).hasSize(2);
        BatchResult resumed = batch.threads(1)
                .convert(track -> track.rate(16_000).format(S16).gainDb(9).guard(true));

        assertThat(resumed).isEqualTo(new BatchResult(3, 2, 0, List.of()));
        assertThat(Arrays.mismatch(joined(""), unbroken)).isEqualTo(-1);
    }

    @Test
    void aBadTrackFailsAloneAndAChangeOfRateIsNoted() throws IOException {
        for (String name : List.of("1.wav", "3.wav", "5.wav", "7.wav")) {
            track(name, 8000, new double[800]);
        }
        Files.writeString(folder.resolve("in/2.wav"), "This was never audio, whatever its name says.");
        Path damaged = folder.resolve("in/4.flac");
        Sound.write(AudioWriter.builder(8000, 1).format(S16), damaged, Sound.music(20_000, 1, 16));
        byte[] bytes = Files.readAllBytes(damaged);
        bytes[bytes.length - 3000] ^= 1;
        Files.write(damaged, bytes);
        // Its output cannot be written.
        track("6.wav", 8000, new double[100_000]);
        Files.createDirectories(out("6.wav"));
        track("8.wav", 4000, new double[400]);

        BatchResult result = batch().gapless(true).convert(track -> track.rate(16_000));

        assertThat(result.failures())
                .extracting(failure -> failure.input().getFileName().toString())
                .containsExactly("2.wav", "4.flac", "6.wav");
        assertThat(results)
                .extracting(written -> written.info().frames())
                .containsExactly(1600L, 1600L, 1600L, 1600L, 1600L);
        assertThat(results.get(4).warnings()).singleElement().asString().contains("8.wav", "not joined");
    }

    @Test
    void progressRisesToOneAndOutputsAreTheSameOnAnyThreads() throws IOException {
        album("", 4);
        List<Double> shares = new ArrayList<>();
        batch().threads(3)
                .progress(shares::add)
                .convert(track -> track.rate(16_000).format(F32));
        double[] parallel = joined("");
        batch().threads(1).replace(true).convert(track -> track.rate(16_000).format(F32));

        assertThat(shares).isSorted();
        assertThat(shares.get(shares.size() - 1)).isGreaterThan(0.999999);
        assertThat(Arrays.mismatch(joined(""), parallel)).isEqualTo(-1);
    }

    @Test
    void aJobOfYourOwnFailsAlone() throws IOException {
        track("a.wav", 8000, new double[1]);
        track("b.wav", 8000, new double[1]);

        BatchResult result = batch().container(Container.FLAC).forEach((input, output, threads) -> {
            if (input.endsWith("a.wav")) {
                throw new IOException("the tape snapped");
            }
            Conversion.of(input).writeTo(output);
        });

        assertThat(result.converted()).isOne();
        assertThat(result.failures().get(0).cause()).hasMessageEndingWith("a.wav: the tape snapped");
        assertThat(out("b.flac")).exists();
    }
}
