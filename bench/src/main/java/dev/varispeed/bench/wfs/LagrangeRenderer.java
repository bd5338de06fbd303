package dev.varispeed.bench.wfs;

import dev.varispeed.wfs.Loudspeaker;
import dev.varispeed.wfs.Point;
import java.util.Arrays;
import java.util.List;

/**
 * The usual way to move a source, as the thesis compares against: a four-tap Lagrange filter worked out for every output
 * sample, with the delay and the gain ramped linearly over each block. It has no prefilter and no taper to pay for.
 */
final class LagrangeRenderer {
    private static final int RING_FRAMES = 8192;
    private static final double FRAMES_PER_METRE = Workload.RATE / Workload.SOUND_SPEED;

    private final Workload workload;
    private final boolean tuned;
    private final List<Loudspeaker> loudspeakers;
    private final double[] toListener;

    /** Each is followed by a copy of its first three frames. */
    private final float[][] rings;

    private final double[][] distances;
    private final float[][] gains;
    private long frame;

    LagrangeRenderer(Workload workload, boolean tuned) {
        this.tuned = tuned;
        this.workload = workload;
        loudspeakers = workload.layout().loudspeakers();
        toListener = loudspeakers.stream()
                .mapToDouble(each -> each.position().distanceTo(Workload.LISTENER))
                .toArray();
        rings = new float[workload.paths().size()][RING_FRAMES + 3];
        distances = new double[rings.length][loudspeakers.size()];
        gains = new float[rings.length][loudspeakers.size()];
        for (double[] row : distances) {
            Arrays.fill(row, 1);
        }
    }

    void render(float[][] sources, float[][] out) {
        for (float[] channel : out) {
            Arrays.fill(channel, 0);
        }
        int place = (int) (frame % RING_FRAMES);
        frame += Workload.BLOCK_FRAMES;
        for (int source = 0; source < rings.length; source++) {
            System.arraycopy(sources[source], 0, rings[source], place, Workload.BLOCK_FRAMES);
            System.arraycopy(rings[source], 0, rings[source], RING_FRAMES, 3);
            for (int speaker = 0; speaker < out.length; speaker++) {
                double delay = distances[source][speaker] * FRAMES_PER_METRE;
                float gain = gains[source][speaker];
                aim(source, speaker);
                double step = 1 - (distances[source][speaker] * FRAMES_PER_METRE - delay) / Workload.BLOCK_FRAMES;
                float gainStep = (gains[source][speaker] - gain) / Workload.BLOCK_FRAMES;
                double start = place + RING_FRAMES - delay;
                if (tuned) {
                    mixTuned(rings[source], start, step, gain, gainStep, out[speaker]);
                } else {
                    mix(rings[source], start, step, gain, gainStep, out[speaker]);
                }
            }
        }
    }

    /** Two steps towards the retarded time at the block's end, from the distance at its start. */
    private void aim(int source, int speaker) {
        Loudspeaker loudspeaker = loudspeakers.get(speaker);
        double distance = distances[source][speaker];
        for (int step = 0; step < 2; step++) {
            Point from =
                    workload.paths().get(source).at((double) frame / Workload.RATE - distance / Workload.SOUND_SPEED);
            double along = from.x() - loudspeaker.position().x();
            distance = Math.sqrt(along * along + from.y() * from.y());
            gains[source][speaker] = (float) Workload.gain(loudspeaker, from, distance, toListener[speaker]);
        }
        distances[source][speaker] = distance;
    }

    /** Lagrange's formula as a textbook gives it, but with no division. */
    private static void mix(float[] ring, double start, double step, float gain, float gainStep, float[] out) {
        for (int n = 0; n < out.length; n++) {
            double position = start + n * step;
            int whole = (int) position;
            float x = (float) (position - whole);
            int at = (whole - 1) & (RING_FRAMES - 1);
            float value = ring[at] * (x * (x - 1) * (x - 2) * (-1f / 6))
                    + ring[at + 1] * ((x + 1) * (x - 1) * (x - 2) * 0.5f)
                    + ring[at + 2] * ((x + 1) * x * (x - 2) * -0.5f)
                    + ring[at + 3] * ((x + 1) * x * (x - 1) * (1f / 6));
            out[n] += (gain + n * gainStep) * value;
        }
    }

    /** The same with a fixed-point position and shared factors, as an optimised scalar renderer would have it. */
    private static void mixTuned(
            float[] ring, double start, double step, float startGain, float gainStep, float[] out) {
        long position = (long) (start * 0x1p32);
        long advance = (long) (step * 0x1p32);
        float gain = startGain;
        for (int n = 0; n < out.length; n++) {
            int at = ((int) (position >> 32) - 1) & (RING_FRAMES - 1);
            float x = (float) ((int) position >>> 8) * 0x1p-24f;
            float inner = x * (x - 1) * (1f / 6);
            float outer = (x + 1) * (x - 2) * 0.5f;
            out[n] += gain
                    * (inner * ((x + 1) * ring[at + 3] - (x - 2) * ring[at])
                            + outer * ((x - 1) * ring[at + 1] - x * ring[at + 2]));
            position += advance;
            gain += gainStep;
        }
    }
}
