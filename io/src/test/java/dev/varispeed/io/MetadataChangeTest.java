package dev.varispeed.io;

import static dev.varispeed.io.Riff.chunk;
import static dev.varispeed.io.Riff.little;
import static dev.varispeed.io.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.io.Metadata.Cue;
import dev.varispeed.io.Metadata.Loop;
import dev.varispeed.io.Metadata.Tag;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every field that depends on the audio is corrected, or removed with a warning. */
class MetadataChangeTest {
    private static final List<Tag> REPLAY_GAIN = List.of(
            new Tag("REPLAYGAIN_TRACK_GAIN", "+2.50 dB"),
            new Tag("REPLAYGAIN_TRACK_PEAK", "0.25"),
            new Tag("REPLAYGAIN_ALBUM_GAIN", "-1 dB"),
            new Tag("REPLAYGAIN_ALBUM_PEAK", "0.4"),
            new Tag("R128_TRACK_GAIN", "-256"));

    @TempDir
    Path folder;

    private Metadata with(Object... chunks) throws IOException {
        return Copy.metadataOf(folder, wav(Specimens.STEREO, little(chunks), Specimens.DATA));
    }

    private Copy written(Metadata metadata, double rate, int channels, int frames) throws IOException {
        return Copy.of(folder.resolve("out.wav"), metadata, rate, channels, frames);
    }

    private Copy at96k24(Metadata metadata) throws IOException {
        AudioWriter.Builder settings =
                AudioWriter.builder(96_000, 2).format(SampleFormat.S24).frames(9600);
        return Copy.of(
                folder.resolve("out.wav"), settings.metadata(metadata.resampled(48_000, 96_000)), new double[2 * 9600]);
    }

    private Copy atDoubleSpeed(Metadata metadata) throws IOException {
        return written(metadata.moved(48_000, 48_000, frame -> frame / 2), 48_000, 2, 2400);
    }

    private static short[] loudness(Copy copy) {
        short[] values = new short[5];
        copy.chunk("bext").position(412).asShortBuffer().get(values);
        return values;
    }

    @Test
    void everyCountInIxmlFollowsTheRate() throws IOException {
        Copy copy = at96k24(with(Specimens.bext(), Specimens.ixml(), Specimens.xmp(), Specimens.cart()));

        // Twice 2,191,661,476 is 2^32 + 88,355,656.
        assertThat(copy.chunk("bext").getLong(338)).isEqualTo(4_383_322_952L);
        assertThat(copy.text("iXML"))
                .contains(
                        "FILE_SAMPLE_RATE>96000<",
                        "DEPTH> 24 <",
                        "DIGITIZER_SAMPLE_RATE>48048<",
                        "TIMESTAMP_SAMPLE_RATE>96096<",
                        "MIDNIGHT_HI>0000000001<",
                        "MIDNIGHT_LO>88355656<",
                        "<BWF_TIME_REFERENCE_HIGH>1</BWF_TIME_REFERENCE_HIGH><BWF_TIME_REFERENCE_LOW>88355656<",
                        "SYNC_POINT_LOW>600<",
                        "DURATION>200<",
                        "LOW>88359656</SYNC_POINT_LOW>\n<SYNC_POINT_HIGH>1<",
                        "Size</NAME><VALUE>3<");
        assertThat(copy.text("_PMX")).contains("Rate=\"96000\"", ">24Int<", ">4383322952<", "xmpDM:Tracks");
        assertThat(copy.chunk("cart").slice(680, 20))
                .isEqualTo(ByteBuffer.wrap(little(1 << 23, "SEG1", 8000, "INT1", -1)));
        assertThat(copy.warnings).isEmpty();
    }

    @Test
    void aTimeStampAtAnotherRateIsReadAtTheFilesRate() throws IOException {
        String stamp = "<TIMESTAMP_SAMPLE_RATE>96000</TIMESTAMP_SAMPLE_RATE>"
                + "<TIMESTAMP_SAMPLE_SINCE_MIDNIGHT_LO>1000</TIMESTAMP_SAMPLE_SINCE_MIDNIGHT_LO>";
        Metadata metadata = with(chunk("iXML", stamp));

        assertThat(metadata.timeReference()).hasValue(500);
        assertThat(written(metadata.withTimeReference(700), 48_000, 2, 4800).text("iXML"))
                .contains("LO>1400<");
    }

    @Test
    void aSyncPointThatIsCutOffIsRemovedAndAnAbsoluteOneKeepsItsTime() throws IOException {
        Copy copy = written(
                with(Specimens.bext(), Specimens.ixml()).moved(48_000, 48_000, frame -> frame - 1000), 48_000, 2, 3800);

        assertThat(copy.text("iXML"))
                .contains("POINT_COUNT>1<", "SYNC_POINT_LOW>2191663476<", "MIDNIGHT_LO>2191662476<")
                .doesNotContain("RELATIVE");
        assertThat(copy.warnings).singleElement().asString().contains("sync points");
    }

    @Test
    void theCodingHistoryGainsALineOnlyWhenTheAudioChanges() throws IOException {
        Metadata source = with(Specimens.bext(), Specimens.ixml());
        AudioWriter.Builder settings =
                AudioWriter.builder(44_100, 1).format(SampleFormat.S16).dither(Dither.TPDF);
        Metadata changed =
                source.mixed(1, 0).resampled(48_000, 44_100).amplified(-1.5).processed("de-essed, twice");
        String line =
                "A=PCM,F=44100,W=16,M=mono,T=Varispeed: mixed from 2 to 1 channel; resampled from 48000 Hz; gain -1.5 dB; de-essed; twice; TPDF dither";

        Copy copy = Copy.of(folder.resolve("a.wav"), settings.metadata(changed), new double[4410]);

        assertThat(copy.text("bext").substring(602).replace("\0", ""))
                .isEqualTo("A=PCM,F=48000,W=16,M=stereo,T=Recorder\r\n" + line + "\r\n");
        assertThat(copy.text("iXML")).contains("A=PCM\r\n" + line + "<");
        assertThat(written(source.resampled(48_000, 48_000).amplified(0).picked(0, 1), 48_000, 2, 4800).bytes)
                .containsSequence(Specimens.bext())
                .containsSequence(Specimens.ixml());
    }

    @Test
    void loudnessFollowsGain() throws IOException {
        Copy copy = written(
                with(Specimens.bext(), Specimens.ixml(), Specimens.adm()).amplified(-6.25), 48_000, 2, 4800);

        assertThat(loudness(copy)).containsExactly(-2925, 700, -775, -2425, 0x7FFF);
        assertThat(copy.text("iXML")).contains("VALUE>-29.25<", "RANGE>7<", "LEVEL>-7.75<");
        assertThat(copy.text("axml")).contains("Loudness>-29.25<");
        assertThat(copy.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.aiff", "a.flac"})
    void replayGainFollowsGainAndItsPeakIsMeasured(String name) throws IOException {
        Metadata metadata =
                with().withTags(REPLAY_GAIN).resampled(48_000, 44_100).amplified(20 * Math.log10(2));

        Copy copy = Copy.of(
                folder.resolve(name), AudioWriter.builder(44_100, 2).metadata(metadata), new double[] {0, -0.53125});

        assertThat(copy.metadata.tags())
                .extracting(Tag::value)
                .containsExactly("-3.52 dB", "0.53125000", "-7.02 dB", "0.80000000", "-1797");
        assertThat(copy.warnings).isEmpty();
    }

    @Test
    void aStreamLosesThePeaksThatItCannotMeasure() throws IOException {
        Metadata metadata = with().withTags(REPLAY_GAIN).resampled(48_000, 44_100);
        try (AudioWriter writer =
                AudioWriter.builder(44_100, 2).metadata(metadata).create(OutputStream.nullOutputStream(), "pipe")) {
            assertThat(writer.info().metadata().tags())
                    .containsExactly(REPLAY_GAIN.get(0), REPLAY_GAIN.get(2), REPLAY_GAIN.get(4));
            assertThat(writer.warnings()).singleElement().asString().contains("ReplayGain's peaks");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.aiff", "a.flac"})
    void heavyClippingRemovesLoudnessAfterTheHeaderWasWritten(String name) throws IOException {
        Metadata metadata =
                with(Specimens.bext(), Specimens.ixml()).withTags(REPLAY_GAIN).amplified(20);
        AudioWriter.Builder settings =
                AudioWriter.builder(48_000, 2).format(SampleFormat.S16).metadata(metadata);

        Copy copy = Copy.of(folder.resolve(name), settings, new double[] {0.5, -2.5});

        assertThat(Sound.read(folder.resolve(name)).samples).containsExactly(0.5, -1);
        assertThat(copy.metadata.tags()).isEmpty();
        assertThat(new String(copy.bytes, StandardCharsets.ISO_8859_1)).doesNotContain("LOUDNESS_VALUE");
        assertThat(copy.warnings).singleElement().asString().contains("ReplayGain", "bext's loudness");
    }

    @Test
    void loudnessThatCannotBeWorkedOutIsRemoved() throws IOException {
        Metadata source = with(Specimens.bext()).withTags(REPLAY_GAIN);

        for (Copy copy : List.of(
                written(source.mixed(1, 0), 48_000, 1, 4800),
                written(source.resampled(48_000, 8000), 8000, 2, 800),
                atDoubleSpeed(source),
                written(source, 48_000, 2, 1000))) {
            assertThat(loudness(copy)).containsOnly(0x7FFF);
            assertThat(copy.metadata.tags()).isEmpty();
            assertThat(copy.warnings).singleElement().asString().contains("ReplayGain", "bext's loudness");
        }
    }

    @Test
    void trackNamesFollowTheirChannels() throws IOException {
        Metadata source = with(Specimens.bext(), Specimens.ixml());
        Copy second = written(source.picked(1), 48_000, 1, 4800);
        Copy mix = written(source.mixed(1, 0), 48_000, 1, 4800);

        assertThat(second.text("iXML"))
                .contains("TRACK_COUNT>1<", "4</CHANNEL_INDEX><INTERLEAVE_INDEX>1</INTERLEAVE_INDEX><NAME>Lav")
                .doesNotContain("Boom");
        assertThat(second.text("bext")).startsWith("sTAKE=3\r\nsTRK4=Lav\r\nsNOTE=\r\n\0");
        assertThat(mix.text("iXML") + mix.text("bext")).doesNotContain("Boom", "Lav", "TRACK_LIST");
        assertThat(mix.warnings).singleElement().asString().contains("track names");
    }

    @Test
    void theMaskFollowsAPickWhereItCan() throws IOException {
        Metadata surround = Copy.metadataOf(
                folder, wav(Specimens.extensible(6, 16, 16, 0x60F, Specimens.PCM_GUID), Specimens.DATA));

        assertThat(surround.picked(0, 1, 4, 5).channelMask()).isEqualTo(0x603);
        assertThat(surround.picked(0, 2, 1).channelMask()).isZero();
        assertThat(surround.picked(0, 0).channelMask()).isZero();
        assertThatThrownBy(() -> surround.picked(6)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void admFollowsRateDepthSpeedAndOrder() throws IOException {
        Metadata source = with(Specimens.adm());

        assertThat(at96k24(source).text("axml")).contains("sampleRate = '96000' bitDepth=\"24\"", "01920S48000");
        assertThat(atDoubleSpeed(source).text("axml"))
                .contains(
                        "start=\"10:00:00.00000\" end=\"10:00:00.05000\"",
                        "00.00000\" duration=\"00:00:00.05000\"",
                        "rtime=\"00:00:00.00000\" duration=\"00:00:00.02000\"",
                        "rtime=\"00:00:00.02000\" duration=\"00:00:00.03000\"",
                        "Length=\"0.00500\"");
        ByteBuffer swapped = written(source.picked(1, 0), 48_000, 2, 4800).chunk("chna");
        assertThat(new int[] {swapped.getShort(4), swapped.getShort(44)}).containsExactly(2, 1);
        for (Copy copy :
                List.of(written(source.picked(0), 48_000, 1, 4800), written(source.reversed(4800), 48_000, 2, 4800))) {
            assertThat(copy.text("axml")).isEqualTo("<ebuCoreMain><isrc>AAXXX2400001</isrc></ebuCoreMain>");
            assertThat(copy.chunk("chna")).isNull();
            assertThat(copy.warnings).singleElement().asString().contains("ADM");
        }
    }

    @Test
    void guanoKeepsTheAnimalsOwnTime() throws IOException {
        Metadata source = with(Specimens.guano());

        assertThat(at96k24(source).text("guan"))
                .contains("Samplerate:  960000\nTE: 10\nLength: 0.010\n", "PET|Samplerate: 7", "10.0 20.0");
        assertThat(atDoubleSpeed(source).text("guan"))
                .contains("Samplerate:  240000\nTE: 5\nLength: 0.010\nFilter HP: 20.0\n");
        assertThat(written(source.moved(48_000, 48_000, frame -> frame / 1.5), 48_000, 2, 3200)
                        .text("guan"))
                .contains("Samplerate:  480000\nTE: 10\nLength: 0.007\nFilter HP: 30.0\n");
        assertThat(written(source.moved(48_000, 48_000, frame -> frame + 48_000), 48_000, 2, 52_800)
                        .text("guan"))
                .contains("03:58:00.900000+04:00", "Length: 0.110");
    }

    @Test
    void tempoPitchAndTimesFollowSpeed() throws IOException {
        List<Tag> tags = List.of(
                new Tag("BPM", "120"),
                new Tag("KEY", "Am"),
                new Tag("CHAPTER001", "00:01:01.000"),
                new Tag("CHAPTER001NAME", "1:00"),
                new Tag("CUESHEET", "INDEX 01 02:01:03"),
                new Tag("LYRICS", "[00:03.00]la"),
                new Tag("ACCURATERIPCRC", "1"));

        Copy copy = atDoubleSpeed(with(Specimens.acid(), Specimens.sampler(), Specimens.ixml(), Specimens.xmp())
                .withTags(tags));

        assertThat(copy.metadata.tags())
                .extracting(Tag::value)
                .containsExactly("240", "00:00:30.500", "1:00", "INDEX 01 01:00:39", "[00:01.50]la");
        assertThat(copy.chunk("acid").getFloat(20)).isEqualTo(240);
        assertThat(copy.chunk("acid").getShort(4)).isEqualTo((short) 72);
        assertThat(copy.chunk("smpl"))
                .isEqualTo(ByteBuffer.wrap(little(71, 94, 20_833, 72, 1 << 30, 0, 0, 1, 0, 7, 0, 600, 1799, 0, 0)));
        assertThat(copy.chunk("inst").slice(0, 2)).isEqualTo(ByteBuffer.wrap(new byte[] {72, -25}));
        assertThat(copy.text("iXML")).contains("Tempo</NAME><VALUE>240.000<");
        assertThat(copy.warnings)
                .singleElement()
                .asString()
                .contains("KEY", "XMP's markers", "checksums", "sampler's own data");
    }

    @Test
    void aLoopThatIsStretchedByAFrameIsRetuned() throws IOException {
        Copy copy =
                written(with(Specimens.sampler()).moved(48_000, 48_000, frame -> frame * 2401 / 2400), 48_000, 2, 4802);

        assertThat(copy.chunk("smpl").getInt(16) * 0x1p-32 * 100).isCloseTo(25 - 0.7212, within(1e-3));
    }

    @Test
    void reverseMirrorsCuesAndLoops() throws IOException {
        Metadata source = with(Specimens.ixml())
                .withCues(List.of(new Cue(100, 0, "a", ""), new Cue(200, 50, "b", "")))
                .withLoops(List.of(new Loop(1000, 3000, 0, 0)))
                .withTags(List.of(new Tag("LOOPSTART", "10"), new Tag("LOOPLENGTH", "90")));

        Copy copy = written(source.reversed(4800), 48_000, 2, 4800);

        assertThat(copy.metadata.cues()).containsExactly(new Cue(4550, 50, "b", ""), new Cue(4700, 0, "a", ""));
        assertThat(copy.metadata.loops()).containsExactly(new Loop(1800, 3800, 0, 0));
        assertThat(copy.metadata.tags()).extracting(Tag::value).containsExactly("4700", "90");
        assertThat(copy.text("iXML"))
                .contains("SYNC_POINT_LOW>4400<", "SYNC_POINT_LOW>2191664276<", "MIDNIGHT_LO>2191661476<");
    }

    @Test
    void aConversionTellsTheMetadataEachOfItsSteps() throws IOException {
        Path in = Files.write(folder.resolve("in.wav"), wav(Specimens.STEREO, Specimens.bext(), Specimens.DATA));

        Conversion.of(in).reverse(true).pick(1).rate(44_100).gainDb(-3).writeTo(folder.resolve("out.wav"));

        assertThat(Files.readString(folder.resolve("out.wav"), StandardCharsets.ISO_8859_1))
                .contains(
                        "T=Varispeed: reversed; picked channels 2; resampled from 48000 Hz; gain -3 dB; TPDF dither\r\n");
    }

    @Property(seed = "3285", tries = 60)
    void cuesGoUpAndComeBackDownUnmoved(
            @ForAll @IntRange(max = 1 << 30) int frame, @ForAll @IntRange(min = 44_100, max = 384_000) int rate) {
        Metadata source =
                Metadata.NONE.withCues(List.of(new Cue(frame, 77, "", ""))).withTimeReference(3L * frame);

        Metadata back = source.resampled(44_100, rate)
                .reversed(1L << 40)
                .reversed(1L << 40)
                .resampled(rate, 44_100);

        assertThat(back.cues()).isEqualTo(source.cues());
        assertThat(back.timeReference()).hasValue(3L * frame);
    }
}
