package dev.varispeed.restore.wow.partials;

import static dev.varispeed.restore.wow.partials.Frames.FRAME_RATE;

import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.MonoReader;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.SlidingFrame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Reads a recording as overlapping segments of partials, with the wow known so far undone, which sharpens them. */
public final class SegmentReader {
    /** Frames either side of a segment's own, which give it context. */
    public static final int MARGIN = 80;

    /** The longest segment, 22 s with its margins. Longer ones waste less on margins and hold more in memory. */
    private static final int MAX_FRAMES = 960;

    private static final int STEP = MAX_FRAMES - 2 * MARGIN;
    private static final int OVERSAMPLING = 4;

    /**
     * One segment, whose own frames start at {@link #MARGIN}.
     *
     * @param firstFrame the place in the recording of its first frame, margin included
     * @param ownFrames how many frames belong to no other segment
     */
    public record Segment(int firstFrame, int ownFrames, Partials partials) {
        public int frames() {
            return partials.frames().size();
        }

        /** The part of a whole recording's curve that this segment covers; zero outside the curve. */
        public double[] cut(double[] curve) {
            return SegmentReader.cut(curve, firstFrame, frames());
        }
    }

    private SegmentReader() {}

    /** Hands over each segment in turn. Frames stay on the recording's own time, whatever the guide undoes. */
    public static double read(AudioSource audio, double[] guideCents, Consumer<Segment> consumer) throws IOException {
        try (MonoReader reader = MonoReader.ofInPhaseMix(audio, Frames.MUSIC_RATE)) {
            double samplesPerFrame = reader.rate() / FRAME_RATE;
            SlidingFrame sliding = new SlidingFrame(reader, (int) (MAX_FRAMES * samplesPerFrame));
            for (int first = -MARGIN; ; first += STEP) {
                long start = Math.round(first * samplesPerFrame);
                double[] samples = sliding.startAt(start);
                int filled = (int) (sliding.samplesRead() - start);
                int ownFrames = Math.min(STEP, (int) Math.ceil(filled / samplesPerFrame) - MARGIN);
                if (ownFrames <= 0) {
                    return reader.framesRead() / audio.rate();
                }
                double[] guide = cut(guideCents, first, ownFrames + 2 * MARGIN);
                List<List<Peak>> peaks = peaks(Arrays.copyOf(samples, filled), reader, guide, first < 0 ? MARGIN : 0);
                consumer.accept(new Segment(first, ownFrames, Partials.link(peaks)));
            }
        }
    }

    private static List<List<Peak>> peaks(double[] samples, MonoReader reader, double[] guide, int silentFrames) {
        double[] speeds = Series.oversample(guide, OVERSAMPLING);
        double[] times = new double[speeds.length];
        Arrays.setAll(times, row -> row / (OVERSAMPLING * FRAME_RATE));
        Arrays.setAll(speeds, row -> Math.exp(speeds[row] / Series.CENTS_PER_NEPER));
        SpeedCurve curve = SpeedCurve.of(times, speeds);
        float[] narrow = new float[samples.length];
        for (int i = 0; i < narrow.length; i++) {
            narrow[i] = (float) samples[i];
        }
        float[] steady = Resampler.builder(reader.rate(), Frames.MUSIC_RATE)
                .quality(Quality.FAST)
                .curve(curve.inverse())
                .build()
                .processAll(narrow);
        PeakFinder finder = new PeakFinder();
        double firstSound = curve.positionAt(silentFrames / FRAME_RATE) * Frames.MUSIC_RATE;
        List<List<Peak>> frames = new ArrayList<>();
        for (int frame = 0; frame < guide.length; frame++) {
            int start = (int) Math.round(curve.positionAt(frame / FRAME_RATE) * Frames.MUSIC_RATE) - Frames.WINDOW / 2;
            boolean whole = start >= firstSound && start + Frames.WINDOW <= steady.length;
            frames.add(whole ? finder.find(steady, start, frame) : List.of());
        }
        return frames;
    }

    private static double[] cut(double[] curve, int first, int frames) {
        double[] part = new double[frames];
        Arrays.setAll(part, i -> first + i >= 0 && first + i < curve.length ? curve[first + i] : 0);
        return part;
    }
}
