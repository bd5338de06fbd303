package dev.varispeed.plan;

import org.jspecify.annotations.Nullable;

/** One stage of a {@link Plan}. Where a filter may be null, that stands for the job's own kernel. */
public sealed interface StagePlan {
    /** A long filter by overlap-save, which makes {@code up} outputs from {@code down} inputs. */
    record FftFilter(FilterSpec filter, int up, int down) implements StagePlan {
        @Override
        public String toString() {
            return "FFT filter, " + rateOf(up, down) + ": " + filter;
        }
    }

    /**
     * Any filter computed directly, which makes {@code up} outputs from {@code down} inputs.
     *
     * @param wholeTiles whether the stage waits for enough input to use its fastest loop
     */
    record Polyphase(FilterSpec filter, int up, int down, boolean wholeTiles) implements StagePlan {
        @Override
        public String toString() {
            return "polyphase filter, " + rateOf(up, down) + ": " + filter;
        }
    }

    /** Reads wherever the job's track says, with a piecewise polynomial kernel. */
    record Interpolator(@Nullable FilterSpec kernel, Stretch stretch, Placement placement) implements StagePlan {
        @Override
        public String toString() {
            return "interpolator, " + placement + ": " + nameOf(kernel)
                    + (stretch == Stretch.NONE ? "" : ", stretched to follow the speed");
        }
    }

    private static String rateOf(int up, int down) {
        return up == down ? "same rate" : "rate times " + up + (down == 1 ? "" : "/" + down);
    }

    private static String nameOf(@Nullable FilterSpec filter) {
        return filter == null ? "the given filter" : filter.toString();
    }
}
