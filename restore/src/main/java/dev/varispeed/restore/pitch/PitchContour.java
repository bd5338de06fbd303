package dev.varispeed.restore.pitch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A fundamental for each frame, zero where it is unvoiced. Frame k is centred on k hops. */
public final class PitchContour {
    /** A gap this short, between pitches this close, is a lapse of the tracker and not a consonant. */
    private static final double MAX_BRIDGE_SECONDS = 0.03;

    private static final double MAX_BRIDGE_RATIO = 1.3;

    /** Shorter voicing has no intonation to flatten. */
    private static final double MIN_STRETCH_SECONDS = 0.03;

    /** Noise can seem to repeat for a few periods. */
    private static final double MIN_PERIODS = 6;

    /** Voiced frames from one index up to, but without, another. */
    public record Stretch(int from, int to) {}

    private final double[] hertz;
    private final double hopSeconds;
    private final double periodicity;

    /** Takes over the array; closes brief gaps in the voicing and drops brief flickers of it. */
    PitchContour(double[] hertz, double hopSeconds, double periodicity) {
        this.hertz = hertz;
        this.hopSeconds = hopSeconds;
        this.periodicity = periodicity;
        List<Stretch> found = stretches();
        for (int i = 1; i < found.size(); i++) {
            bridge(found.get(i - 1).to() - 1, found.get(i).from());
        }
        for (Stretch stretch : stretches()) {
            double periods = hopSeconds
                    * Arrays.stream(hertz, stretch.from(), stretch.to()).sum();
            if ((stretch.to() - stretch.from()) * hopSeconds < MIN_STRETCH_SECONDS || periods < MIN_PERIODS) {
                Arrays.fill(hertz, stretch.from(), stretch.to(), 0);
            }
        }
    }

    public int frames() {
        return hertz.length;
    }

    public double hertz(int frame) {
        return hertz[frame];
    }

    public double hopSeconds() {
        return hopSeconds;
    }

    /** The mean share of a voiced frame's energy that repeats after one period. */
    public double periodicity() {
        return periodicity;
    }

    /** The voiced stretches, in order. */
    public List<Stretch> stretches() {
        List<Stretch> found = new ArrayList<>();
        int from = 0;
        for (int frame = 0; frame <= hertz.length; frame++) {
            if (frame == hertz.length || hertz[frame] == 0) {
                if (frame > from) {
                    found.add(new Stretch(from, frame));
                }
                from = frame + 1;
            }
        }
        return found;
    }

    private void bridge(int last, int next) {
        double ratio = hertz[next] / hertz[last];
        if ((next - last - 1) * hopSeconds <= MAX_BRIDGE_SECONDS && Math.max(ratio, 1 / ratio) < MAX_BRIDGE_RATIO) {
            for (int frame = last + 1; frame < next; frame++) {
                hertz[frame] = hertz[last] * Math.pow(ratio, (double) (frame - last) / (next - last));
            }
        }
    }
}
