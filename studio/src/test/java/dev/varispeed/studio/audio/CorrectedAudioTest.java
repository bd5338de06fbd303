package dev.varispeed.studio.audio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.SpeedCurve;
import dev.varispeed.io.AudioReader;
import dev.varispeed.io.AudioWriter;
import dev.varispeed.io.SampleFormat;
import dev.varispeed.studio.WornTone;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrectedAudioTest {
    @TempDir
    Path folder;

    private Path write(float[] samples, int rate, int channels) throws IOException {
        Path file = folder.resolve("audio.wav");
        try (AudioWriter writer =
                AudioWriter.builder(rate, channels).format(SampleFormat.F32).create(file)) {
            writer.write(samples);
            writer.commit();
        }
        return file;
    }

    @ParameterizedTest
    @CsvSource({"44100, 0.02, NaN, NaN", "48000, 0.02, 0.3, 1.9", "16000, 0.3, -0.2, NaN", "48000, 0, NaN, NaN"})
    void piecesJoinIntoWhatOnePassGives(double rate, double depth, double start, double jump) throws IOException {
        // Within the passband, where filters for different ranges of speed agree.
        float[] tone = new float[3 * WornTone.RATE];
        for (int i = 0; i < tone.length; i++) {
            tone[i] = (float) (0.5 * Math.sin(0.3 * i) * Math.pow(Math.sin(Math.PI * i / tone.length), 2));
        }
        Path file = write(tone, WornTone.RATE, 1);
        double[] times = new double[300];
        double[] speeds = new double[times.length];
        double[] positions = new double[times.length];
        Arrays.setAll(times, row -> row / 100.0);
        Arrays.setAll(speeds, row -> 1 + depth * Math.sin(row / 9.0));
        Arrays.fill(positions, Double.NaN);
        positions[0] = start;
        positions[120] = jump;
        SpeedCurve damage = SpeedCurve.of(times, speeds, positions);
        float[] whole = Resampler.builder(WornTone.RATE, rate)
                .curve(damage.inverse())
                .vectorized(false)
                .build()
                .processAll(tone);
        try (AudioStore audio = AudioStore.open(file, folder)) {
            CorrectedAudio corrected = new CorrectedAudio(audio, damage, rate, Quality.HIGH);
            Random random = new Random(1);
            double error = 0;
            for (int first = (int) (0.4 * rate), frames; first < 2.2 * rate; first += frames) {
                frames = 1 + random.nextInt((int) rate / 4);
                float[] piece = new float[frames];
                corrected.read(first, piece, frames);
                for (int i = 0; i < frames; i++) {
                    error = Math.max(error, Math.abs(piece[i] - whole[first + i]));
                }
            }
            assertThat(error).isLessThan(1e-5);
        }
    }

    @Test
    void bothStoresReadAnywhereWithSilenceOutside() throws IOException {

        int frames = 30_000;
        float[] samples = new float[6 * frames];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = i / (float) samples.length;
        }
        Path file = write(samples, 8000, 6);
        try (AudioStore seeking = AudioStore.open(file, folder);
                AudioStore decoded = new DecodedStore(AudioReader.open(file), folder)) {
            for (AudioStore store : new AudioStore[] {seeking, decoded}) {
                for (int first : new int[] {25_000, -20_000, -7, 11_993, 40_000, 3, 3}) {
                    float[] expected = new float[24_000];
                    for (int i = 0; i < expected.length; i++) {
                        int frame = first + i / 2;
                        expected[i] = frame >= 0 && frame < frames ? samples[6 * frame + i % 2] : 0;
                    }
                    float[] read = new float[expected.length];
                    Arrays.fill(read, 9);
                    store.readMonitor(first, read, read.length / 2);
                    assertThat(read).isEqualTo(expected);
                }
            }
        }
        assertThat(folder.toFile().list()).containsExactly("audio.wav");
    }
}
