package dev.varispeed.io.wav;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.SampleSource;
import dev.varispeed.io.pcm.SampleType;
import dev.varispeed.io.wav.FourByteSurvey.Layout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads four-byte samples in the layout that a survey finds. A file is surveyed before it is read. A pipe is surveyed
 * as it goes, which is safe through any opening silence, since zero is the same in every layout.
 */
final class FourByteSource implements SampleSource {
    private static final int BLOCK_SAMPLES = 4096;
    private static final int LOOK_AHEAD_SAMPLES = 256;

    private final SampleSource integers;
    private final ByteInput input;
    private final PcmLayout stored;
    private final FourByteSurvey survey;
    private final int spareBits;
    private final Warnings warnings;
    private final Levels levels;
    private final double[] block;
    private long samplesLeft;
    private boolean surveying;
    private boolean lookedAhead;
    private boolean sounded;
    private Layout layout;

    private FourByteSource(
            Decoding plain,
            ByteInput input,
            PcmLayout stored,
            FormatChunk format,
            FourByteSurvey survey,
            Warnings warnings,
            Levels levels) {
        this.input = input;
        this.stored = stored;
        this.survey = survey;
        this.warnings = warnings;
        this.levels = levels;
        integers = plain.source();
        spareBits = Integer.SIZE - format.validBits();
        block = new double[BLOCK_SAMPLES / stored.channels() * stored.channels()];
        samplesLeft = plain.info().hasLength() ? plain.info().frames() * stored.channels() : Long.MAX_VALUE;
        surveying = !input.isSeekable();
        layout = survey.layout();
    }

    /** Takes the file as read by the specification, with the input at its first sample. */
    static Decoding open(
            Decoding plain, ByteInput input, PcmLayout stored, FormatChunk format, Warnings warnings, Levels levels)
            throws IOException {
        AudioHeader header = plain.info();
        FourByteSurvey survey = new FourByteSurvey(format, !input.isSeekable());
        if (input.isSeekable()) {
            long start = input.position();
            for (long left = header.frames() * header.channels();
                    left > 0 && !survey.isSettled();
                    left -= BLOCK_SAMPLES) {
                add(input.take(4 * (int) Math.min(left, BLOCK_SAMPLES), stored.order()), survey);
            }
            input.seek(start);
            report(survey, warnings);
        }
        Layout layout = survey.layout();
        SampleType type = layout == Layout.TOP || layout == Layout.LOW ? header.format() : SampleType.F32;
        return new Decoding(
                new AudioHeader(
                        header.rate(),
                        header.channels(),
                        header.frames(),
                        survey.overflows() ? SampleType.S32 : type,
                        header.container(),
                        header.metadata()),
                input.isSeekable() && layout == Layout.TOP
                        ? plain.source()
                        : new FourByteSource(plain, input, stored, format, survey, warnings, levels));
    }

    /** Whether the samples at the input's position fit any layout of four bytes. */
    static boolean isPlausible(ByteInput input, FormatChunk format, ByteOrder order, long bytes) throws IOException {
        FourByteSurvey survey = new FourByteSurvey(format, true);
        add(
                ByteBuffer.wrap(input.peek((int) Math.min(bytes < 0 ? Long.MAX_VALUE : bytes, 1 << 18)))
                        .order(order),
                survey);
        return !survey.overflows();
    }

    @Override
    public int read(float[] samples, int offset, int count) throws IOException {
        int done = 0;
        for (int step; done < count && (step = fill(count - done)) > 0; done += step) {
            for (int i = 0; i < step; i++) {
                samples[offset + done + i] = (float) block[i];
            }
        }
        return done;
    }

    @Override
    public int read(double[] samples, int offset, int count) throws IOException {
        int done = 0;
        for (int step; done < count && (step = fill(count - done)) > 0; done += step) {
            System.arraycopy(block, 0, samples, offset + done, step);
        }
        return done;
    }

    @Override
    public boolean canSeek() {
        return integers.canSeek();
    }

    @Override
    public void seek(long frame) throws IOException {
        integers.seek(frame);
    }

    private int fill(int wanted) throws IOException {
        int asked = Math.min(wanted, block.length);
        int count = integers.read(block, 0, asked);
        samplesLeft -= count;
        if (surveying) {
            surveyBlock(count, count < asked || samplesLeft == 0);
        }
        double scale = layout == Layout.SCALED_FLOAT ? Math.scalb(1.0, -survey.fullScaleExponent()) : 1;
        for (int i = 0; i < count && layout != Layout.TOP; i++) {
            int bits = (int) (block[i] * 0x1p31);
            block[i] = layout == Layout.LOW
                    ? (bits << spareBits) * 0x1p-31
                    : levels.clean(Float.intBitsToFloat(bits) * scale);
        }
        return count;
    }

    private void surveyBlock(int count, boolean last) throws IOException {
        boolean sounds = false;
        for (int i = 0; i < count; i++) {
            survey.add((int) (block[i] * 0x1p31));
            sounds |= block[i] != 0;
        }
        if (survey.isEarly() && !lookedAhead && !last) {
            lookedAhead = true;
            add(
                    ByteBuffer.wrap(input.peek(4 * (int) Math.min(samplesLeft, LOOK_AHEAD_SAMPLES)))
                            .order(stored.order()),
                    survey);
        }
        if (sounded && survey.layout() != layout) {
            warnings.add(
                    "the layout of its four-byte samples was ambiguous at first, and the start was misread; read it from a file, not a pipe");
        }
        layout = survey.layout();
        sounded |= sounds;
        if (last || survey.isSettled()) {
            surveying = false;
            report(survey, warnings);
        }
    }

    private static void add(ByteBuffer samples, FourByteSurvey survey) {
        while (samples.remaining() >= Integer.BYTES) {
            survey.add(samples.getInt());
        }
    }

    private static void report(FourByteSurvey survey, Warnings warnings) {
        if (!survey.doubt().isEmpty()) {
            warnings.add(survey.doubt());
        }
    }
}
