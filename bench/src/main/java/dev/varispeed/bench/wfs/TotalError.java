package dev.varispeed.bench.wfs;

import dev.varispeed.wfs.Loudspeaker;
import dev.varispeed.wfs.Point;
import dev.varispeed.wfs.Trajectory;

/** Measures a renderer against the closed form, on the worst loudspeaker of a workload with one source. */
final class TotalError {
    private static final int BLOCKS = 100;

    /** By then the tone's onset has passed every loudspeaker. */
    private static final int SETTLING_BLOCKS = 15;

    private static final int FRAME_STEP = 37;

    private TotalError() {}

    static double decibels(String renderer, Workload workload, double hertz) {
        RendererUnderTest contender = RendererUnderTest.named(renderer, workload, true);
        int channels = workload.layout().channels();
        float[][] in = new float[1][Workload.BLOCK_FRAMES];
        float[][] out = new float[channels][Workload.BLOCK_FRAMES];
        double[] error = new double[channels];
        double[] power = new double[channels];
        for (int block = 0; block < BLOCKS; block++) {
            int first = block * Workload.BLOCK_FRAMES;
            for (int n = 0; n < Workload.BLOCK_FRAMES; n++) {
                in[0][n] = (float) Math.sin(2 * Math.PI * hertz * (first + n) / Workload.RATE);
            }
            contender.blocks().render(in, out);
            for (int n = 0; block >= SETTLING_BLOCKS && n < Workload.BLOCK_FRAMES; n += FRAME_STEP) {
                double seconds = (first + n - contender.latency()) / Workload.RATE;
                for (Loudspeaker speaker : workload.layout().loudspeakers()) {
                    double exact = exact(workload.paths().get(0), speaker, hertz, seconds);
                    error[speaker.channel()] += Math.pow(out[speaker.channel()][n] - exact, 2);
                    power[speaker.channel()] += exact * exact;
                }
            }
        }
        double worst = 0;
        for (int channel = 0; channel < channels; channel++) {
            worst = Math.max(worst, error[channel] / power[channel]);
        }
        return 10 * Math.log10(worst);
    }

    private static double exact(Trajectory path, Loudspeaker speaker, double hertz, double seconds) {
        double emitted = seconds;
        for (int step = 0; step < 12; step++) {
            emitted = seconds - path.at(emitted).distanceTo(speaker.position()) / Workload.SOUND_SPEED;
        }
        Point from = path.at(emitted);
        Point at = speaker.position();
        return Workload.gain(speaker, from, from.distanceTo(at), at.distanceTo(Workload.LISTENER))
                * Math.sin(2 * Math.PI * hertz * emitted);
    }
}
