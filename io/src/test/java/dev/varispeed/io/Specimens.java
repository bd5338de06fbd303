package dev.varispeed.io;

import static dev.varispeed.io.Riff.big;
import static dev.varispeed.io.Riff.chunk;
import static dev.varispeed.io.Riff.format;
import static dev.varispeed.io.Riff.little;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.Deflater;

/** Metadata as the specifications lay it out and real programs write it, for 4,800 frames at 48 kHz. */
final class Specimens {
    static final byte[] STEREO = format(1, 2, 48_000, 16);
    static final byte[] DATA = chunk("data", new byte[4 * 4800]);
    static final byte[] B_FORMAT_GUID = HexFormat.of().parseHex("010000002107d3118644c8c1ca000000");
    static final byte[] PCM_GUID = HexFormat.of().parseHex("0100000000001000800000aa00389b71");

    private Specimens() {}

    static byte[] extensible(int channels, int bits, int validBits, int mask, byte[] guid) {
        int frameBytes = channels * bits / 8;
        return chunk(
                "fmt ",
                (short) 0xFFFE,
                (short) channels,
                48_000,
                48_000 * frameBytes,
                (short) frameBytes,
                (short) bits,
                (short) 22,
                (short) validBits,
                mask,
                guid);
    }

    /** Version 2: -23 LUFS, a range of 7 LU, -1.5 dBTP, -18 LUFS momentary, and no short-term value. */
    static byte[] bext() {
        String description = "sTAKE=3\r\nsTRK1=Boom\r\nsTRK4=Lav\r\nsNOTE=\r\n";
        return chunk(
                "bext",
                description,
                new byte[338 - description.length()],
                2_191_661_476L,
                (short) 2,
                new byte[64],
                (short) -2300,
                (short) 700,
                (short) -150,
                (short) -1800,
                (short) 0x7FFF,
                new byte[180],
                "A=PCM,F=48000,W=16,M=stereo,T=Recorder",
                new byte[40]);
    }

    static byte[] ixml() {
        return chunk("iXML", """
                <BWFXML><SPEED><FILE_SAMPLE_RATE>48000</FILE_SAMPLE_RATE><AUDIO_BIT_DEPTH> 16 </AUDIO_BIT_DEPTH>
                <DIGITIZER_SAMPLE_RATE>48048</DIGITIZER_SAMPLE_RATE><TIMESTAMP_SAMPLE_RATE>48048</TIMESTAMP_SAMPLE_RATE>
                <TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI>0000000000</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI>
                <TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO>2191661476</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO></SPEED>
                <BEXT><BWF_TIME_REFERENCE_LOW>-2103305820</BWF_TIME_REFERENCE_LOW>
                <BWF_CODING_HISTORY>A=PCM</BWF_CODING_HISTORY><BWF_LOUDNESS_VALUE>-23.00</BWF_LOUDNESS_VALUE></BEXT>
                <LOUDNESS><LOUDNESS_RANGE>7</LOUDNESS_RANGE><MAX_TRUE_PEAK_LEVEL>-1.5</MAX_TRUE_PEAK_LEVEL></LOUDNESS>
                <SYNC_POINT_LIST><SYNC_POINT_COUNT>2</SYNC_POINT_COUNT>
                <SYNC_POINT><SYNC_POINT_TYPE>RELATIVE</SYNC_POINT_TYPE><SYNC_POINT_LOW>300</SYNC_POINT_LOW>
                <SYNC_POINT_HIGH>0</SYNC_POINT_HIGH><SYNC_POINT_EVENT_DURATION>100</SYNC_POINT_EVENT_DURATION></SYNC_POINT>
                <SYNC_POINT><SYNC_POINT_TYPE> ABSOLUTE </SYNC_POINT_TYPE><SYNC_POINT_LOW>2191663476</SYNC_POINT_LOW>
                <SYNC_POINT_HIGH>0</SYNC_POINT_HIGH></SYNC_POINT></SYNC_POINT_LIST>
                <STEINBERG><ATTR><NAME>AudioSampleFormatSize</NAME><VALUE>2</VALUE></ATTR>
                <ATTR><NAME>MusicalTempo</NAME><VALUE>120</VALUE></ATTR></STEINBERG>
                <TRACK_LIST><TRACK_COUNT>2</TRACK_COUNT>
                <TRACK><CHANNEL_INDEX>1</CHANNEL_INDEX><INTERLEAVE_INDEX>1</INTERLEAVE_INDEX><NAME>Boom</NAME></TRACK>
                <TRACK><CHANNEL_INDEX>4</CHANNEL_INDEX><INTERLEAVE_INDEX>2</INTERLEAVE_INDEX><NAME>Lav</NAME></TRACK>
                </TRACK_LIST></BWFXML>""");
    }

    static byte[] adm() {
        String scene = """
                <ebuCoreMain><isrc>AAXXX2400001</isrc><audioFormatExtended>
                <audioProgramme start="10:00:00.00000" end="10:00:00.10000"><loudnessMetadata>
                <integratedLoudness>-23.0</integratedLoudness></loudnessMetadata></audioProgramme>
                <audioObject start="00:00:00.00000" duration="00:00:00.10000"/>
                <audioBlockFormat rtime="00:00:00.00000" duration="00:00:00.01920S48000"/>
                <audioBlockFormat rtime="00:00:00.04000" duration="00:00:00.06000">
                <jumpPosition interpolationLength="0.01">1</jumpPosition></audioBlockFormat>
                <audioTrackUID UID="ATU_00000001" sampleRate = '48000' bitDepth="16"/>
                </audioFormatExtended></ebuCoreMain>""";
        return little(
                chunk("axml", scene),
                chunk(
                        "chna",
                        (short) 2,
                        (short) 2,
                        (short) 1,
                        "ATU_00000001",
                        new byte[26],
                        (short) 2,
                        "ATU_00000002",
                        new byte[26]));
    }

    static byte[] guano() {
        return chunk(
                "guan",
                "GUANO|Version: 1.0\nTimestamp: 2012-03-29T03:58:01+04:00\nSamplerate:  480000\nTE: 10\n"
                        + "Length: 0.010\nFilter HP: 20.0\nPET|Samplerate: 7\nLoc Position: 10.0 20.0\n");
    }

    static byte[] xmp() {
        return chunk(
                "_PMX",
                "<x:xmpmeta><rdf:Description xmpDM:audioSampleRate=\"48000\" xmpDM:audioChannelType=\"Stereo\">"
                        + "<xmpDM:audioSampleType>16Int</xmpDM:audioSampleType><bext:timeReference>2191661476</bext:timeReference>"
                        + "<xmpDM:Tracks><xmpDM:startTime>480</xmpDM:startTime></xmpDM:Tracks></rdf:Description></x:xmpmeta>");
    }

    static byte[] cart() {
        return chunk("cart", "0101", new byte[676], 32_768, "SEG1", 4000, "INT1", -1, new byte[48 + 1300]);
    }

    /** Root note 60, four beats, 120 a minute. */
    static byte[] acid() {
        return chunk("acid", 2, (short) 60, (short) 0, 0, 4, (short) 4, (short) 4, Float.floatToIntBits(120));
    }

    /** A quarter of a semitone above middle C, with a loop that cue 7 names, and four bytes of the maker's own. */
    static byte[] sampler() {
        return little(
                chunk("cue ", 1, 7, 1200, "data", 0, 0, 1200),
                chunk("LIST", "adtl", chunk("ltxt", 7, 2400, "scrp", 44, 0, "Words\0"), chunk("labl", 7, "Sustain\0")),
                chunk("smpl", 71, 94, 20_833, 60, 1 << 30, 0, 0, 1, 4, 7, 0, 1200, 3599, 1 << 31, 0, "Akai"),
                chunk("inst", new byte[] {60, -25, 3, 50, 70, 1, 127}));
    }

    static byte[] id3(int version) {
        boolean old = version == 2;
        return Riff.id3(
                version,
                Riff.frame(version, old ? "TYE" : "TYER", "\0" + "1999"),
                Riff.frame(version, old ? "TDA" : "TDAT", "\0" + "3112"),
                Riff.frame(version, old ? "TIM" : "TIME", "\0" + "2359"),
                Riff.frame(version, old ? "TOR" : "TORY", "\0" + "1961"),
                Riff.frame(version, old ? "TCO" : "TCON", "\0(17)(RX)((live)"),
                Riff.frame(version, old ? "TRK" : "TRCK", "\0" + "3/12"),
                Riff.frame(version, old ? "TOA" : "TOPE", "\1\u00ff\u00feA\0\0\0B\0"),
                Riff.frame(version, old ? "IPL" : "IPLS", "\0producer\0Pat\0tea\0Sam\0"),
                Riff.frame(version, old ? "COM" : "COMM", "\0deuShelf\0Row 4"),
                Riff.frame(version, old ? "TXX" : "TXXX", "\0MusicBrainz Album Id\0abc"),
                Riff.frame(version, old ? "WAR" : "WOAR", "http://example.org/a"),
                Riff.frame(version, old ? "WXX" : "WXXX", "\0Shop\0http://example.org/b"),
                Riff.frame(version, old ? "UFI" : "UFID", "http://musicbrainz.org\0def"),
                Riff.frame(version, old ? "POP" : "POPM", "fan\0\u00c4"));
    }

    static byte[] chapters() {
        byte[] title = Riff.frame(3, "TIT2", "\0", "Long ".repeat(30));
        return Riff.id3(
                3, Riff.frame(3, "CTOC", "toc\0\3\1one\0"), Riff.frame(3, "CHAP", "one\0", 25, 75, -1, -1, title));
    }

    /** A frame of version 2.3 that is compressed and in a group. */
    static byte[] packedId3() {
        Deflater deflater = new Deflater();
        deflater.setInput(big("\0Packed"));
        deflater.finish();
        byte[] packed = new byte[64];
        int length = deflater.deflate(packed);
        deflater.end();
        return Riff.id3(3, "TIT2", 5 + length, (short) 0xA0, 7, "\u0081", Arrays.copyOf(packed, length));
    }

    /** A CD's cue sheet block for 5,880 frames: two tracks, the second with a pregap and an ISRC. */
    static byte[] cueSheet() {
        byte[] body = big(
                "1234567890123",
                new byte[115],
                88_200L,
                "\u0080",
                new byte[258],
                "\3",
                0L,
                "\1",
                new byte[26],
                "\1",
                0L,
                "\1\0\0\0",
                1176L,
                "\2AAXXX2400002",
                new byte[14],
                "\2",
                0L,
                "\0\0\0\0",
                588L,
                "\1\0\0\0",
                5880L,
                "\u00aa",
                new byte[27]);
        return big(5 << 24 | body.length, body);
    }

    /** A FLAC file of CD audio with more metadata blocks after its first. */
    static byte[] flacWith(Object... blocks) throws IOException {
        byte[] plain = Sound.bytes(
                AudioWriter.builder(44_100, 2)
                        .container(Container.FLAC)
                        .format(SampleFormat.S16)
                        .frames(5880),
                new double[2 * 5880]);
        return big(Arrays.copyOf(plain, 42), big(blocks), Arrays.copyOfRange(plain, 42, plain.length));
    }
}
