package dev.varispeed.io.ffmpeg;

import dev.varispeed.io.ffmpeg.header.StatedLength;
import dev.varispeed.io.ffmpeg.header.StatedLength.Mismatch;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.pcm.SampleSource;
import java.io.Closeable;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** ffmpeg's samples without the lead-in and padding. At the end their number is held against the header's. */
final class FfmpegSource implements SampleSource, Closeable {
    /** A duration from ffmpeg is rounded, and may count the lead-in and a last packet that gives no audio. */
    private static final double DURATION_SLACK_SECONDS = 0.25;

    /** Bounds the memory that a header can claim for its padding. */
    private static final int MAX_HELD_SAMPLES = 1 << 20;

    private static final int SKIP_SAMPLES = 1 << 13;

    private final FfmpegOutput output;
    private final SampleSource samples;
    private final @Nullable Path copy;
    private final Warnings warnings;
    private final @Nullable StatedLength length;
    private final double rate;
    private final int channels;
    private final long statedFrames;
    private long leadInFrames;

    /** After the lead-in, and with what is held. */
    private long decodedFrames;

    /** What was read past the stated end, and was too long to be padding. */
    private DoubleBuffer held = DoubleBuffer.allocate(0);

    private boolean overran;
    private boolean ended;
    private String failure = "";

    /** The copy is a temporary file, to be deleted on closing. */
    FfmpegSource(FfmpegOutput output, SampleSource samples, AudioHeader info, @Nullable Path copy, Warnings warnings) {
        this.output = output;
        this.samples = samples;
        this.copy = copy;
        this.warnings = warnings;
        rate = info.rate();
        channels = info.channels();
        length = output.stated().length();
        statedFrames = length == null ? Long.MAX_VALUE : length.frames(length.ticks(), rate);
        leadInFrames = length == null ? 0 : length.frames(Math.max(0, length.leadIn()), rate);
    }

    @Override
    public int read(float[] block, int offset, int count) throws IOException {
        int done = 0;
        for (int step; (step = available(count - done)) > 0; ) {
            if (held.hasRemaining()) {
                block[offset + done++] = (float) held.get();
            } else {
                done += counted(samples.read(block, offset + done, step), step);
            }
        }
        return done;
    }

    @Override
    public int read(double[] block, int offset, int count) throws IOException {
        int done = 0;
        for (int step; (step = available(count - done)) > 0; ) {
            if (held.hasRemaining()) {
                block[offset + done++] = held.get();
            } else {
                done += counted(samples.read(block, offset + done, step), step);
            }
        }
        return done;
    }

    @Override
    public void close() throws IOException {
        output.close();
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }

    /** How many of the wanted samples may be asked for next. */
    private int available(int wanted) throws IOException {
        if (!failure.isEmpty()) {
            throw new IOException(failure);
        }
        if (leadInFrames > 0) {
            skip(leadInFrames);
            leadInFrames = 0;
        }
        if (length != null && decodedFrames == statedFrames && !ended) {
            passStatedEnd(length);
        }
        if (held.hasRemaining() || ended) {
            return Math.min(wanted, held.remaining());
        }
        return overran ? wanted : (int) Math.min(wanted / channels, statedFrames - decodedFrames) * channels;
    }

    private int counted(int count, int wanted) throws IOException {
        decodedFrames += count / channels;
        if (count < wanted) {
            end();
        }
        return count;
    }

    private void passStatedEnd(StatedLength stated) throws IOException {
        long padding = stated.frames(stated.padding(), rate);
        if (padding == StatedLength.ANY) {
            skip(Long.MAX_VALUE);
            end();
            return;
        }
        double[] ahead = new double[(int) (Math.min(padding, MAX_HELD_SAMPLES / channels) + 1) * channels];
        overran = samples.read(ahead, 0, ahead.length) == ahead.length;
        if (!overran) {
            end();
            return;
        }
        decodedFrames += ahead.length / channels;
        if (stated.mismatch() == Mismatch.REFUSE) {
            throw refuse("its header states " + statedFrames + " frames, but ffmpeg decodes more");
        }
        held = DoubleBuffer.wrap(ahead);
    }

    private void skip(long frames) throws IOException {
        float[] unused = new float[SKIP_SAMPLES];
        for (long left = frames; left > 0; ) {
            int step = (int) Math.min(left, SKIP_SAMPLES / channels) * channels;
            left = samples.read(unused, 0, step) < step ? 0 : left - step / channels;
        }
    }

    private void end() throws IOException {
        ended = true;
        // Where anything may follow the end, that would hide a lost packet.
        boolean whole = length != null && decodedFrames == statedFrames && length.padding() != StatedLength.ANY;
        String damage;
        try {
            damage = output.finish(whole);
        } catch (IOException problem) {
            failure = String.valueOf(problem.getMessage());
            throw problem;
        }
        if (!damage.isEmpty()) {
            warnings.add("may be damaged or cut short; ffmpeg says: " + damage);
        }
        if (output.stated().isCutShort()) {
            return;
        }
        if (length == null) {
            double seconds = output.probe().statedSeconds();
            if ((double) decodedFrames / rate < seconds - DURATION_SLACK_SECONDS) {
                warnings.add(
                        "is cut short or has gaps: it holds " + Math.rint(100.0 * (double) decodedFrames / rate) / 100
                                + " of the " + Math.rint(100 * seconds) / 100 + " seconds that its header states");
            }
        } else if (overran || statedFrames - decodedFrames > length.frames(length.slack(), rate)) {
            String mismatch = "its header states " + statedFrames + " frames, but ffmpeg decodes " + decodedFrames;
            if (length.mismatch() == Mismatch.REFUSE) {
                throw refuse(mismatch);
            }
            if (length.mismatch() == Mismatch.WARN) {
                warnings.add(mismatch);
            }
        }
    }

    private IOException refuse(String reason) {
        failure = reason;
        return new IOException(reason);
    }
}
