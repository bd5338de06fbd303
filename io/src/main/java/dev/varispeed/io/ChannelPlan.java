package dev.varispeed.io;

import dev.varispeed.io.pipeline.ChannelMatrix;

/** What a conversion does to the channels: inverts some, picks, then mixes. The samples and the metadata each follow. */
final class ChannelPlan {
    private static final int STEREO_MASK = 0x3;

    private final ConversionSettings settings;

    /** The input's channel, from 0, that each picked channel copies. */
    private final int[] picks;

    final ChannelMatrix matrix;

    /** Throws IllegalArgumentException if the input lacks a channel, or the mix has no standard meaning. */
    ChannelPlan(ConversionSettings settings, AudioInfo input) {
        this.settings = settings;
        int[] asked = settings.pick;
        picks = new int[asked == null ? input.channels() : asked.length];
        for (int i = 0; i < picks.length; i++) {
            picks[i] = asked == null ? i : checked(asked[i], input);
        }
        ChannelMatrix chosen = ChannelMatrix.identity(input.channels());
        for (int index : settings.invertedChannels) {
            chosen = chosen.invert(checked(index, input));
        }
        chosen = chosen.pick(picks);
        if (settings.channels != null && settings.channels != picks.length) {
            Metadata picked = picked(input.metadata());
            if (picked.isAmbisonic()) {
                throw new IllegalArgumentException(
                        "B-format needs a decoder, not a mix; --pick 1 gives its mono channel, W");
            }
            chosen = chosen.mixTo(settings.channels, picked.channelMask());
        }
        matrix = chosen;
    }

    private static int checked(int index, AudioInfo input) {
        if (index >= input.channels()) {
            throw new IllegalArgumentException(
                    "there is no channel " + (index + 1) + " of " + input.channels() + ", counting from 1");
        }
        return index;
    }

    private Metadata picked(Metadata input) {
        return settings.pick == null ? input : input.picked(picks);
    }

    Metadata applyTo(Metadata input) {
        Metadata picked = picked(settings.invertedChannels.length > 0 ? input.processed("polarity corrected") : input);
        int channels = matrix.outputs();
        return channels == picks.length
                ? picked
                : picked.mixed(channels, channels == 2 && picked.channelMask() != 0 ? STEREO_MASK : 0);
    }
}
