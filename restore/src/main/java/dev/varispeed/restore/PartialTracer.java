package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.edit.EditableCurve;
import dev.varispeed.restore.edit.Polyline;
import dev.varispeed.restore.trace.Trace;
import dev.varispeed.restore.trace.TraceCombiner;
import dev.varispeed.restore.trace.TraceEstimator;
import dev.varispeed.restore.trace.TraceGuide;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Reads wow from partials that you know to be steady, where {@link WowEstimator} has too little evidence. Say roughly
 * where each one lies, and the tracer follows the nearest ridge of the spectrogram.
 *
 * <pre>{@code
 * PartialTracer tracer = new PartialTracer(recording);
 * if (tracer.follow(new double[] {1.0, 6.5}, new double[] {880, 880}, 100)) {
 *     SpeedCurve repair = tracer.applyTo(SpeedCurve.constant(1)).inverse();
 * }
 * }</pre>
 *
 * <p>A tracer is for one thread at a time.
 */
public final class PartialTracer {
    private final Recording recording;
    private final List<Trace> traces = new ArrayList<>();

    /**
     * A tracer with no traces yet.
     *
     * @param recording the damaged audio
     */
    public PartialTracer(Recording recording) {
        this.recording = Objects.requireNonNull(recording, "recording");
    }

    /**
     * Traces one partial, and keeps the part of the trace where it sounds.
     *
     * @param seconds at least two rising times from 0, which span 0.15 s to 5 minutes
     * @param hertz the partial's rough frequency at each time, from 15 Hz to below half the sampling rate
     * @param toleranceCents how far from that line the partial may lie, from 5 to 600
     * @return false, and nothing is kept, if no partial lies along the line
     * @throws IllegalArgumentException if an argument is outside its range
     * @throws IOException if the recording cannot be read
     */
    public boolean follow(double[] seconds, double[] hertz, double toleranceCents) throws IOException {
        TraceGuide guide = new TraceGuide(new Polyline(seconds, hertz), toleranceCents);
        Optional<Trace> trace = TraceEstimator.follow(new RecordingSource(recording), 0, guide);
        trace.ifPresent(traces::add);
        return trace.isPresent();
    }

    /**
     * Puts the traces in place of a curve wherever there are any. Traces that overlap are averaged, by how clear each
     * is. The curve keeps its mean speed there, and bends to meet the traces within 0.1 s of their ends.
     *
     * @param curve the damage as known so far, or {@code SpeedCurve.constant(1)}
     * @return the damage; its {@link SpeedCurve#inverse} repairs the recording
     * @throws IllegalArgumentException if the curve is an inverse
     */
    public SpeedCurve applyTo(SpeedCurve curve) {
        return TraceCombiner.apply(EditableCurve.of(curve), traces).toSpeedCurve();
    }
}
