package dev.varispeed.io.ffmpeg;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TagNames;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.SampleSource;
import dev.varispeed.io.pcm.SampleType;
import dev.varispeed.io.wav.WavReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads any other format by having ffmpeg turn it into floating-point WAV on a pipe. */
public final class FfmpegSource implements SampleSource, Closeable {
    private final Tool ffmpeg;
    private final SampleSource samples;
    private final Warnings warnings;
    private @Nullable Path spool;

    private FfmpegSource(Tool ffmpeg, SampleSource samples, Warnings warnings) {
        this.ffmpeg = ffmpeg;
        this.samples = samples;
        this.warnings = warnings;
    }

    /**
     * Starts ffmpeg.
     *
     * @param file the file, or null to send ffmpeg the rest of the input
     * @param kind what is known of it, for messages: "is not WAV, AIFF or FLAC"
     * @param draft the metadata found so far
     */
    public static Decoding open(
            ByteInput input, @Nullable Path file, String kind, MetadataDraft draft, Warnings warnings, Levels levels)
            throws IOException {
        byte[] head = input.peek(Truncation.HEAD_BYTES);
        boolean spooled = file == null && needsFile(head);
        Path spool = spooled ? Files.createTempFile("varispeed", null) : null;
        try {
            if (spool != null) {
                spool.toFile().deleteOnExit();
                copy(input, spool);
            }
            // Names such as /dev/stdin would mean something else to another process.
            Path source = file != null ? file.toRealPath() : spool;
            if (source != null) {
                // Some encoders count a leading ID3 tag in the size, so it counts here too.
                warnIfCut(head, source, spool != null ? input.position() : Files.size(source), warnings);
            }
            Decoding decoding = start(input, source, draft, warnings, levels);
            ((FfmpegSource) decoding.source()).spool = spool;
            return decoding;
        } catch (IOException failure) {
            if (spool != null) {
                Files.deleteIfExists(spool);
            }
            if (file != null && file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(raw|pcm)")) {
                throw new IOException(
                        "has no known header; raw samples need their rate, channels and format stated", failure);
            }
            String reason = failure instanceof Tool.MissingException
                    ? "other audio needs ffmpeg and ffprobe on the PATH (install the package ffmpeg)"
                    : "ffmpeg finds no audio in it (" + failure.getMessage() + ")";
            throw new IOException(kind + ", and " + reason, failure);
        }
    }

    @Override
    public int read(float[] block, int offset, int count) throws IOException {
        return checked(samples.read(block, offset, count), count);
    }

    @Override
    public int read(double[] block, int offset, int count) throws IOException {
        return checked(samples.read(block, offset, count), count);
    }

    @Override
    public void close() throws IOException {
        ffmpeg.close();
        if (spool != null) {
            Files.deleteIfExists(spool);
        }
    }

    private int checked(int count, int wanted) throws IOException {
        if (count < wanted) {
            if (!ffmpeg.succeeded()) {
                throw new IOException("ffmpeg failed partway (" + ffmpeg.complaint() + ")");
            }
            if (!ffmpeg.complaint().isEmpty()) {
                warnings.add("may be damaged or cut short; ffmpeg says: " + ffmpeg.complaint());
            }
        }
        return count;
    }

    /**
     * MP4 usually keeps its index at the end, out of a pipe's reach. And ffmpeg trims an MP3's padding, which the Xing
     * or Info header in its first frame states, only if it can compare that header with a file's size.
     */
    private static boolean needsFile(byte[] head) {
        return Text.id(head, 4).equals("ftyp") || Truncation.statedMp3Bytes(head) >= 0;
    }

    private static void warnIfCut(byte[] head, Path file, long bytes, Warnings warnings) throws IOException {
        long stated = Truncation.statedMp3Bytes(head);
        if (bytes < stated) {
            warnings.add("is cut short: it holds " + bytes + " of the " + stated + " bytes that its header states");
        } else if (Text.id(head, 0).equals("OggS") && Truncation.oggIsCut(file)) {
            warnings.add("is cut short: its last Ogg page is missing or incomplete");
        }
    }

    private static Decoding start(
            ByteInput input, @Nullable Path file, MetadataDraft draft, Warnings warnings, Levels levels)
            throws IOException {
        List<String> options = new ArrayList<>(List.of("-nostdin", "-map", "0:a:0", "-fflags", "+bitexact"));
        SampleType format = SampleType.F32;
        if (file != null) {
            Probe probe = Probe.of(file);
            addTags(probe, draft);
            format = formatOf(probe);
            if (probe.endFrame() > 0) {
                options.addAll(List.of("-af", "atrim=end_sample=" + probe.endFrame()));
            }
        }
        // A pipe cannot be probed first, so its tags are those that ffmpeg passes on. Ogg's belong to the stream.
        options.addAll(
                file == null
                        ? List.of("-map_metadata", "0", "-map_metadata", "0:s:a:0")
                        : List.of("-map_metadata", "-1"));
        options.addAll(List.of("-c:a", format.needsDoubles() ? "pcm_f64le" : "pcm_f32le", "-f", "wav", "pipe:1"));
        Tool ffmpeg = Tool.start("ffmpeg", file, options);
        try {
            if (file == null) {
                ffmpeg.feed(input);
            }
            ByteInput pipe = ByteInput.of(ffmpeg.output());
            if (!pipe.hasMore()) {
                throw new IOException(ffmpeg.succeeded() ? "no samples" : ffmpeg.complaint());
            }
            Decoding wav = WavReader.open(pipe, draft, warnings, levels);
            int channels = wav.info().channels();
            MetadataDraft metadata = wav.info().metadata();
            if (channels <= 2) {
                metadata.channelMask = 0;
            }
            AudioHeader info =
                    new AudioHeader(wav.info().rate(), channels, AudioHeader.UNKNOWN_FRAMES, format, "OTHER", metadata);
            return new Decoding(info, new FfmpegSource(ffmpeg, wav.source(), warnings));
        } catch (IOException failure) {
            ffmpeg.close();
            throw failure;
        }
    }

    private static void addTags(Probe probe, MetadataDraft draft) throws IOException {
        for (Map.Entry<String, String> tag : probe.tags().entrySet()) {
            if (!tag.getKey().equals("TIME_REFERENCE")) {
                draft.addFallbackTag(TagNames.common(tag.getKey(), TagNames.FFMPEG, tag.getKey()), tag.getValue());
            }
        }
    }

    private static SampleType formatOf(Probe probe) {
        if (probe.integerBits() > 0) {
            return SampleType.signed(probe.integerBits());
        }
        return probe.doubles() ? SampleType.F64 : SampleType.F32;
    }

    private static void copy(ByteInput input, Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
        try (OutputStream out = Files.newOutputStream(file)) {
            while (input.read(bytes.clear()) > 0) {
                out.write(bytes.array(), 0, bytes.position());
            }
        }
    }
}
