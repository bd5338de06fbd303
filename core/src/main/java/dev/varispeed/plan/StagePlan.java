package dev.varispeed.plan;

/** One stage of a {@link Plan}. A stage that changes the rate makes {@code up} outputs from {@code down} inputs. */
public sealed interface StagePlan {
    /** A long filter by overlap-save. */
    record FftFilter(FilterSpec filter, int up, int down) implements StagePlan {
        @Override
        public String toString() {
            return "FFT filter, " + rateOf(up, down) + ": " + filter;
        }
    }

    /** A filter computed directly, which keeps, doubles or halves the rate. */
    record Fir(FilterSpec filter, int up, int down) implements StagePlan {
        @Override
        public String toString() {
            return "direct filter, " + rateOf(up, down) + ": " + filter;
        }
    }

    /**
     * A filter computed directly, at any other ratio of small integers.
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
    record Interpolator(FilterSpec kernel, Stretch stretch, Placement placement) implements StagePlan {
        @Override
        public String toString() {
            return "interpolator, " + placement + ": " + kernel + noteOn(stretch != Stretch.NONE);
        }
    }

    /**
     * Reads along the track at twice the output's rate, from whichever of several low-passed copies suits the speed.
     *
     * @param first makes level 0 from the input
     * @param halver halves the input's rate once more for each level from 2 on
     * @param other makes each level from 1 on, from the input at that level's rate
     */
    record Mipmap(Fir first, Fir halver, Fir other, int levels, FilterSpec kernel, Placement placement)
            implements StagePlan {
        /**
         * The input samples to a reading up to which level 0 serves; each further level doubles it. The input's Nyquist
         * frequency then folds down to the output's and no lower.
         */
        public static final double MAX_STEP = 1.5;

        /** Where the fade to the next level starts. Earlier would be smoother, and would lengthen that level's filter. */
        public static final double FADE_START = 1.2;

        @Override
        public String toString() {
            return "interpolator, " + placement + ": " + kernel + ", on one of " + levels
                    + " copies that are low-passed an octave apart";
        }
    }

    /** The job's own kernel, sampled into a polyphase table. */
    record OwnPolyphase(int up, int down, boolean stretched, boolean wholeTiles) implements StagePlan {
        @Override
        public String toString() {
            return "polyphase filter, " + rateOf(up, down) + ": the given filter" + noteOn(stretched);
        }
    }

    /**
     * The job's own kernel, read along the track.
     *
     * @param subfilters whether it runs as a Farrow structure, rather than by working out its weights at each position
     */
    record OwnInterpolator(boolean subfilters, Stretch stretch) implements StagePlan {
        @Override
        public String toString() {
            return (subfilters ? "Farrow structure" : "interpolator") + ": the given filter"
                    + noteOn(stretch != Stretch.NONE);
        }
    }

    /** The job's own kernel, stretched for a fixed fall in rate. */
    record TransposedFarrow() implements StagePlan {
        @Override
        public String toString() {
            return "transposed Farrow structure: the given filter" + noteOn(true);
        }
    }

    private static String rateOf(int up, int down) {
        return up == down ? "same rate" : "rate times " + up + (down == 1 ? "" : "/" + down);
    }

    private static String noteOn(boolean stretched) {
        return stretched ? ", stretched so that its cutoff follows the rate down" : "";
    }
}
