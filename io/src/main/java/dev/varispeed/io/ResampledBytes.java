package dev.varispeed.io;

import dev.varispeed.Resampler;
import dev.varispeed.io.bytes.ByteOutput;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.PcmSink;
import dev.varispeed.io.pcm.Quantizer;
import dev.varispeed.io.pipeline.BlockSource;
import dev.varispeed.io.pipeline.ChannelMatrix;
import dev.varispeed.io.pipeline.Mixing;
import dev.varispeed.io.pipeline.ReplayBuffer;
import dev.varispeed.io.pipeline.Resampling;
import dev.varispeed.io.pipeline.SampleBlock;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Objects;
import javax.sound.sampled.AudioInputStream;

/** The stored samples of a Java Sound stream, resampled. It reads no further ahead than it must, so that may be live. */
final class ResampledBytes extends InputStream {
    private final AudioInputStream source;
    private final AudioReader reader;
    private final Resampler resampler;
    private final BlockSource output;
    private final SampleBlock block;
    private final PcmLayout layout;
    private final PcmSink sink;
    private final ReplayBuffer ready = new ReplayBuffer();
    private int wantedFrames;
    private long framesRead;
    private long framesMade;
    private boolean ended;

    /** The reader decodes the source. Where the channel counts differ, one of them is 1. */
    ResampledBytes(
            AudioInputStream source,
            AudioReader reader,
            Resampler.Builder settings,
            SampleFormat format,
            ByteOrder order,
            int channels,
            Dither dither) {
        this.source = source;
        this.reader = reader;
        int inputs = reader.info().channels();
        int frames = Quantizer.BLOCK / Math.max(inputs, channels);
        ChannelMatrix matrix = ChannelMatrix.identity(inputs).mixTo(channels, 0);
        BlockSource input = new OnDemand();
        if (channels < inputs) {
            input = new Mixing(input, matrix, new SampleBlock(inputs, true, frames));
        }
        Resampling resampling =
                new Resampling(input, settings, new SampleBlock(Math.min(inputs, channels), true, frames), 1);
        resampler = resampling.resampler();
        output = channels > inputs ? new Mixing(resampling, matrix, new SampleBlock(inputs, true, frames)) : resampling;
        block = new SampleBlock(channels, true, frames);
        layout = new PcmLayout(format.encoding(), format.bytes(), order, channels);
        Levels levels = new Levels();
        Quantizer quantizer =
                format.isFloat() ? null : Quantizer.flat(format.linearBits(), dither == Dither.TPDF, levels);
        sink = new PcmSink(new ByteOutput(ready), layout, quantizer, levels);
    }

    /** The length of the whole, or the source's value for an unknown one. */
    long frames() {
        long frames = source.getFrameLength();
        return frames < 0 ? frames : resampler.outputLength(frames);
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
        int done = ready.take(bytes, offset, length);
        while (done < length && !ended) {
            wantedFrames = Math.max(1, (length - done) / layout.frameBytes());
            output.fill(block);
            ended = block.remaining() == 0;
            framesMade += block.remaining();
            sink.write(block.doubles(), 0, block.remaining() * layout.channels());
            sink.flush();
            done += ready.take(bytes, offset + done, length - done);
        }
        return done == 0 && length > 0 ? -1 : done;
    }

    /** Counts what the source's available bytes would become. */
    @Override
    public int available() throws IOException {
        long waiting = source.available() / source.getFormat().getFrameSize();
        boolean isAll = source.getFrameLength() >= 0 && framesRead + waiting >= source.getFrameLength();
        long coming = ended ? 0 : isAll ? frames() - framesMade : resampler.outputFramesFor(waiting);
        return (int) Math.min(Integer.MAX_VALUE, ready.remaining() + coming * layout.frameBytes());
    }

    @Override
    public boolean markSupported() {
        return source.markSupported();
    }

    /** Keeps the output rather than marking the source, since filters and dither cannot be wound back. */
    @Override
    public synchronized void mark(int readLimit) {
        if (markSupported()) {
            ready.mark(readLimit);
        }
    }

    @Override
    public synchronized void reset() throws IOException {
        ready.reset();
    }

    @Override
    public void close() throws IOException {
        output.close();
    }

    /** Reads just what the frames that are being asked for need. */
    private final class OnDemand implements BlockSource {
        @Override
        public void fill(SampleBlock input) throws IOException {
            long needed = Math.max(1, resampler.inputFramesNeeded(wantedFrames));
            input.hold(reader.read(input.doubles(), 0, (int) Math.min(needed, input.capacity())));
            framesRead += input.remaining();
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
