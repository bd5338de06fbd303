package dev.varispeed.restore;

import java.util.List;
import java.util.Optional;

/**
 * A change of speed that comes of playing film or video at another frame rate.
 *
 * <pre>{@code
 * FilmRatio.near(1.04271).ifPresent(System.out::println); // 1001/960
 * }</pre>
 */
public final class FilmRatio {
    /** Two recorders' clocks add up to about this much. The closest two ratios are ten times as far apart. */
    private static final double TOLERANCE = 100e-6;

    private static final List<FilmRatio> KNOWN = List.of(
            new FilmRatio(1001, 1000, "23.976 fps played at 24, or 29.97 at 30"),
            new FilmRatio(1000, 1001, "24 fps played at 23.976, or 30 at 29.97"),
            new FilmRatio(25, 24, "24 fps played at 25"),
            new FilmRatio(24, 25, "25 fps played at 24"),
            new FilmRatio(1001, 960, "23.976 fps played at 25"),
            new FilmRatio(960, 1001, "25 fps played at 23.976"),
            new FilmRatio(3125, 3003, "24 fps played at 24.975"),
            new FilmRatio(3003, 3125, "24.975 fps played at 24"));

    private final int numerator;
    private final int denominator;
    private final String description;

    private FilmRatio(int numerator, int denominator, String description) {
        this.numerator = numerator;
        this.denominator = denominator;
        this.description = description;
    }

    /**
     * Names a speed.
     *
     * @param speed a ratio of speeds, over 1 for fast
     * @return the ratio within 100 ppm of it, if there is one
     */
    public static Optional<FilmRatio> near(double speed) {
        return KNOWN.stream()
                .filter(ratio -> Math.abs(speed / ratio.speed() - 1) <= TOLERANCE)
                .findFirst();
    }

    /**
     * The ratio as a number.
     *
     * @return the speed, over 1 for fast
     */
    public double speed() {
        return (double) numerator / denominator;
    }

    /**
     * How the ratio comes about.
     *
     * @return words such as "24 fps played at 25"
     */
    public String description() {
        return description;
    }

    /** The ratio as a fraction, such as "25/24". */
    @Override
    public String toString() {
        return numerator + "/" + denominator;
    }
}
