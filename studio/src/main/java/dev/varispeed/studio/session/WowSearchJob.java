package dev.varispeed.studio.session;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.Recording;
import dev.varispeed.restore.WowAnalysis;
import dev.varispeed.restore.WowEstimator;
import dev.varispeed.restore.WowKind;
import dev.varispeed.restore.WowPart;
import dev.varispeed.restore.edit.EditRange;
import dev.varispeed.restore.edit.EditableCurve;
import dev.varispeed.studio.audio.AudioStore;
import dev.varispeed.studio.audio.Excerpt;
import dev.varispeed.studio.edit.CurveEditor;
import dev.varispeed.studio.edit.FoundPart;
import dev.varispeed.studio.edit.Step;
import dev.varispeed.studio.http.Fields;
import dev.varispeed.studio.http.HttpFailure;
import dev.varispeed.studio.session.JobRunner.Job;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Runs a {@link WowEstimator} on a range, and makes what it finds a step. */
record WowSearchJob(AudioStore audio, CurveEditor editor) {
    /** Checks the request, and returns its work. */
    JobRunner.Task task(Fields request, EditRange range) {
        String evidence = request.text("evidence");
        WowEstimator estimator = switch (evidence) {
            case "music" ->
                request.has("rpm")
                        ? WowEstimator.fromMusic().rpm(request.number("rpm", 15, 200))
                        : WowEstimator.fromMusic();
            case "tone" -> WowEstimator.fromTone(request.number("hertz", 1, audio.rate() / 2));
            case "hum" -> WowEstimator.fromHum(request.number("hertz", 40, 130));
            default -> throw new IllegalArgumentException("the evidence is music, tone or hum");
        };
        return job -> {
            editor.releaseMemory();
            Finding finding = search(estimator, evidence, range, job);
            job.throwIfCancelled();
            editor.add(finding.step());
            return finding.summary();
        };
    }

    private record Finding(Step step, String summary) {}

    /** The analysis is large, and goes out of reach here, before the new curve is made. */
    private Finding search(WowEstimator estimator, String evidence, EditRange range, Job job) throws IOException {
        Recording recording = new Watched(new Excerpt(audio, range.from(), range.to()), job);
        WowAnalysis analysis = job.interruptibly(() -> estimator.analyse(recording));
        // The summary's advice on command-line options is of no use on the page, which gives its own.
        String summary = analysis.estimate().summary().replaceAll("; [^;]*--[^;]*", "");
        if (analysis.parts().isEmpty() && analysis.estimate().meanSpeed() == 1) {
            throw new HttpFailure(HttpFailure.NOT_POSSIBLE, summary);
        }
        return new Finding(stepOf(analysis, evidence, range), summary);
    }

    private Step stepOf(WowAnalysis analysis, String evidence, EditRange range) throws IOException {
        double[] times = {range.from(), range.to()};
        for (WowPart part : analysis.parts()) {
            times = union(times, part.curve(), range.from());
        }
        List<FoundPart> parts = new ArrayList<>();
        for (WowPart part : analysis.parts()) {
            parts.add(store(part, times, range.from()));
        }
        double meanSpeed = analysis.estimate().meanSpeed();
        if (meanSpeed != 1) {
            double[] cents = new double[times.length];
            Arrays.fill(cents, EditableCurve.cents(meanSpeed));
            String depth = String.format(Locale.ROOT, "%+.1f cents", Math.round(10 * cents[0]) / 10.0);
            double confidence = analysis.estimate().confidence();
            parts.add(new FoundPart(
                    "constant speed error",
                    depth,
                    confidence,
                    1,
                    0,
                    editor.journal().store(cents)));
        }
        return new Step.Found(range, evidence, editor.journal().store(times), parts);
    }

    /** A tape may have many bumps, so each keeps only the rows that it spans. */
    private FoundPart store(WowPart part, double[] times, double start) throws IOException {
        SpeedCurve curve = part.curve();
        boolean bump = part.kind() == WowKind.BUMP;
        int first = bump ? Arrays.binarySearch(times, start + curve.rowTime(0)) : 0;
        int end = bump ? Arrays.binarySearch(times, start + curve.rowTime(curve.rowCount() - 1)) + 1 : times.length;
        double[] cents = new double[end - first];
        Arrays.setAll(cents, row -> EditableCurve.cents(curve.speedAt(times[first + row] - start)));
        String depth = bump
                ? String.format(Locale.ROOT, "%.1f cents peak", part.peakCents())
                : String.format(Locale.ROOT, "%.1f cents RMS", part.rmsCents());
        double strength = part.removed() ? 1 : 0;
        return new FoundPart(
                part.name(),
                depth,
                part.confidence(),
                strength,
                first,
                editor.journal().store(cents));
    }

    /** Rising times, merged with those of a curve that begins at {@code start}. */
    private static double[] union(double[] times, SpeedCurve curve, double start) {
        double[] merged = new double[times.length + curve.rowCount()];
        int size = 0;
        for (int old = 0, row = 0; old < times.length || row < curve.rowCount(); ) {
            boolean takeOld =
                    row == curve.rowCount() || (old < times.length && times[old] <= start + curve.rowTime(row));
            double time = takeOld ? times[old++] : start + curve.rowTime(row++);
            if (size == 0 || time > merged[size - 1]) {
                merged[size++] = time;
            }
        }
        return Arrays.copyOf(merged, size);
    }

    /** A recording whose passes are a job's progress. */
    private static final class Watched implements Recording {
        private final Excerpt excerpt;
        private final Job job;
        private int passes;

        Watched(Excerpt excerpt, Job job) {
            this.excerpt = excerpt;
            this.job = job;
        }

        @Override
        public double rate() {
            return excerpt.rate();
        }

        @Override
        public int channels() {
            return excerpt.channels();
        }

        @Override
        public Reader open() {
            String activity = ++passes == 1 ? "Reading the audio" : "Reading again, pass " + passes;
            Reader reader = excerpt.open();
            return new Reader() {
                private long done;

                @Override
                public int read(float[] block) throws IOException {
                    int count = job.shielded(() -> reader.read(block));
                    done += count;
                    if (done < excerpt.frames()) {
                        job.report(activity, (double) done / excerpt.frames());
                    } else {
                        job.report("Fitting the curve", Job.UNKNOWN_SHARE);
                    }
                    return count;
                }
            };
        }
    }
}
