package dev.varispeed.cli.wfs;

import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Values;
import dev.varispeed.wfs.Layout;
import dev.varispeed.wfs.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the options that name points and arrays. */
final class GeometryOptions {
    private static final Pattern BUILT_IN = Pattern.compile("(line|circle|rectangle)(:.*)?");
    private static final Pattern SIZES = Pattern.compile(":(\\d{1,9})(?:x(\\d{1,9}))?:([^:]+)");

    private GeometryOptions() {}

    /** From {@code fewest} to {@code most} points, as X,Y,X,Y and so on. */
    static List<Point> points(String option, String text, int fewest, int most) {
        String[] parts = text.split(",", -1);
        if (parts.length % 2 != 0 || parts.length < 2 * fewest || parts.length > 2 * most) {
            String wanted = most == 1 ? "X,Y" : "X,Y or X1,Y1,X2,Y2";
            throw new UsageException(option + " " + text + ": expected " + wanted + " in metres");
        }
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < parts.length; i += 2) {
            try {
                points.add(new Point(number(parts[i]), number(parts[i + 1])));
            } catch (IllegalArgumentException cause) {
                throw new UsageException(option + " " + text + ": " + cause.getMessage());
            }
        }
        return points;
    }

    private static double number(String text) {
        double value = Values.decimal(text.strip(), 0);
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("'" + text + "' is not a number");
        }
        return value;
    }

    /** A built-in array, unless a file has that name. */
    static Layout layout(String text) throws IOException {
        Matcher name = BUILT_IN.matcher(text);
        if (!name.matches() || (text.indexOf(':') < 0 && Files.exists(Path.of(text)))) {
            return Layout.read(Path.of(text));
        }
        String shape = name.group(1);
        Matcher sizes = SIZES.matcher(text.substring(shape.length()));
        if (!sizes.matches() || shape.equals("rectangle") == (sizes.group(2) == null)) {
            throw new UsageException("--array " + text
                    + ": expected line:COUNT:SPACING, circle:COUNT:RADIUS or rectangle:NXxNY:SPACING");
        }
        try {
            int count = Integer.parseInt(sizes.group(1));
            double metres = number(sizes.group(3));
            return switch (shape) {
                case "line" -> Layout.line(count, metres);
                case "circle" -> Layout.circle(count, metres);
                default -> Layout.rectangle(count, Integer.parseInt(sizes.group(2)), metres);
            };
        } catch (IllegalArgumentException cause) {
            throw new UsageException("--array " + text + ": " + cause.getMessage());
        }
    }
}
