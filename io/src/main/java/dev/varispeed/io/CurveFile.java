package dev.varispeed.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.varispeed.SpeedCurve;
import dev.varispeed.io.NumberTable.Column;
import dev.varispeed.io.table.GrowingColumn;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;

/**
 * A {@link SpeedCurve} as CSV: the columns {@code time} (seconds) and {@code speed}, and an optional {@code position}
 * (source seconds) that is blank except where reading jumps. Reading takes every form that {@link NumberTable} does,
 * and speeds in {@code %}, {@code cents} or {@code semitones}.
 */
public final class CurveFile {
    private static final double MAX_SECONDS = 1e9;

    private CurveFile() {}

    /**
     * Reads a curve. Ten million rows fit in a 512 MB heap.
     *
     * @param file its path
     * @return the curve
     * @throws BadFileException naming the line, if a row is wrong or ambiguous
     */
    public static SpeedCurve read(Path file) throws IOException {
        GrowingColumn times = new GrowingColumn();
        GrowingColumn speeds = new GrowingColumn();
        GrowingColumn positions = new GrowingColumn();
        try (NumberTable table = NumberTable.open(
                file,
                Column.seconds("time", "t"),
                Column.ratio("speed"),
                Column.seconds("position", "pos").optional())) {
            double previousTime = Double.NEGATIVE_INFINITY;
            while (table.next()) {
                check(table, previousTime);
                previousTime = table.get(0);
                times.add(table.get(0));
                speeds.add(table.get(1));
                positions.add(table.get(2));
            }
        }
        return positions.isBlank()
                ? SpeedCurve.of(times.drain(), speeds.drain())
                : SpeedCurve.of(times.drain(), speeds.drain(), positions.drain());
    }

    private static void check(NumberTable row, double previousTime) throws BadFileException {
        double time = row.get(0);
        double speed = row.get(1);
        if (time < previousTime) {
            throw row.badRow("time " + text(time) + " s runs back from " + text(previousTime) + " s");
        }
        if (speed < SpeedCurve.MIN_SPEED || speed > SpeedCurve.MAX_SPEED) {
            throw row.badRow("speed " + text(speed) + " is outside 1/256 to 256");
        }
        if (Math.abs(time) > MAX_SECONDS || Math.abs(row.get(2)) > MAX_SECONDS) {
            throw row.badRow("times and positions must be within a billion seconds of zero");
        }
    }

    /**
     * Saves a curve so that {@link #read} gives an equal one. Any old file stays whole until the new one is complete.
     *
     * @param file its path
     * @param curve what to save
     * @throws IOException if it cannot be written
     * @throws IllegalArgumentException if the curve is an inverse; save the curve that it undoes
     */
    public static void write(Path file, SpeedCurve curve) throws IOException {
        try (OutputFile output = OutputFile.create(file)) {
            write(curve, output.stream());
            output.commit();
        }
    }

    private static void write(SpeedCurve curve, OutputStream bytes) throws IOException {
        if (curve.isInverse()) {
            throw new IllegalArgumentException("an inverse has no rows of its own; save the curve that it undoes");
        }
        boolean jumps = false;
        for (int row = 0; row < curve.rowCount() && !jumps; row++) {
            jumps = !Double.isNaN(curve.rowPosition(row));
        }
        Writer csv = new BufferedWriter(new OutputStreamWriter(bytes, US_ASCII));
        csv.write(jumps ? "time,speed,position\n" : "time,speed\n");
        for (int row = 0; row < curve.rowCount(); row++) {
            csv.append(text(curve.rowTime(row))).append(',').append(text(curve.rowSpeed(row)));
            if (jumps) {
                csv.append(',').append(Double.isNaN(curve.rowPosition(row)) ? "" : text(curve.rowPosition(row)));
            }
            csv.append('\n');
        }
        csv.flush();
    }

    private static String text(double value) {
        String digits = Double.toString(value);
        return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }
}
