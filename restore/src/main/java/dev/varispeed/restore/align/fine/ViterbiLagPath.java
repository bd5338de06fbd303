package dev.varispeed.restore.align.fine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Viterbi's method over rows of scores. Old rows are settled as it goes, so that hours fit in memory. */
final class ViterbiLagPath {
    /** The most that the lag moves between rows without a jump: 2% of a correlogram's hop. */
    private static final int WIDEST_MOVE = 10;

    private static final float COST_PER_SAMPLE_MOVED = 0.25f;
    private static final float JUMP_COST = 25;
    private static final int OPEN_ROWS = 2048;

    record Step(int lag, float score, boolean jumped) {}

    private static final class Row {
        final float[] scores;
        final short[] origins;

        Row(int lags) {
            scores = new float[lags];
            origins = new short[lags];
        }
    }

    private final int sign;
    private final float[] totals;
    private final List<Row> open = new ArrayList<>();
    private final List<Step> settled = new ArrayList<>();

    /** Scores are multiplied by the sign. */
    ViterbiLagPath(int lags, int sign) {
        this.sign = sign;
        totals = new float[lags];
    }

    /** Adds a row, into which the lag moves by so many samples at no cost. */
    void add(double[] scores, int expectedMove) {
        Row row = new Row(totals.length);
        int leader = leader();
        float lead = totals[leader];
        float[] reached = new float[totals.length];
        for (int lag = 0; lag < totals.length; lag++) {
            row.origins[lag] = (short) Math.max(0, Math.min(totals.length - 1, lag - expectedMove));
            reached[lag] = totals[row.origins[lag]];
        }
        // A cost that is linear in the move needs only one sweep each way.
        for (int lag = 1; lag < totals.length; lag++) {
            carry(reached, row.origins, lag - 1, lag);
        }
        for (int lag = totals.length - 2; lag >= 0; lag--) {
            carry(reached, row.origins, lag + 1, lag);
        }
        for (int lag = 0; lag < totals.length; lag++) {
            if (reached[lag] < lead - JUMP_COST) {
                reached[lag] = lead - JUMP_COST;
                row.origins[lag] = (short) leader;
            }
            row.scores[lag] = (float) (sign * scores[lag]);
            totals[lag] = reached[lag] - lead + row.scores[lag];
        }
        open.add(row);
        if (open.size() == OPEN_ROWS) {
            settle(OPEN_ROWS / 2);
        }
    }

    /** One step for each row. */
    List<Step> finish() {
        settle(open.size());
        return settled;
    }

    private static void carry(float[] reached, short[] origins, int from, int to) {
        if (reached[from] - COST_PER_SAMPLE_MOVED > reached[to] && Math.abs(origins[from] - to) <= WIDEST_MOVE) {
            reached[to] = reached[from] - COST_PER_SAMPLE_MOVED;
            origins[to] = origins[from];
        }
    }

    private void settle(int rows) {
        List<Step> steps = new ArrayList<>();
        for (int row = open.size() - 1, lag = leader(); row >= 0; row--) {
            int origin = open.get(row).origins[lag];
            steps.add(new Step(lag, open.get(row).scores[lag], Math.abs(origin - lag) > WIDEST_MOVE));
            lag = origin;
        }
        Collections.reverse(steps);
        settled.addAll(steps.subList(0, rows));
        open.subList(0, rows).clear();
    }

    private int leader() {
        int best = 0;
        for (int lag = 1; lag < totals.length; lag++) {
            best = totals[lag] > totals[best] ? lag : best;
        }
        return best;
    }
}
