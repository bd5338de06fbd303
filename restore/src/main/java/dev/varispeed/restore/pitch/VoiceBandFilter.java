package dev.varispeed.restore.pitch;

import dev.varispeed.restore.signal.MonoReader;
import java.io.IOException;
import java.util.Arrays;

/**
 * Keeps the band in which a voice is periodic: rumble and offset go, and so do the high harmonics, which smear in a
 * glide and tempt a tracker towards a formant. Two one-pole filters a side delay the sound by far less than a hop.
 */
final class VoiceBandFilter {
    /** Leaves a low voice several harmonics, in case its fundamental is missing. */
    private static final double MIN_CUTOFF_HERTZ = 900;

    /** Keeps the states clear of subnormal numbers, which are slow, in digital silence. */
    private static final double SUBNORMAL_GUARD = 1e-30;

    private final MonoReader source;
    private final double rumbleGain;
    private final double bandGain;
    private final double[] rumble = new double[2];
    private final double[] band = new double[2];

    VoiceBandFilter(MonoReader source, double minHertz, double maxHertz) {
        this.source = source;
        rumbleGain = -Math.expm1(-Math.PI * minHertz / source.rate());
        bandGain = -Math.expm1(-2 * Math.PI * Math.max(MIN_CUTOFF_HERTZ, maxHertz) / source.rate());
    }

    /** Fills a range, with silence past the end; returns the number of samples before the end. */
    int read(double[] samples, int offset, int length) throws IOException {
        int count = source.read(samples, offset, length);
        for (int i = offset; i < offset + count; i++) {
            double sample = samples[i];
            for (int pole = 0; pole < 2; pole++) {
                sample += SUBNORMAL_GUARD;
                rumble[pole] += rumbleGain * (sample - rumble[pole]);
                band[pole] += bandGain * (sample - rumble[pole] + SUBNORMAL_GUARD - band[pole]);
                sample = band[pole];
            }
            samples[i] = sample;
        }
        Arrays.fill(samples, offset + count, offset + length, 0);
        return count;
    }
}
