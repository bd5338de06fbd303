package dev.varispeed.io;

import dev.varispeed.Resampler;
import dev.varispeed.io.bytes.ByteOutput;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.PcmSink;
import dev.varispeed.io.pcm.Quantizer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Objects;

/** The stored samples of a resampler's output. It reads no further ahead than it must, so the source may be live. */
final class ResampledBytes extends InputStream {
    private final AudioReader reader;
    private final Resampler resampler;
    private final PcmLayout layout;
    private final PcmSink sink;
    private final DoubleBuffer in;
    private final DoubleBuffer out = DoubleBuffer.allocate(Quantizer.BLOCK);
    private final ByteBuffer ready;
    private boolean sourceEnded;
    private boolean drained;

    /** Where the reader or the output has more channels than the resampler, that has one. */
    ResampledBytes(
            AudioReader reader,
            Resampler resampler,
            SampleFormat format,
            ByteOrder order,
            int channels,
            Dither dither) {
        this.reader = reader;
        this.resampler = resampler;
        layout = new PcmLayout(format.encoding(), format.bytes(), order, channels);
        in = DoubleBuffer.allocate(4 * Quantizer.BLOCK).limit(0);
        ByteBuffer bytes = ByteBuffer.allocate(Quantizer.BLOCK * format.bytes()).limit(0);
        ready = bytes;
        OutputStream intoReady = new OutputStream() {
            @Override
            public void write(int value) {
                bytes.put((byte) value);
            }

            @Override
            public void write(byte[] values, int offset, int length) {
                bytes.put(values, offset, length);
            }
        };
        Levels levels = new Levels();
        Quantizer quantizer =
                format.isFloat() ? null : Quantizer.flat(format.linearBits(), dither == Dither.TPDF, levels);
        sink = new PcmSink(new ByteOutput(intoReady), layout, quantizer, levels);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    /** Fills the array unless the audio ends, as Java Sound's own streams do and its users expect. */
    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        int done = 0;
        while (done < length && (ready.hasRemaining() || !drained)) {
            if (!ready.hasRemaining()) {
                produce(Math.max(1, (length - done) / layout.frameBytes()));
            }
            int step = Math.min(length - done, ready.remaining());
            ready.get(bytes, offset + done, step);
            done += step;
        }
        return done == 0 && length > 0 ? -1 : done;
    }

    @Override
    public int available() {
        return ready.remaining();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private void produce(int wantedFrames) throws IOException {
        int frames = Math.min(wantedFrames, Quantizer.BLOCK / layout.channels());
        out.clear().limit(frames * resampler.channels());
        if (!in.hasRemaining() && !sourceEnded) {
            refill(resampler.inputFramesNeeded(frames));
        }
        if (in.hasRemaining() || !sourceEnded) {
            resampler.process(in, out);
        } else {
            drained = resampler.flush(out);
        }
        double[] samples = out.array();
        int copies = layout.channels() / resampler.channels();
        for (int i = out.position() - 1; i >= 0 && copies > 1; i--) {
            Arrays.fill(samples, i * copies, (i + 1) * copies, samples[i]);
        }
        ready.clear();
        sink.write(samples, 0, out.position() * copies);
        sink.finish();
        ready.flip();
    }

    private void refill(long neededFrames) throws IOException {
        int channels = reader.info().channels();
        int wanted = (int) Math.min(neededFrames, in.capacity() / channels);
        double[] samples = in.array();
        int frames = reader.read(samples, 0, wanted);
        sourceEnded = frames < wanted;
        for (int frame = 0; frame < frames && channels > resampler.channels(); frame++) {
            double sum = 0;
            for (int channel = 0; channel < channels; channel++) {
                sum += samples[frame * channels + channel];
            }
            samples[frame] = sum / channels;
        }
        in.clear().limit(frames * resampler.channels());
    }
}
