package dev.varispeed.restore.align.coarse;

import dev.varispeed.restore.align.model.SampleSpan;
import java.util.List;
import java.util.stream.IntStream;

/** The positions and speeds at which an input is looked for. */
public record SearchArea(SampleSpan positions, List<Double> speeds) {
    /** An 8 s probe that is half a step off drifts by half a frame at each end. */
    static final double SPEED_STEP = 0.005;

    /** The whole reference, at every speed to a step beyond 5%. */
    public static final SearchArea EVERYWHERE = new SearchArea(
            new SampleSpan(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
            IntStream.rangeClosed(-11, 11)
                    .mapToObj(step -> 1 + step * SPEED_STEP)
                    .toList());
}
