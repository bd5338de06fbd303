package dev.varispeed.io.pipeline;

import java.util.Arrays;

/** The gain from each input channel to each output channel. */
public final class ChannelMatrix {
    private static final int STEREO = 0x3;
    private static final int FIVE_ONE = 0x3F;
    private static final double MINUS_3_DB = Math.sqrt(0.5);

    /**
     * The gains to left and right by bit of WAV's channel mask, after ITU-R BS.775: FL, FR, FC, LFE, BL, BR, FLC, FRC,
     * BC, SL, SR. A back centre is first shared between two surrounds. Height channels have no such rule.
     */
    private static final double[][] TO_STEREO = {
        {1, 0},
        {0, 1},
        {MINUS_3_DB, MINUS_3_DB},
        {0, 0},
        {MINUS_3_DB, 0},
        {0, MINUS_3_DB},
        {1, 0},
        {0, 1},
        {0.5, 0.5},
        {MINUS_3_DB, 0},
        {0, MINUS_3_DB}
    };

    private final int inputs;

    /** For each output, the inputs that reach it, and their gains. */
    private final int[][] sources;

    private final double[][] gains;

    private ChannelMatrix(int inputs, int[][] sources, double[][] gains) {
        this.inputs = inputs;
        this.sources = sources;
        this.gains = gains;
    }

    /** Leaves the channels as they are. */
    public static ChannelMatrix identity(int channels) {
        int[][] sources = new int[channels][];
        double[][] gains = new double[channels][];
        for (int channel = 0; channel < channels; channel++) {
            sources[channel] = new int[] {channel};
            gains[channel] = new double[] {1};
        }
        return new ChannelMatrix(channels, sources, gains);
    }

    /** Makes one output of the identity, counted from 0, the opposite of its input. */
    public ChannelMatrix invert(int channel) {
        double[][] inverted = gains.clone();
        inverted[channel] = new double[] {-1};
        return new ChannelMatrix(inputs, sources, inverted);
    }

    /** Keeps these of the outputs, counted from 0, in this order. */
    public ChannelMatrix pick(int[] channels) {
        int[][] pickedSources = new int[channels.length][];
        double[][] pickedGains = new double[channels.length][];
        for (int i = 0; i < channels.length; i++) {
            pickedSources[i] = sources[channels[i]];
            pickedGains[i] = gains[channels[i]];
        }
        return new ChannelMatrix(inputs, pickedSources, pickedGains);
    }

    /** A channel's bit of a mask, or 0. */
    private static int speakerOf(int mask, int channel) {
        int rest = mask;
        for (int i = 0; i < channel; i++) {
            rest &= rest - 1;
        }
        return Integer.lowestOneBit(rest);
    }

    /**
     * Follows a selection of channels with the standard mix to so many.
     *
     * @param mask the loudspeakers that the selection feeds, or 0 if that is not stated
     * @throws IllegalArgumentException if there is none
     */
    public ChannelMatrix mixTo(int channels, int mask) {
        if (channels == outputs()) {
            return this;
        }
        double[][] rows = new double[channels][outputs()];
        if (channels == 1 || outputs() == 1) {
            for (double[] row : rows) {
                Arrays.fill(row, 1.0 / outputs());
            }
        } else if (channels != 2 || !fillStereo(rows, mask)) {
            throw new IllegalArgumentException("there is no standard mix from " + outputs() + " channels"
                    + (channels != 2 ? "" : mask == 0 ? " with no stated layout" : " in this layout") + " to "
                    + channels + "; choose channels instead, as with --pick 1,2");
        }
        int[] selected = new int[outputs()];
        for (int i = 0; i < selected.length; i++) {
            selected[i] = sources[i][0];
            for (double[] row : rows) {
                row[i] *= gains[i][0];
            }
        }
        int[][] mixedSources = new int[channels][];
        Arrays.fill(mixedSources, selected);
        return new ChannelMatrix(inputs, mixedSources, rows);
    }

    /** Scaled so that full scale in every channel just reaches full scale. False if the layout has no such mix. */
    private boolean fillStereo(double[][] rows, int mask) {
        int layout = mask == 0 && outputs() == 6 ? FIVE_ONE : mask;
        if (Integer.bitCount(layout) != outputs() || (layout & STEREO) != STEREO || layout >>> TO_STEREO.length != 0) {
            return false;
        }
        double[] sums = new double[2];
        for (int channel = 0; channel < outputs(); channel++) {
            for (int side = 0; side < 2; side++) {
                rows[side][channel] = TO_STEREO[Integer.numberOfTrailingZeros(speakerOf(layout, channel))][side];
                sums[side] += rows[side][channel];
            }
        }
        for (double[] row : rows) {
            for (int channel = 0; channel < row.length; channel++) {
                row[channel] /= Math.max(sums[0], sums[1]);
            }
        }
        return true;
    }

    public int inputs() {
        return inputs;
    }

    public int outputs() {
        return sources.length;
    }

    int[] sources(int output) {
        return sources[output];
    }

    double[] gains(int output) {
        return gains[output];
    }

    /** Whether each output is a copy of one input, perhaps inverted. */
    public boolean onlyCopies() {
        return sources[0].length == 1;
    }

    public boolean isIdentity() {
        boolean same = onlyCopies() && outputs() == inputs;
        for (int output = 0; same && output < inputs; output++) {
            same = sources[output][0] == output && gains[output][0] == 1;
        }
        return same;
    }

    /** One equation for each output, with channels counted from 1. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int output = 0; output < outputs(); output++) {
            text.append(output == 0 ? "out" : "; out").append(output + 1);
            String sign = " = ";
            for (int i = 0; i < sources[output].length; i++) {
                double gain = gains[output][i];
                if (gain != 0) {
                    text.append(sign).append(gain == 1 ? "" : Math.rint(gain * 1e4) / 1e4 + " ");
                    text.append("in").append(sources[output][i] + 1);
                    sign = " + ";
                }
            }
        }
        return text.toString();
    }
}
