package dev.varispeed.io.ffmpeg;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.ffmpeg.header.StatedAudio;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.wav.WavReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Opens any other format by having ffmpeg turn it into floating-point WAV, and checks its rate and channels. */
public final class FfmpegReader {
    private FfmpegReader() {}

    /**
     * Starts ffmpeg, unless the file has been decoded with others of its batch.
     *
     * @param file the file, or null to send ffmpeg the rest of the input
     * @param kind what is known of it, for messages: "is not WAV, AIFF or FLAC"
     * @param draft the metadata found so far
     */
    public static Decoding open(
            ByteInput input,
            @Nullable Path file,
            @Nullable SharedDecoder batch,
            String kind,
            MetadataDraft draft,
            Warnings warnings,
            Levels levels)
            throws IOException {
        boolean headerWasRead = input.position() > 0;
        Path copy = file == null && StatedAudio.needsFile(input) ? Files.createTempFile("varispeed", null) : null;
        FfmpegOutput output = null;
        try {
            if (copy != null) {
                copy.toFile().deleteOnExit();
                copy(input, copy);
            }
            output = file != null && batch != null ? batch.take(file) : null;
            if (output == null) {
                output = start(input, file != null ? file : copy, kind);
            }
            Decoding wav = WavReader.open(output.wav(), draft, warnings, levels);
            // ffmpeg would only repeat, under other names, the tags that were read here.
            if (!(headerWasRead && output.probe().hasKnownTags())) {
                addTags(
                        output.probe().tags(),
                        file != null ? file : copy,
                        wav.info().metadata());
            }
            return checked(output, wav, copy, warnings);
        } catch (IOException | RuntimeException failure) {
            if (output != null) {
                output.close();
            }
            if (copy != null) {
                Files.deleteIfExists(copy);
            }
            throw failure;
        }
    }

    private static FfmpegOutput start(ByteInput input, @Nullable Path file, String kind) throws IOException {
        try {
            // Names such as /dev/stdin would mean something else to another process.
            return file != null ? FfmpegOutput.of(file.toRealPath()) : FfmpegOutput.of(input);
        } catch (InterruptedIOException stopped) {
            throw stopped;
        } catch (IOException failure) {
            if (file != null && file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(raw|pcm)")) {
                throw new IOException(
                        "has no known header; raw samples need their rate, channels and format stated", failure);
            }
            String reason = failure instanceof FfmpegProcess.MissingException
                    ? "other audio needs ffmpeg on the PATH (install the package ffmpeg)"
                    : "ffmpeg finds no audio in it (" + failure.getMessage() + ")";
            throw new IOException(kind + ", and " + reason, failure);
        }
    }

    private static void addTags(FfmpegTags tags, @Nullable Path file, MetadataDraft draft) throws IOException {
        if (file != null) {
            tags.complete(file);
        }
        tags.addTo(draft).build();
    }

    private static Decoding checked(FfmpegOutput output, Decoding wav, @Nullable Path copy, Warnings warnings)
            throws IOException {
        MetadataDraft metadata = wav.info().metadata();
        StatedAudio stated = output.stated();
        int channels = wav.info().channels();
        if (stated.channels() != 0 && stated.channels() != channels) {
            throw new IOException("its header states " + stated.channels()
                    + (stated.channels() == 1 ? " channel" : " channels") + ", but ffmpeg decodes " + channels);
        }
        // ffmpeg has only whole rates, where AIFC and CAF may state a fraction.
        double rate = stated.rate() != 0 ? stated.rate() : wav.info().rate();
        if (!(Math.abs(rate - wav.info().rate()) < 1)) {
            throw new IOException("its header states " + Math.round(rate) + " Hz, but ffmpeg decodes "
                    + Math.round(wav.info().rate()) + " Hz");
        }
        if (!stated.warning().isEmpty()) {
            warnings.add(stated.warning());
        }
        if (channels <= 2) {
            metadata.channelMask = 0;
        }
        AudioHeader info = Decoding.checkedInfo(
                rate, channels, AudioHeader.UNKNOWN_FRAMES, output.probe().format(), "OTHER", metadata);
        return new Decoding(info, new FfmpegSource(output, wav.source(), info, copy, warnings));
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
