package dev.varispeed.io.pipeline;

import java.io.IOException;

/** A source with its channels picked or mixed. */
public final class Mixing implements BlockSource {
    /** Unrelated channels add to 1 and a stereo pair with a correlation of -0.75 to this; music stays well above it. */
    private static final double CANCELLED_POWER_SHARE = 0.25;

    /** Measuring every frame would cost more than mixing it. A prime does not lock to the period of a test tone. */
    private static final int METER_STRIDE = 17;

    private final BlockSource source;
    private final ChannelMatrix matrix;
    private final SampleBlock input;

    // For each output: its energy, and what that would be if its inputs were unrelated.
    private final double[] energy;
    private final double[] unrelatedEnergy;
    private int nextMetered;

    /** The source fills the given block. */
    public Mixing(BlockSource source, ChannelMatrix matrix, SampleBlock input) {
        this.source = source;
        this.matrix = matrix;
        this.input = input;
        energy = new double[matrix.outputs()];
        unrelatedEnergy = new double[matrix.outputs()];
    }

    @Override
    public void fill(SampleBlock block) throws IOException {
        if (input.remaining() == 0) {
            source.fill(input);
        }
        int frames = Math.min(input.remaining(), block.capacity());
        int from = input.position() * matrix.inputs();
        for (int output = 0; output < matrix.outputs(); output++) {
            if (block.isWide()) {
                mix(input.doubles(), from, block.doubles(), output, frames);
            } else {
                mix(input.floats(), from, block.floats(), output, frames);
            }
        }
        if (!matrix.onlyCopies()) {
            meter(from, block, frames);
        }
        input.position(input.position() + frames);
        block.hold(frames);
    }

    private void mix(float[] in, int from, float[] out, int output, int frames) {
        int[] sources = matrix.sources(output);
        double[] gains = matrix.gains(output);
        int inputs = matrix.inputs();
        int outputs = matrix.outputs();
        for (int frame = 0, at = from; frame < frames; frame++, at += inputs) {
            double sum = gains[0] * in[at + sources[0]];
            for (int i = 1; i < sources.length; i++) {
                sum += gains[i] * in[at + sources[i]];
            }
            out[frame * outputs + output] = (float) sum;
        }
    }

    private void mix(double[] in, int from, double[] out, int output, int frames) {
        int[] sources = matrix.sources(output);
        double[] gains = matrix.gains(output);
        int inputs = matrix.inputs();
        int outputs = matrix.outputs();
        for (int frame = 0, at = from; frame < frames; frame++, at += inputs) {
            double sum = gains[0] * in[at + sources[0]];
            for (int i = 1; i < sources.length; i++) {
                sum += gains[i] * in[at + sources[i]];
            }
            out[frame * outputs + output] = sum;
        }
    }

    private void meter(int from, SampleBlock block, int frames) {
        for (; nextMetered < frames; nextMetered += METER_STRIDE) {
            for (int output = 0; output < matrix.outputs(); output++) {
                double mixed = block.get(nextMetered * matrix.outputs() + output);
                energy[output] += mixed * mixed;
                int[] sources = matrix.sources(output);
                for (int i = 0; i < sources.length; i++) {
                    double part =
                            matrix.gains(output)[i] * input.get(from + nextMetered * matrix.inputs() + sources[i]);
                    unrelatedEnergy[output] += part * part;
                }
            }
        }
        nextMetered -= frames;
    }

    /** How many decibels the worst output has lost to channels of opposite polarity; 0 if too few to mention. */
    public double cancelledDb() {
        double share = 1;
        for (int output = 0; output < energy.length; output++) {
            if (energy[output] < CANCELLED_POWER_SHARE * unrelatedEnergy[output]) {
                share = Math.min(share, energy[output] / unrelatedEnergy[output]);
            }
        }
        return -10 * Math.log10(share);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
