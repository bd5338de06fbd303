package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.pcm.SampleSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets a FLAC file of known length be read from any frame. Each block's header states its place, so the block is found
 * by searching the file's bytes, with or without a seek table.
 */
final class SeekingFlacSource implements SampleSource {
    private static final int MAX_HEADER_BYTES = 16;
    private static final int WINDOW_BYTES = 1 << 14;
    private static final int SKIP_FRAMES = 512;

    /** A block's place in the file and in the audio. */
    private record BlockStart(long position, long firstFrame, int frames) {}

    private final ByteInput input;
    private final StreamInfo info;
    private final Consumer<String> warnings;
    private final long start;
    private final long end;
    private final int fixedBlockFrames;
    private final byte[] firstHeader;
    private @Nullable SampleSource source;

    /**
     * The input is at the first block.
     *
     * @param fixedBlockFrames the length of every block but the last, or 0 if they vary
     */
    SeekingFlacSource(ByteInput input, StreamInfo info, int fixedBlockFrames, Consumer<String> warnings)
            throws IOException {
        this.input = input;
        this.info = info;
        this.warnings = warnings;
        start = input.position();
        end = start + input.remaining();
        firstHeader = input.peek(MAX_HEADER_BYTES);
        this.fixedBlockFrames = (firstHeader[1] & 1) == 0 ? fixedBlockFrames : 0;
        source = new FlacSource(input, info, warnings);
    }

    @Override
    public int read(float[] samples, int offset, int count) throws IOException {
        return source == null ? 0 : source.read(samples, offset, count);
    }

    @Override
    public int read(double[] samples, int offset, int count) throws IOException {
        return source == null ? 0 : source.read(samples, offset, count);
    }

    @Override
    public boolean canSeek() {
        return true;
    }

    @Override
    public void seek(long frame) throws IOException {
        source = null;
        if (frame >= info.frames()) {
            return;
        }
        try {
            // At least one frame is then skipped, which checks that the block is one.
            source = decodedUpTo(frame, find(frame - 1));
        } catch (IOException falseHeader) {
            source = decodedUpTo(frame, new BlockStart(start, 0, 0));
        }
    }

    private SampleSource decodedUpTo(long frame, BlockStart block) throws IOException {
        input.seek(block.position);
        StreamInfo rest = new StreamInfo(
                info.rate(), info.channels(), info.bits(), info.frames() - block.firstFrame, StreamInfo.NO_MD5);
        SampleSource samples = new FlacSource(input, rest, warnings);
        float[] skipped = new float[SKIP_FRAMES * info.channels()];
        for (long left = frame - block.firstFrame; left > 0; left -= SKIP_FRAMES) {
            if (samples.read(skipped, 0, (int) Math.min(left, SKIP_FRAMES) * info.channels()) == 0) {
                break;
            }
        }
        return samples;
    }

    /** The block that holds a frame, or the last before it. Guesses alternate with halving, which bounds their number. */
    private BlockStart find(long frame) throws IOException {
        BlockStart low = new BlockStart(start, 0, fixedBlockFrames);
        long highPosition = end;
        long highFrame = info.frames();
        for (int step = 0; frame >= low.firstFrame + low.frames && highPosition - low.position > 1; step++) {
            double share = step > 2 && step % 2 == 1
                    ? 0.5
                    : (double) (frame - low.frames - low.firstFrame) / (double) (highFrame - low.firstFrame);
            long guess = Math.min(
                    highPosition - 1, low.position + 1 + (long) (share * (double) (highPosition - low.position)));
            BlockStart found = scan(guess, highPosition, low.firstFrame);
            if (found != null && found.firstFrame <= frame) {
                low = found;
            } else {
                highPosition = guess;
                highFrame = found == null ? highFrame : found.firstFrame;
            }
        }
        return low;
    }

    /** The first header between two positions that starts after a frame. */
    private @Nullable BlockStart scan(long from, long to, long afterFrame) throws IOException {
        byte[] window = new byte[WINDOW_BYTES + MAX_HEADER_BYTES];
        for (long position = from; position < to; position += WINDOW_BYTES) {
            input.seek(position);
            int count = (int) Math.min(Math.min(input.read(ByteBuffer.wrap(window)), WINDOW_BYTES), to - position);
            for (int at = 0; at < count; at++) {
                BlockStart block = window[at] == firstHeader[0] ? parse(window, at, position + at) : null;
                if (block != null && block.firstFrame > afterFrame && block.firstFrame < info.frames()) {
                    return block;
                }
            }
        }
        return null;
    }

    /** Null unless the bytes are a header like the first, with a right checksum (RFC 9639, section 9.1). */
    private @Nullable BlockStart parse(byte[] bytes, int at, long position) {
        if (bytes[at + 1] != firstHeader[1]
                || ((bytes[at + 2] ^ firstHeader[2]) & 15) != 0
                || ((bytes[at + 3] ^ firstHeader[3]) & 15) != 0) {
            return null;
        }
        int sizeCode = bytes[at + 2] >> 4 & 15;
        int rateCode = bytes[at + 2] & 15;
        int next = at + 4 + numberBytes(bytes, at);
        int frames = switch (sizeCode) {
            case 1 -> 192;
            case FrameCodes.SIZE_IN_8_BITS -> (bytes[next] & 0xFF) + 1;
            case FrameCodes.SIZE_IN_16_BITS -> ByteBuffer.wrap(bytes).getChar(next) + 1;
            default -> (sizeCode < 6 ? 144 : 1) << sizeCode;
        };
        next += sizeCode == FrameCodes.SIZE_IN_8_BITS ? 1 : sizeCode == FrameCodes.SIZE_IN_16_BITS ? 2 : 0;
        next += rateCode == FrameCodes.RATE_IN_KILOHERTZ ? 1 : rateCode > FrameCodes.RATE_IN_KILOHERTZ ? 2 : 0;
        int crc = 0;
        for (int i = at; i <= next; i++) {
            crc = Crc.update8(crc, bytes[i] & 0xFF);
        }
        // A stream that was cut from a longer one does not start at 0.
        long number = numberOf(bytes, at) - numberOf(firstHeader, 0);
        return crc != 0 ? null : new BlockStart(position, number * Math.max(1, fixedBlockFrames), frames);
    }

    private static int numberBytes(byte[] header, int at) {
        return Math.max(1, Math.min(7, Integer.numberOfLeadingZeros(~header[at + 4] << 24)));
    }

    private static long numberOf(byte[] header, int at) {
        int length = numberBytes(header, at);
        long number = header[at + 4] & 0x7F >> (length == 1 ? 0 : length);
        for (int i = 1; i < length; i++) {
            number = number << 6 | (header[at + 4 + i] & 0x3F);
        }
        return number;
    }
}
