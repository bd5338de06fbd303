package dev.varispeed.wfs.render;

import dev.varispeed.Resampler;
import dev.varispeed.VariableDelay;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** One block of several signals, summed in floats or in doubles. */
public abstract sealed class Bus {
    /** A silent bus. */
    public static Bus of(boolean doubles, int channels, int frames) {
        return doubles ? new Doubles(channels, frames) : new Floats(channels, frames);
    }

    public abstract void clear(int frames);

    public abstract void add(VariableDelay.Reader reader, int channel, int offset, int frames);

    public abstract void copyTo(int channel, float[] out, int offset, int frames);

    public abstract void copyTo(int channel, double[] out, int offset, int frames);

    /** Adds the start of a bus of the same kind. */
    abstract void add(Bus other, int frames);

    /** Replaces the start of a bus of the same kind with the start of this one, resampled. */
    abstract void resample(Resampler resampler, int frames, Bus target, int targetFrames);

    private static final class Floats extends Bus {
        private final float[][] samples;
        private final FloatBuffer[] buffers;

        Floats(int channels, int frames) {
            samples = new float[channels][frames];
            buffers = Arrays.stream(samples).map(FloatBuffer::wrap).toArray(FloatBuffer[]::new);
        }

        @Override
        public void clear(int frames) {
            for (float[] channel : samples) {
                Arrays.fill(channel, 0, frames, 0);
            }
        }

        @Override
        public void add(VariableDelay.Reader reader, int channel, int offset, int frames) {
            reader.addTo(samples[channel], offset, frames);
        }

        @Override
        public void copyTo(int channel, float[] out, int offset, int frames) {
            System.arraycopy(samples[channel], 0, out, offset, frames);
        }

        @Override
        public void copyTo(int channel, double[] out, int offset, int frames) {
            for (int n = 0; n < frames; n++) {
                out[offset + n] = samples[channel][n];
            }
        }

        @Override
        void add(Bus other, int frames) {
            for (int channel = 0; channel < samples.length; channel++) {
                float[] sum = samples[channel];
                float[] part = ((Floats) other).samples[channel];
                for (int n = 0; n < frames; n++) {
                    sum[n] += part[n];
                }
            }
        }

        @Override
        void resample(Resampler resampler, int frames, Bus target, int targetFrames) {
            resampler.process(start(buffers, frames), start(((Floats) target).buffers, targetFrames));
        }
    }

    private static final class Doubles extends Bus {
        private final double[][] samples;
        private final DoubleBuffer[] buffers;

        Doubles(int channels, int frames) {
            samples = new double[channels][frames];
            buffers = Arrays.stream(samples).map(DoubleBuffer::wrap).toArray(DoubleBuffer[]::new);
        }

        @Override
        public void clear(int frames) {
            for (double[] channel : samples) {
                Arrays.fill(channel, 0, frames, 0);
            }
        }

        @Override
        public void add(VariableDelay.Reader reader, int channel, int offset, int frames) {
            reader.addTo(samples[channel], offset, frames);
        }

        @Override
        public void copyTo(int channel, float[] out, int offset, int frames) {
            for (int n = 0; n < frames; n++) {
                out[offset + n] = (float) samples[channel][n];
            }
        }

        @Override
        public void copyTo(int channel, double[] out, int offset, int frames) {
            System.arraycopy(samples[channel], 0, out, offset, frames);
        }

        @Override
        void add(Bus other, int frames) {
            for (int channel = 0; channel < samples.length; channel++) {
                double[] sum = samples[channel];
                double[] part = ((Doubles) other).samples[channel];
                for (int n = 0; n < frames; n++) {
                    sum[n] += part[n];
                }
            }
        }

        @Override
        void resample(Resampler resampler, int frames, Bus target, int targetFrames) {
            resampler.process(start(buffers, frames), start(((Doubles) target).buffers, targetFrames));
        }
    }

    private static <B extends Buffer> B[] start(B[] buffers, int frames) {
        for (B buffer : buffers) {
            buffer.clear().limit(frames);
        }
        return buffers;
    }
}
