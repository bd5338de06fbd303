package dev.varispeed.cli.plot;

import java.awt.image.BufferedImage;

/** A grid of values shown as colours. */
public final class HeatMap {
    /** Black through violet and orange to pale yellow, rising steadily in lightness. */
    private static final int[] LEVELS = {0x05030f, 0x35135f, 0x86256f, 0xd2474c, 0xf79420, 0xfcf6b1};

    /** Blue through white to red. */
    private static final int[] SIGNS = {0x1c4587, 0x79aed6, 0xffffff, 0xee9a78, 0x9c1421};

    final String label;
    final double min;
    final double max;
    private final float[][] columns;
    private final int[] palette;

    private HeatMap(float[][] columns, String label, double min, double max, int[] palette) {
        this.columns = columns;
        this.label = label;
        this.min = min;
        this.max = max;
        this.palette = palette;
    }

    /** Levels from dark to light. Values are indexed [x][y], from the bottom left. */
    public static HeatMap levels(float[][] values, String label, double min, double max) {
        return new HeatMap(values, label, min, max, LEVELS);
    }

    /** Signed values, white at zero. Values are indexed [x][y], from the bottom left. */
    public static HeatMap signed(float[][] values, String label, double limit) {
        return new HeatMap(values, label, -limit, limit, SIGNS);
    }

    BufferedImage image() {
        int height = columns[0].length;
        BufferedImage image = new BufferedImage(columns.length, height, BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < columns.length; x++) {
            for (int y = 0; y < height; y++) {
                image.setRGB(x, height - 1 - y, colourAt((columns[x][y] - min) / (max - min)));
            }
        }
        return image;
    }

    BufferedImage colourBar() {
        BufferedImage bar = new BufferedImage(1, 256, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < 256; y++) {
            bar.setRGB(0, y, colourAt(1 - y / 255.0));
        }
        return bar;
    }

    private int colourAt(double share) {
        double place = (share > 0 ? Math.min(share, 1) : 0) * (palette.length - 1);
        int below = Math.min((int) place, palette.length - 2);
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (palette[below] >> shift) & 0xff;
            int to = (palette[below + 1] >> shift) & 0xff;
            colour |= (int) Math.round(from + (to - from) * (place - below)) << shift;
        }
        return colour;
    }
}
