package dev.varispeed.restore.pitch;

import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.MonoReader;
import dev.varispeed.restore.signal.Sums;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Follows the fundamental of one voice. It reads the audio twice: for its level, then for its pitch. */
public final class PitchTracker {
    private static final double HOP_SECONDS = 0.005;
    private static final double VOICING_THRESHOLD = 0.45;

    /** Frames fade from possibly voiced to certainly not between these levels, relative to the loud parts. */
    private static final double QUIET_DB = -30;

    private static final double SILENT_DB = -48;

    /** Below this there is only the filters' rounding, which can be periodic. */
    private static final double ROUNDING_LEVEL = 1e-9;

    private final double minHertz;
    private final double maxHertz;

    public PitchTracker(double minHertz, double maxHertz) {
        this.minHertz = minHertz;
        this.maxHertz = maxHertz;
    }

    /** The sample rate that resolves the shortest period. */
    public double lowestRate() {
        return Math.max(11_000, 10 * maxHertz);
    }

    /** The RMS level of the loud parts. */
    public double loudLevel(MonoReader source) throws IOException {
        VoiceBand band = new VoiceBand(source, minHertz, maxHertz);
        double[] block = new double[(int) Math.ceil(0.05 * source.rate())];
        DoubleStream.Builder levels = DoubleStream.builder().add(0);
        while (band.read(block, 0, block.length) > 0) {
            levels.add(Sums.rms(block));
        }
        return Math.max(ROUNDING_LEVEL, Medians.quantile(levels.build().toArray(), 0.995));
    }

    /** The contour, with no frame past the end of the audio. */
    public Contour track(MonoReader source, double loudLevel) throws IOException {
        VoiceBand band = new VoiceBand(source, minHertz, maxHertz);
        Periodicity periodicity = new Periodicity(source.rate(), minHertz, maxHertz);
        PitchPath path = new PitchPath();
        double[] frame = new double[periodicity.frameLength()];
        int centre = frame.length / 2;
        int hop = (int) Math.max(1, Math.min(centre, Math.round(HOP_SECONDS * source.rate())));
        for (int ahead = band.read(frame, centre, centre); ahead > 0; ) {
            double levelDb = 20 * Math.log10(centralLevel(frame) / loudLevel);
            if (levelDb > SILENT_DB) {
                double audible = Math.min(1, (levelDb - SILENT_DB) / (QUIET_DB - SILENT_DB));
                path.add(periodicity.candidates(frame), VOICING_THRESHOLD * audible);
            } else {
                path.add(List.of(), 0);
            }
            System.arraycopy(frame, hop, frame, 0, frame.length - hop);
            ahead += band.read(frame, frame.length - hop, hop) - hop;
        }
        return path.contour(hop / source.rate());
    }

    private static double centralLevel(double[] frame) {
        return Sums.rms(Arrays.copyOfRange(frame, frame.length / 3, frame.length - frame.length / 3));
    }
}
