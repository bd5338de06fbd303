package dev.varispeed.io;

import static dev.varispeed.io.SampleFormat.F32;
import static dev.varispeed.io.SampleFormat.F64;
import static dev.varispeed.io.SampleFormat.S16;
import static dev.varispeed.io.SampleFormat.S32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.SpeedCurve;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionTest {
    @TempDir
    Path folder;

    private Path in;
    private Path out;

    @BeforeEach
    void name() {
        in = folder.resolve("in.wav");
        out = folder.resolve("out.wav");
    }

    private static double tone(int channel, double seconds) {
        return 0.5 * Math.sin(2 * Math.PI * (200 + 130 * channel) * seconds);
    }

    private Conversion tones(int rate, int channels, int frames, Metadata metadata) throws IOException {
        double[] samples = IntStream.range(0, frames * channels)
                .mapToDouble(i -> tone(i % channels, (double) (i / channels) / rate))
                .toArray();
        Sound.write(AudioWriter.builder(rate, channels).format(F64).metadata(metadata), in, samples);
        return Conversion.of(in);
    }

    private Conversion tones(int channels, int mask) throws IOException {
        return tones(12_000, channels, 3000, Metadata.NONE.withChannelMask(mask));
    }

    /** Each row holds an output's gains. */
    private void assertMix(Conversion conversion, int mask, double[]... rows) throws IOException {
        assertThat(conversion.rate(8000).writeTo(out).warnings()).isEmpty();
        Sound mixed = Sound.read(out);
        assertThat(mixed.info.metadata().channelMask()).isEqualTo(mask);
        assertThat(mixed.samples).hasSize(2000 * rows.length);
        for (int i = 500 * rows.length; i < 1500 * rows.length; i++) {
            double[] gains = rows[i % rows.length];
            double seconds = (i / rows.length) / 8000.0;
            double exact = IntStream.range(0, gains.length)
                    .mapToDouble(channel -> gains[channel] * tone(channel, seconds))
                    .sum();
            assertThat(mixed.samples[i]).isCloseTo(exact, within(1e-6));
        }
    }

    private static double[] row(double divisor, double... gains) {
        return Arrays.stream(gains).map(gain -> gain / divisor).toArray();
    }

    @Test
    void monoIsTheMeanAndFromMonoACopy() throws IOException {
        assertMix(tones(3, 0).channels(1), 0, row(3, 1, 1, 1));
        assertMix(tones(1, 0).channels(2), 0, row(1, 1), row(1, 1));
    }

    @Test
    void oneChannelCanBeInvertedAloneOrIntoAMix() throws IOException {
        assertMix(tones(2, 3).invertChannels(1), 3, row(1, 1), row(1, 0, -1));
        assertMix(tones(2, 0).invertChannels(0).pick(1, 0).channels(1), 0, row(2, -1, 1));
    }

    @Test
    void surroundGoesToStereoByItsMask() throws IOException {
        double h = Math.sqrt(0.5);
        assertMix(tones(6, 0).channels(2), 0, row(1 + 2 * h, 1, 0, h, 0, h, 0), row(1 + 2 * h, 0, 1, h, 0, 0, h));
        assertMix(
                tones(8, 0x63F).channels(2),
                3,
                row(1 + 3 * h, 1, 0, h, 0, h, 0, h, 0),
                row(1 + 3 * h, 0, 1, h, 0, 0, h, 0, h));
        // Six channels, but two pairs of surrounds and no centre.
        assertMix(tones(6, 0x633).channels(2), 3, row(1 + 2 * h, 1, 0, h, 0, h, 0), row(1 + 2 * h, 0, 1, 0, h, 0, h));
    }

    @Test
    void aPickKeepsTheLayoutOnlyWhereItIsStillTrue() throws IOException {
        assertMix(tones(6, 0x3F).pick(4, 5), 0x30, row(1, 0, 0, 0, 0, 1), row(1, 0, 0, 0, 0, 0, 1));
        assertMix(tones(6, 0x3F).pick(2, 0), 0, row(1, 0, 0, 1), row(1, 1));
        assertMix(tones(2, 3).pick(1), 0, row(1, 0, 1));
        assertMix(tones(4, 0).pick(3, 1).channels(1), 0, row(2, 0, 1, 0, 1));
    }

    @ParameterizedTest
    @CsvSource({"4,0,2", "8,0,2", "2,3,6", "6,63,4", "6,20531,2"})
    void aMixWithNoStandardMeaningIsRefused(int channels, int mask, int wanted) {
        assertThatThrownBy(() -> tones(channels, mask).channels(wanted).writeTo(out))
                .isInstanceOf(BadFileException.class)
                .hasMessageContainingAll("in.wav", "--pick");
        assertThat(out).doesNotExist();
    }

    @Test
    void pickedSamplesAreExact() throws IOException {
        for (SampleFormat format : List.of(S16, S32)) {
            double[] samples = Sound.music(70_000, 2, format.bits());
            Sound.write(AudioWriter.builder(8000, 2).format(format), in, samples);
            Conversion.of(in).pick(1, 0, 1).writeTo(out);
            double[] expected = IntStream.range(0, 210_000)
                    .mapToDouble(i -> samples[i / 3 * 2 + (i % 3 == 1 ? 0 : 1)])
                    .toArray();
            assertThat(Arrays.mismatch(Sound.read(out).samples, expected)).isEqualTo(-1);
        }
    }

    @Test
    void aMixThatCancelsGetsAWarning() throws IOException {
        double[] opposed = IntStream.range(0, 8000)
                .mapToDouble(i -> (i % 2 == 0 ? 1 : -0.9) * tone(0, (i / 2) / 8000.0))
                .toArray();
        Sound.write(AudioWriter.builder(8000, 2), in, opposed);
        // 0.1 squared against 1 + 0.9 squared.
        assertThat(Conversion.of(in).channels(1).writeTo(out).warnings())
                .singleElement()
                .asString()
                .contains("in.wav", "cancel", "23 dB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"in.wav", "in.flac", "stream"})
    void reversingMirrorsTheFramesAndTheMarks(String name) throws IOException {
        Path file = folder.resolve(name.equals("stream") ? "in.wav" : name);
        double[] samples = Sound.music(70_001, 2, 16);
        Metadata marks = Metadata.NONE.withLoops(List.of(new Metadata.Loop(1, 20_001, 0, 0)));
        Sound.write(AudioWriter.builder(8000, 2).format(S16).metadata(marks), file, samples);
        (name.equals("stream") ? Conversion.of(Files.newInputStream(file), name) : Conversion.of(file))
                .reverse(true)
                .writeTo(out);
        double[] expected = IntStream.range(0, samples.length)
                .mapToDouble(i -> samples[samples.length - 2 - i / 2 * 2 + i % 2])
                .toArray();
        assertThat(Arrays.mismatch(Sound.read(out).samples, expected)).isEqualTo(-1);
        assertThat(Sound.read(out).info.metadata().loops()).containsExactly(new Metadata.Loop(50_000, 70_000, 0, 0));
    }

    @Test
    void theInverseUndoesAReversedWarp() throws IOException {
        SpeedCurve curve = SpeedCurve.of(new double[] {0, 1}, new double[] {0.7, 1.3});
        tones(8000, 1, 8000, Metadata.NONE).curve(curve).reverse(true).writeTo(out);
        Conversion.of(out).curve(curve.inverse()).frames(8000).reverse(true).writeTo(out);
        double[] back = Sound.read(out).samples;
        for (int i = 500; i < 7500; i++) {
            assertThat(back[i]).isCloseTo(tone(0, i / 8000.0), within(3e-6));
        }
    }

    @Test
    void aFractionAsASpeedGivesTheExactLength() throws IOException {
        Conversion conversion = tones(8000, 1, 1000, Metadata.NONE);
        assertThat(conversion
                        .curve(SpeedCurve.constant(1.0 / 3))
                        .writeTo(out)
                        .info()
                        .frames())
                .isEqualTo(3000);
        assertThat(conversion
                        .curve(SpeedCurve.constant(5.0 / 3).inverse())
                        .writeTo(out)
                        .info()
                        .frames())
                .isEqualTo(1667);
    }

    @Test
    void gainPolarityLengthAndMetadataApplyToAStreamToo() throws IOException {
        byte[] file = Sound.bytes(AudioWriter.builder(8000, 1).frames(3), new double[] {0.01, -0.02, 0.03});
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        Conversion.of(new ByteArrayInputStream(file), "bytes")
                .gainDb(20)
                .invert(true)
                .frames(4)
                .metadata(metadata -> metadata.withTimeReference(77))
                .writeTo(written, "result");
        Sound result = Sound.piped(written.toByteArray());
        assertThat(result.samples).containsExactly(new double[] {-0.1, 0.2, -0.3, 0}, within(1e-7));
        assertThat(result.info.metadata().timeReference()).hasValue(77);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 100_000})
    void aStreamIsReadToItsEndWhateverIsKeptOfIt(int frames) throws IOException {
        byte[] file = Sound.bytes(AudioWriter.builder(8000, 1).frames(100_000), new double[100_000]);
        InputStream stream = new ByteArrayInputStream(Arrays.copyOf(file, file.length + 300_000));
        Conversion.of(stream, "pipe").rate(16_000).frames(frames).writeTo(out);
        assertThat(stream.available()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "8000,16000,false,0.5",
        "8000,16000,true,0.025",
        "8000,44100,true,0.025",
        "44100,8000,false,0.5",
        "44100,8000,true,0.025",
        "48000,48000,true,0.025",
        "11025,8000.5,false,0.5"
    })
    void outputFollowsALiveStream(int from, double to, boolean lowLatency, double limitSeconds) throws IOException {
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        double[] heldBack = {0};
        // Whenever a byte is asked for, the pipe might stall there.
        InputStream live = new InputStream() {
            private int sent;

            @Override
            public int read() {
                heldBack[0] = Math.max(heldBack[0], sent / 2.0 / from - heard.size() / 2.0 / to);
                return sent++ < 4 * from ? 0 : -1;
            }
        };
        Conversion.of(live, "microphone")
                .rawInput(from, 1, S16, ByteOrder.LITTLE_ENDIAN)
                .rate(to)
                .container(Container.RAW)
                .lowLatency(lowLatency)
                .threads(1)
                .writeTo(heard, "speaker");
        assertThat(heard.size()).isEqualTo((int) (4 * to));
        assertThat(heldBack[0]).isLessThan(limitSeconds);
    }

    @Test
    void progressRisesToOneAndCancellingKeepsTheOldFile() throws IOException {
        List<Double> shares = new ArrayList<>();
        Conversion conversion = tones(8000, 1, 200_000, Metadata.NONE).progress(shares::add);
        conversion.writeTo(out);
        assertThat(shares).isSorted().startsWith(0.0).endsWith(1.0).hasSizeGreaterThan(3);

        shares.clear();
        Files.writeString(out, "old");
        assertThatThrownBy(() -> conversion.cancelWhen(() -> shares.size() > 1).writeTo(out))
                .isInstanceOf(CancellationException.class);
        assertThat(out).hasContent("old");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void replayGainFollowsTheGainThatTheGuardSettlesOn() throws IOException {
        Metadata tagged = Metadata.NONE.withTags(List.of(new Metadata.Tag("REPLAYGAIN_TRACK_GAIN", "-1.00 dB")));
        Path flac = folder.resolve("out.flac");

        double gainDb =
                tones(8000, 1, 800, tagged).gainDb(12).guard(true).writeTo(flac).gainDb();

        assertThat(gainDb).isCloseTo(6.02, within(0.02));
        String stated = Sound.read(flac).info.metadata().tags().get(0).value();
        assertThat(Double.parseDouble(stated.replace(" dB", ""))).isCloseTo(-1 - gainDb, within(0.006));
    }

    @Test
    void aStreamIsConvertedOnlyOnce() throws IOException {
        Conversion conversion = Conversion.of(new ByteArrayInputStream(new byte[400]), "pipe")
                .rawInput(8000, 1, SampleFormat.S16, ByteOrder.LITTLE_ENDIAN);
        conversion.writeTo(out);

        assertThatThrownBy(() -> conversion.gainDb(-1).writeTo(out))
                .hasMessage("pipe: a stream can be converted only once");
        try (AudioReader kept = AudioReader.open(out)) {
            assertThat(kept.info().frames()).isEqualTo(200);
        }
    }

    @Test
    void aClosedStreamDoesNotPassForOneThatHasEnded() throws IOException {
        AudioStream stream = tones(2, 3).open();
        stream.close();

        assertThatThrownBy(() -> stream.read(new double[64])).hasMessageEndingWith("is closed");
    }

    @Test
    void bFormatIsPickedButNeverMixed() throws IOException {
        Path field = folder.resolve("field.amb");
        Sound.write(AudioWriter.builder(8000, 4), field, new double[400]);

        assertThatThrownBy(() -> Conversion.of(field).channels(1).writeTo(out))
                .hasMessageContainingAll("B-format", "--pick 1");
        assertThat(Conversion.of(field)
                        .pick(0)
                        .channels(2)
                        .writeTo(out)
                        .info()
                        .metadata()
                        .isAmbisonic())
                .isFalse();
    }

    @Test
    void datesSurviveEvenInPlace() throws IOException {
        Conversion conversion = tones(1, 0).rate(8000).keepDates(true);
        Files.setLastModifiedTime(in, FileTime.fromMillis(1_000_000_000_000L));
        conversion.writeTo(in);
        assertThat(Files.getLastModifiedTime(in).toMillis()).isEqualTo(1_000_000_000_000L);
        assertThat(Sound.read(in).info.rate()).isEqualTo(8000);
    }

    @Test
    void anOpenConversionGivesWhatItsFileHolds() throws IOException {
        Conversion conversion = tones(2, 0).rate(8000).gainDb(-3).format(F32);
        conversion.writeTo(out);
        Path pulled = folder.resolve("pulled.wav");
        Conversion.of(conversion::open, "tones").format(F32).writeTo(pulled);
        assertThat(Sound.read(pulled).samples).isEqualTo(Sound.read(out).samples);
    }

    @Test
    void settingsOutOfRangeAreRefusedAtOnce() {
        Conversion conversion = Conversion.of(in);
        assertThatThrownBy(() -> conversion.rate(Double.NaN)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> conversion.pick(-1)).hasMessageContaining("channel -1");
        assertThatThrownBy(() -> conversion.threads(0)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> tones(2, 0).pick(2).writeTo(out)).hasMessageContaining("channel 3 of 2");
    }
}
