package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.io.Metadata.Cue;
import dev.varispeed.io.Metadata.Loop;
import dev.varispeed.io.Metadata.Tag;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataTest {
    @TempDir
    Path folder;

    private Metadata in(byte[] file) throws IOException {
        return Sound.read(Files.write(folder.resolve("in"), file)).info.metadata();
    }

    private Metadata through(String name, Metadata metadata, int channels) throws IOException {
        AudioWriter.Builder settings = AudioWriter.builder(48_000, channels).format(SampleFormat.S24);
        Sound.write(settings.metadata(metadata).frames(1000), folder.resolve(name), new double[1000 * channels]);
        return Sound.read(folder.resolve(name)).info.metadata();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.rifx", "a.rf64", "a.aiff", "a.flac"})
    void aBroadcastFileLosesNothingOnItsWayThrough(String name) throws IOException {
        Metadata metadata = through("back.wav", through(name, in(Riff.broadcast()), 2), 2);

        assertThat(metadata.tags())
                .containsExactlyInAnyOrder(
                        new Tag("TITLE", "\u00c9tude"), new Tag("ARTIST", "Quartet"), new Tag("REEL", "R 17"));
        assertThat(metadata.cues()).containsExactly(new Cue(100, 0, "Slate", ""), new Cue(600, 0, "Door", ""));
        assertThat(metadata.loops()).containsExactly(new Loop(200, 400, 1, 0));
        assertThat(metadata.timeReference()).hasValue(3_456_000_000L);
        assertThat(Files.readString(folder.resolve("back.wav"), StandardCharsets.ISO_8859_1))
                .contains("Take 3", "A=PCM,F=48000\r\n", "<NOTE>caf\u00c3\u00a9<", "<AUDIO_BIT_DEPTH>24<")
                .contains("image/png\0\3front\0not really PNG")
                .contains(new String(Riff.little(20_833, 64), StandardCharsets.ISO_8859_1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.aiff", "a.flac"})
    void ffprobeSeesTagsAndLayout(String name) throws IOException {
        List<Tag> tags = List.of(new Tag("title", "\u5f26 = \"1\""), new Tag("Reel", "17"));

        Metadata metadata = through(name, Metadata.NONE.withTags(tags).withChannelMask(0x107), 4);

        assertThat(metadata.tags()).isEqualTo(tags);
        assertThat(metadata.channelMask()).isEqualTo(0x107);
        assertThat(Tools.run(folder, "ffprobe -show_entries format_tags:stream=channel_layout " + name))
                .asString(StandardCharsets.UTF_8)
                .containsIgnoringCase("title=\u5f26 = \"1\"")
                .contains("channel_layout=4.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.aiff", "a.flac"})
    void repeatedTagsAndALoneTimeReferenceSurvive(String name) throws IOException {
        List<Tag> tags = List.of(new Tag("ARTIST", "One"), new Tag("ARTIST", "Two"), new Tag("COMMENT", "a\nb"));

        Metadata metadata = through(name, Metadata.NONE.withTags(tags).withTimeReference(1L << 33), 1);

        assertThat(metadata.tags()).isEqualTo(tags);
        assertThat(metadata.timeReference()).hasValue(1L << 33);
    }

    @Test
    void regionsSurviveInWavAndFlacAndTheirLossInAiffIsReported() throws IOException {
        Metadata region = Metadata.NONE.withCues(List.of(new Cue(10, 500, "Verse", "too loud")));

        assertThat(through("a.wav", region, 1).cues()).isEqualTo(region.cues());
        assertThat(through("a.flac", region, 1).cues()).isEqualTo(region.cues());
        assertThat(Sound.write(
                        AudioWriter.builder(8000, 1).metadata(region), folder.resolve("a.aiff"), new double[600]))
                .singleElement()
                .asString()
                .contains("a.aiff", "lengths of regions");
    }

    @Test
    void positionsFollowANewRate() throws IOException {
        AudioWriter.Builder settings = AudioWriter.builder(96_000, 2).frames(1000);
        Sound.write(
                settings.metadata(in(Riff.broadcast()).resampled(48_000, 96_000)),
                folder.resolve("a.wav"),
                new double[2000]);
        Metadata metadata = Sound.read(folder.resolve("a.wav")).info.metadata();

        assertThat(metadata.cues()).as("the second is past the end").containsExactly(new Cue(200, 0, "Slate", ""));
        assertThat(metadata.loops()).containsExactly(new Loop(400, 800, 1, 0));
        assertThat(metadata.timeReference()).hasValue(6_912_000_000L);
        assertThat(Files.readString(folder.resolve("a.wav"), StandardCharsets.ISO_8859_1))
                .contains("<FILE_SAMPLE_RATE>96000<", "<TIMESTAMP_SAMPLE_RATE>96000<", "<SYNC_POINT_LOW>600<")
                .contains("MIDNIGHT_HI>1<", "MIDNIGHT_LO>" + (6_912_000_000L - (1L << 32)) + "<");
    }

    @Test
    void positionsFollowAMapThatSkipsTheStart() throws IOException {
        Metadata moved = in(Riff.broadcast()).moved(48_000, 48_000, frame -> frame - 150);

        assertThat(moved.cues()).containsExactly(new Cue(450, 0, "Door", ""));
        assertThat(moved.loops()).containsExactly(new Loop(50, 250, 1, 0));
        assertThat(moved.timeReference()).hasValue(3_456_000_150L);
    }

    @Test
    void aTimeReferenceBeforeMidnightWrapsAround() {
        Metadata moved = Metadata.NONE.withTimeReference(100).moved(1000, 1000, frame -> frame + 300);

        assertThat(moved.timeReference()).hasValue(86_400_000 - 200);
    }

    @Test
    void loopTagsCountFramesAtTheNewRate() {
        Metadata tagged = Metadata.NONE.withTags(List.of(new Tag("LOOPSTART", "441"), new Tag("LOOPLENGTH", "882")));

        assertThat(tagged.resampled(44_100, 48_000).tags())
                .containsExactly(new Tag("LOOPSTART", "480"), new Tag("LOOPLENGTH", "960"));
    }

    @Test
    void olderId3TagsAreRead() throws IOException {
        byte[] version2 = Riff.big("ID3\2\0\0", 15, "TT2\0\0\11\1\u00ff\u00feH\0i\0\0\0");
        byte[] unsynchronised = Riff.big("ID3\3\0\u0080", 15, "TPE1", 4, "\0\0\0a\u00ff\0b");
        byte[] file = Riff.wav(
                Riff.format(1, 1, 8000, 8),
                Riff.chunk("id3 ", version2),
                Riff.chunk("ID3 ", unsynchronised),
                Riff.chunk("data"));

        assertThat(in(file).tags()).containsExactly(new Tag("TITLE", "Hi"), new Tag("ARTIST", "a\u00ffb"));
    }

    @Test
    void chunksThatCannotBeCarriedAreNamed() throws IOException {
        Metadata metadata = in(
                Riff.wav(Riff.format(1, 1, 8000, 8), Riff.chunk("acme", 1), Riff.chunk("JUNK", 1), Riff.chunk("data")));

        assertThat(Sound.write(
                        AudioWriter.builder(8000, 1).metadata(metadata), folder.resolve("a.aiff"), new double[1]))
                .singleElement()
                .asString()
                .endsWith("left out: acme");
    }
}
