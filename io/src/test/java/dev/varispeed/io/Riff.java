package dev.varispeed.io;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Spells out headers field by field, apart from the product's writers. */
final class Riff {
    private Riff() {}

    /** Strings as Latin-1, byte arrays as they are, and numbers in their type's width. */
    static byte[] join(ByteOrder order, Object... fields) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object field : fields) {
            ByteBuffer number = ByteBuffer.allocate(8).order(order);
            if (field instanceof String text) {
                out.writeBytes(text.getBytes(StandardCharsets.ISO_8859_1));
            } else if (field instanceof byte[] bytes) {
                out.writeBytes(bytes);
            } else if (field instanceof Short value) {
                number.putShort(value);
            } else if (field instanceof Integer value) {
                number.putInt(value);
            } else {
                number.putLong((Long) field);
            }
            out.write(number.array(), 0, number.position());
        }
        return out.toByteArray();
    }

    static byte[] little(Object... fields) {
        return join(ByteOrder.LITTLE_ENDIAN, fields);
    }

    static byte[] big(Object... fields) {
        return join(ByteOrder.BIG_ENDIAN, fields);
    }

    static byte[] chunk(String id, Object... fields) {
        byte[] body = little(fields);
        return little(id, body.length, body, new byte[body.length % 2]);
    }

    static byte[] wav(Object... chunks) {
        return chunk("RIFF", "WAVE", little(chunks));
    }

    static byte[] format(int tag, int channels, int rate, int bits) {
        int frameBytes = channels * ((bits + 7) / 8);
        return chunk("fmt ", (short) tag, (short) channels, rate, rate * frameBytes, (short) frameBytes, (short) bits);
    }

    static byte[] iffChunk(String id, Object... fields) {
        byte[] body = big(fields);
        return big(id, body.length, body, new byte[body.length % 2]);
    }

    /** Mono at 8,000 Hz, which as an extended float is 1.953125 times 2^12. */
    static byte[] common(int frames, int bits, String type) {
        return iffChunk("COMM", (short) 1, frames, (short) bits, (short) 0x400B, 0xFA00_0000_0000_0000L, type);
    }

    /** A broadcast file at 48 kHz with every kind of metadata, and 1,000 frames of 16-bit stereo. */
    static byte[] broadcast() {
        String ixml = "<BWFXML><NOTE>caf\u00c3\u00a9</NOTE><SPEED><FILE_SAMPLE_RATE>48000</FILE_SAMPLE_RATE>"
                + "<AUDIO_BIT_DEPTH>16</AUDIO_BIT_DEPTH><TIMESTAMP_SAMPLE_RATE>48000</TIMESTAMP_SAMPLE_RATE>"
                + "<TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI>0</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI>"
                + "<TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO>3456000000</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO></SPEED>"
                + "<SYNC_POINT><SYNC_POINT_TYPE>RELATIVE</SYNC_POINT_TYPE><SYNC_POINT_LOW>300</SYNC_POINT_LOW>"
                + "</SYNC_POINT></BWFXML>";
        byte[] picture = big("\0image/png\0\3front\0", "not really PNG");
        byte[] frames = big("TXXX", 10, (short) 0, "\0REEL\0R 17", "APIC", picture.length, (short) 0, picture);
        byte[] samples = new byte[4000];
        for (int i = 0; i < samples.length; i += 2) {
            samples[i] = (byte) (i * i / 64);
        }
        return wav(
                chunk("bext", "Take 3", new byte[332], 3_456_000_000L, new byte[256], "A=PCM,F=48000\r\n"),
                chunk("iXML", ixml),
                format(1, 2, 48_000, 16),
                chunk("data", samples),
                chunk("cue ", 2, 7, 100, "data", 0, 0, 100, 9, 600, "data", 0, 0, 600),
                chunk("LIST", "adtl", chunk("labl", 7, "Slate\0"), chunk("labl", 9, "Door\0")),
                chunk("smpl", 0, 0, 20_833, 64, 0, 0, 0, 1, 0, 0, 1, 200, 399, 0, 0),
                chunk("LIST", "INFO", chunk("INAM", "\u00c9tude\0"), chunk("IART", "Quartet\0")),
                chunk("id3 ", big("ID3\3\0\0", frames.length, frames)));
    }

    /** The body of a WAV or AIFF file's first chunk of that name, or null. */
    static ByteBuffer find(byte[] file, String id) {
        ByteBuffer bytes = ByteBuffer.wrap(file).order(file[0] == 'F' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int at = 12;
                at + 8 <= file.length && bytes.getInt(at + 4) >= 0;
                at += 8 + (bytes.getInt(at + 4) + 1 & ~1)) {
            if (new String(file, at, 4, StandardCharsets.ISO_8859_1).equals(id)) {
                return bytes.slice(at + 8, bytes.getInt(at + 4)).order(bytes.order());
            }
        }
        return null;
    }

    /** An ID3 tag of version 2.2, 2.3 or 2.4. */
    static byte[] id3(int version, Object... frames) {
        byte[] all = big(frames);
        return big("ID3", new byte[] {(byte) version, 0, 0}, syncSafe(all.length), all);
    }

    static byte[] frame(int version, String id, Object... fields) {
        byte[] body = big(fields);
        if (version == 2) {
            return big(id, "\0", (short) body.length, body);
        }
        return big(id, version == 4 ? syncSafe(body.length) : body.length, (short) 0, body);
    }

    private static int syncSafe(int size) {
        return size % 128 + size / 128 % 128 * 0x100 + size / 16_384 * 0x1_0000;
    }
}
