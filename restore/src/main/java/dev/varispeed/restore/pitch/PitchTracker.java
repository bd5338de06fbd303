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

    /** A loud frame is taken for voiced where its aperiodicity is below about this. */
    private static final double VOICING_THRESHOLD = 0.45;

    /** Frames fade from possibly voiced to certainly not between these levels, relative to the loud parts. */
    private static final double QUIET_DB = -30;

    private static final double SILENT_DB = -48;

    /** Below this there is only the filters' rounding, which can be periodic. */
    private static final double ROUNDING_LEVEL = 1e-9;

    /** A lower rate is faster, but locates a period less exactly. */
    private static final int MIN_SAMPLE_RATE = 11_000;

    private static final int MIN_SAMPLES_PER_PERIOD = 10;

    /** The loud level is this quantile of the levels of such blocks, so that a click does not set it. */
    private static final double LEVEL_BLOCK_SECONDS = 0.05;

    private static final double LOUD_QUANTILE = 0.995;

    private final double minHertz;
    private final double maxHertz;

    public PitchTracker(double minHertz, double maxHertz) {
        this.minHertz = minHertz;
        this.maxHertz = maxHertz;
    }

    /** The sample rate that resolves the shortest period. */
    public double minSampleRate() {
        return Math.max(MIN_SAMPLE_RATE, MIN_SAMPLES_PER_PERIOD * maxHertz);
    }

    /** The RMS level of the loud parts. */
    public double loudLevel(MonoReader source) throws IOException {
        VoiceBandFilter band = new VoiceBandFilter(source, minHertz, maxHertz);
        double[] block = new double[(int) Math.ceil(LEVEL_BLOCK_SECONDS * source.rate())];
        DoubleStream.Builder levels = DoubleStream.builder().add(0);
        while (band.read(block, 0, block.length) > 0) {
            levels.add(Sums.rms(block));
        }
        return Math.max(ROUNDING_LEVEL, Medians.quantile(levels.build().toArray(), LOUD_QUANTILE));
    }

    /** The contour, with no frame past the end of the audio. */
    public PitchContour track(MonoReader source, double loudLevel) throws IOException {
        VoiceBandFilter band = new VoiceBandFilter(source, minHertz, maxHertz);
        YinDifference yin = new YinDifference(source.rate(), minHertz, maxHertz);
        PitchPath path = new PitchPath();
        double[] frame = new double[yin.frameLength()];
        int centre = frame.length / 2;
        int hop = (int) Math.max(1, Math.min(centre, Math.round(HOP_SECONDS * source.rate())));
        for (int ahead = band.read(frame, centre, centre); ahead > 0; ) {
            double levelDb = 20 * Math.log10(centralLevel(frame) / loudLevel);
            if (levelDb > SILENT_DB) {
                double audible = Math.min(1, (levelDb - SILENT_DB) / (QUIET_DB - SILENT_DB));
                path.add(yin.candidates(frame), VOICING_THRESHOLD * audible);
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
