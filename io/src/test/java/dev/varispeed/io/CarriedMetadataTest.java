package dev.varispeed.io;

import static dev.varispeed.io.Riff.big;
import static dev.varispeed.io.Riff.chunk;
import static dev.varispeed.io.Riff.common;
import static dev.varispeed.io.Riff.format;
import static dev.varispeed.io.Riff.iffChunk;
import static dev.varispeed.io.Riff.little;
import static dev.varispeed.io.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.io.Metadata.Cue;
import dev.varispeed.io.Metadata.Tag;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file holds comes through with its meaning. */
class CarriedMetadataTest {
    @TempDir
    Path folder;

    private Metadata with(Object... chunks) throws IOException {
        return Copy.metadataOf(folder, wav(Specimens.STEREO, little(chunks), Specimens.DATA));
    }

    private Copy copy(String name, Metadata metadata) throws IOException {
        return Copy.of(folder.resolve(name), metadata, 48_000, 2, 4800);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.rf64", "a.bw64", "a.flac"})
    void aPlainCopyKeepsEveryChunkToTheByte(String name) throws IOException {
        byte[][] chunks = {
            chunk("acme", "serial 123"),
            chunk("odd ", "abc"),
            chunk("LIST", "exif", chunk("emnt", "hi")),
            chunk("plst", 1, 7, 100, 2),
            chunk("MD5 ", new byte[16]),
            Specimens.bext(),
            Specimens.ixml(),
            Specimens.adm(),
            Specimens.guano(),
            Specimens.xmp(),
            Specimens.cart(),
            Specimens.acid()
        };
        byte[] source = wav(Specimens.STEREO, Specimens.sampler(), little((Object[]) chunks), Specimens.DATA);

        Copy first = copy(name, Copy.metadataOf(folder, source));
        Copy back = copy("back.wav", first.metadata);

        for (byte[] chunk : chunks) {
            assertThat(back.bytes).containsSequence(chunk);
        }
        for (String id : List.of("cue ", "LIST", "smpl", "inst")) {
            assertThat(back.chunk(id)).as(id).isEqualTo(Riff.find(source, id));
        }
        assertThat(first.warnings).isEmpty();
    }

    @Test
    void unknownChunksOutlastOnlyWhatCannotAffectThem() throws IOException {
        Metadata source =
                with(chunk("acme", 1), chunk("MD5 ", new byte[16]), chunk("DISP", 1, "Title\0"), chunk("PEAK", 1));
        Copy wider =
                Copy.of(folder.resolve("a.wav"), AudioWriter.builder(48_000, 2).metadata(source), new double[2]);
        Copy louder = copy("a.wav", source.amplified(1));

        assertThat(wider.metadata.chunkNames()).containsExactly("acme", "DISP");
        assertThat(wider.warnings).singleElement().asString().endsWith("left out: MD5");
        assertThat(louder.metadata.chunkNames()).containsExactly("DISP");
        assertThat(louder.warnings).singleElement().asString().endsWith("left out: acme, MD5");
    }

    @Test
    void aiffAndFlacKeepTheirOwnUnknownParts() throws IOException {
        byte[] application = iffChunk("APPL", "stocdata");
        byte[] midSide = iffChunk("CHAN", 104 << 16 | 2, 0, 0);
        Metadata aiff = Copy.metadataOf(
                folder,
                iffChunk("FORM", "AIFF", common(1, 16, ""), application, midSide, iffChunk("SSND", 0, 0, "..")));
        byte[] blocks = big(2 << 24 | 6, "ATCHhi", 99 << 24 | 1, "!");

        assertThat(Copy.of(folder.resolve("a.aifc"), aiff, 8000, 1, 1).bytes)
                .containsSequence(big(application, midSide));
        assertThat(Copy.of(folder.resolve("a.aiff"), aiff.amplified(1), 8000, 1, 1)
                        .metadata
                        .chunkNames())
                .containsExactly("CHAN");
        assertThat(Copy.of(
                                folder.resolve("a.flac"),
                                Copy.metadataOf(folder, Specimens.flacWith(blocks)),
                                44_100,
                                2,
                                5880)
                        .bytes)
                .containsSequence(blocks);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.aiff", "a.flac"})
    void bFormatStaysBFormat(String name) throws IOException {
        byte[] format = Specimens.extensible(4, 16, 16, 0, Specimens.B_FORMAT_GUID);
        Metadata source = Copy.metadataOf(folder, wav(format, Specimens.DATA));

        Metadata between = Copy.of(folder.resolve(name), source, 48_000, 4, 2400).metadata;

        assertThat(Copy.of(folder.resolve("back.wav"), between, 48_000, 4, 2400).bytes)
                .containsSequence(format);
        assertThat(source.picked(0, 1, 2).isAmbisonic()).isTrue();
        assertThat(source.picked(1, 0, 2, 3).isAmbisonic()).isFalse();
    }

    @Test
    void theExtensionAmbMarksWhatCanBeBFormat() throws IOException {
        assertThat(Copy.of(folder.resolve("a.amb"), Metadata.NONE, 8000, 4, 1)
                        .metadata
                        .isAmbisonic())
                .isTrue();
        assertThat(copy("a.amb", Metadata.NONE).warnings)
                .singleElement()
                .asString()
                .contains("not B-format");
    }

    @Test
    void aCueSheetIsCopiedOrMoved() throws IOException {
        Metadata source = Copy.metadataOf(folder, Specimens.flacWith(Specimens.cueSheet()));

        assertThat(Copy.of(folder.resolve("a.flac"), source, 44_100, 2, 5880).bytes)
                .containsSequence(Specimens.cueSheet());
        Copy moved = Copy.of(folder.resolve("a.flac"), source.resampled(44_100, 48_000), 48_000, 2, 6400);
        assertThat(moved.metadata.cues())
                .containsExactly(
                        new Cue(0, 0, "Track 1", ""),
                        new Cue(1280, 0, "Track 2 index 0", ""),
                        new Cue(1920, 0, "Track 2", "ISRC AAXXX2400002"));
        assertThat(Tools.run(folder, "metaflac --list a.flac"))
                .asString()
                .contains("1234567890123", "is CD: false", "ISRC: AAXXX2400002", "offset: 6400", "255 (LEAD-OUT)")
                .doesNotContain("APPLICATION");
        Copy asWav = Copy.of(folder.resolve("a.wav"), source, 44_100, 2, 5880);
        assertThat(asWav.metadata.cues()).isEqualTo(source.cues());
        assertThat(asWav.warnings).singleElement().asString().contains("catalogue number");
    }

    /** A sound that is sharp must be lowered when it is played, which AIFF states as a negative detuning. */
    @ParameterizedTest
    @CsvSource({"60, 25, 60, -25", "60, 90, 61, 10", "59, 0, 59, 0"})
    void aiffsDetuningIsTheOppositeOfSmplsFraction(int note, int centsSharp, int baseNote, int detune)
            throws IOException {
        Copy aiff = copy(
                "a.aiff", with(chunk("smpl", 0, 0, 0, note, (int) Math.round(centsSharp * 0x1p32 / 100), 0, 0, 0, 0)));
        ByteBuffer back = copy("a.wav", aiff.metadata).chunk("smpl");

        assertThat(new int[] {aiff.chunk("INST").get(0), aiff.chunk("INST").get(1)})
                .containsExactly(baseNote, detune);
        assertThat(back.getInt(12)).isEqualTo(note);
        assertThat(Integer.toUnsignedLong(back.getInt(16)) * 0x1p-32 * 100).isCloseTo(centsSharp, within(1e-6));
    }

    @Test
    void aiffKeepsAReleaseLoopAndAMarkersComment() throws IOException {
        byte[] markers = iffChunk("MARK", (short) 3, (short) 1, 0, "\0\0", (short) 2, 1, "\0\0", (short) 3, 1, "\1A");
        byte[] instrument = iffChunk(
                "INST", new byte[] {60, 0, 0, 127, 1, 127}, (short) -6, new byte[6], (short) 1, (short) 1, (short) 2);
        byte[] comments = iffChunk("COMT", (short) 1, 0, (short) 3, (short) 4, "Loud");
        Metadata source = Copy.metadataOf(
                folder,
                iffChunk(
                        "FORM",
                        "AIFF",
                        common(1, 16, ""),
                        comments,
                        markers,
                        instrument,
                        iffChunk("SSND", 0, 0, "..")));

        assertThat(source.cues()).containsExactly(new Cue(1, 0, "A", "Loud"));
        assertThat(Copy.of(folder.resolve("a.aiff"), source, 8000, 1, 1).bytes)
                .containsSequence(big(markers, comments, instrument));
    }

    @Test
    void cuesPastThirtyTwoBitsGoInRf64sMarkers() throws IOException {
        List<Cue> cues = List.of(new Cue(5, 2, "Early", "note"), new Cue(1L << 33, 0, "Late", ""));
        byte[] bytes = Sound.bytes(AudioWriter.builder(8000, 1).metadata(Metadata.NONE.withCues(cues)), new double[1]);

        assertThat(Sound.piped(bytes).info.metadata().cues()).isEqualTo(cues);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void olderId3FramesGetTheirVorbisNamesAndGoBack(int version) throws IOException {
        Metadata source = with(chunk("id3 ", Specimens.id3(version)));

        assertThat(source.tags())
                .extracting(tag -> tag.name() + "=" + tag.value())
                .containsExactly(
                        "ORIGINALDATE=1961",
                        "GENRE=Rock",
                        "GENRE=Remix",
                        "GENRE=(live)",
                        "TRACKNUMBER=3",
                        "TRACKTOTAL=12",
                        "ORIGINALARTIST=A",
                        "ORIGINALARTIST=B",
                        "PRODUCER=Pat",
                        "INVOLVEDPEOPLE=Sam (tea)",
                        "COMMENT:SHELF=Row 4",
                        "MUSICBRAINZ_ALBUMID=abc",
                        "WEBSITE=http://example.org/a",
                        "URL:SHOP=http://example.org/b",
                        "MUSICBRAINZ_TRACKID=def",
                        "DATE=1999-12-31T23:59");
        Copy aiff = copy("a.aiff", source.amplified(1));
        assertThat(aiff.metadata.tags()).containsExactlyInAnyOrderElementsOf(source.tags());
        for (byte[] frame : List.of(
                Riff.frame(4, "TRCK", "\3" + "3/12"),
                Riff.frame(4, "TDRC", "\3" + "1999-12-31T23:59"),
                Riff.frame(4, "COMM", "\3deuShelf\0Row 4"),
                Riff.frame(4, "TXXX", "\3MusicBrainz Album Id\0abc"),
                Riff.frame(4, "WOAR", "http://example.org/a"),
                Riff.frame(4, "TIPL", "\3producer\0Pat\0tea\0Sam"),
                Riff.frame(4, "POPM", "fan\0\u00c4"))) {
            assertThat(aiff.bytes).containsSequence(frame);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.aiff"})
    void vorbisCommentsComeBackUnderTheirOwnNames(String name) throws IOException {
        List<Tag> tags = List.of(
                new Tag("LABEL", "Acme"),
                new Tag("ALBUM ARTIST", "All"),
                new Tag("TRACKNUMBER", "03"),
                new Tag("TOTALTRACKS", "9"),
                new Tag("DATE", "circa 1950"),
                new Tag("GENRE", "17"),
                new Tag("PERFORMER", "Kim (viola)"),
                new Tag("LICENSE", "Public domain"),
                new Tag("DESCRIPTION", "Hi"));

        Copy copy = copy(name, Metadata.NONE.withTags(tags));

        assertThat(copy.metadata.tags()).containsExactlyInAnyOrderElementsOf(tags);
        copy("a.aiff", copy.metadata);
        assertThat(Tools.run(folder, "ffprobe -show_entries format_tags a.aiff"))
                .asString()
                .contains("publisher=Acme", "album_artist=All", "comment=Hi");
    }

    @Test
    void framesWithOddSizesOrPackingAreRead() throws IOException {
        byte[] plainSizes =
                Riff.id3(4, Riff.frame(3, "TALB", "\0", "x".repeat(299)), Riff.frame(3, "TCON", "\0" + "32"));

        assertThat(with(chunk("id3 ", plainSizes), chunk("id3 ", Specimens.packedId3()))
                        .tags())
                .containsExactly(
                        new Tag("ALBUM", "x".repeat(299)), new Tag("GENRE", "Classical"), new Tag("TITLE", "Packed"));
    }

    @Test
    void id3ChaptersAreCuesAndAreRewrittenForVersionFour() throws IOException {
        Metadata source = with(chunk("id3 ", Specimens.chapters()));

        assertThat(source.cues()).containsExactly(new Cue(1200, 2400, "Long ".repeat(30), ""));
        assertThat(copy("a.wav", source).bytes).containsSequence(Riff.frame(4, "TIT2", "\0", "Long ".repeat(30)));
    }

    @Test
    void infoKeepsItsFieldsItsCodePageAndItsDisagreements() throws IOException {
        byte[] info = chunk(
                "LIST", "INFO", chunk("ITRK", "4\0"), chunk("ICRD", "2010-12-28\0"), chunk("INAM", "\u00c4\u00e0\0"));
        Metadata source = with(
                info,
                chunk("CSET", (short) 1251, new byte[6]),
                chunk("id3 ", Riff.id3(3, Riff.frame(3, "TYER", "\0" + "2016"))));

        assertThat(source.tags())
                .containsExactly(
                        new Tag("DATE", "2016"),
                        new Tag("TRACKNUMBER", "4"),
                        new Tag("INFO_ICRD", "2010-12-28"),
                        new Tag("TITLE", "\u0414\u0430"));
        Copy copy = copy("a.wav", source);
        assertThat(copy.text("LIST")).contains("ITRK", "2010-12-28");
        assertThat(copy.metadata.tags()).containsExactlyInAnyOrderElementsOf(source.tags());
    }

    @Test
    void id3VersionOneFillsTheGaps() throws IOException {
        byte[] last = big("TAGOld", new byte[27], "Band", new byte[26 + 30 + 4 + 29], "\7\10");
        byte[] file =
                little(wav(Specimens.STEREO, chunk("LIST", "INFO", chunk("INAM", "New\0")), Specimens.DATA), last);

        assertThat(Copy.metadataOf(folder, file).tags())
                .extracting(Tag::value)
                .containsExactly("New", "Band", "7", "Jazz");
    }
}
