package dev.varispeed.cli.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import dev.varispeed.io.OutputFile;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Rows of panels, sized to be legible at the width of a README. */
public final class Figure {
    /** The width in points. */
    public static final int WIDTH = 900;

    private static final int PIXELS_PER_POINT = 2;

    private final List<List<Panel>> rows = new ArrayList<>();

    /** Adds a row of panels, side by side, below those already there. */
    public Figure add(Panel... row) {
        rows.add(List.of(row));
        return this;
    }

    /** Writes SVG if the name ends in .svg, and PNG otherwise. */
    public void save(Path file) throws IOException {
        System.setProperty("java.awt.headless", "true");
        try (OutputFile output = OutputFile.create(file)) {
            if (file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
                writeSvg(output.stream());
            } else {
                writePng(output.stream());
            }
            output.commit();
        } catch (UnsatisfiedLinkError | InternalError noGraphics) {
            throw new IOException(
                    file + ": this Java cannot draw text; install fontconfig, FreeType and a font", noGraphics);
        }
    }

    private void writePng(OutputStream bytes) throws IOException {
        BufferedImage image =
                new BufferedImage(PIXELS_PER_POINT * WIDTH, PIXELS_PER_POINT * height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        paint(graphics);
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        }
    }

    private void writeSvg(OutputStream bytes) throws IOException {
        VectorGraphics2D graphics = new VectorGraphics2D();
        paint(graphics);
        ByteArrayOutputStream svg = new ByteArrayOutputStream();
        new SVGProcessor()
                .getDocument(graphics.getCommands(), new PageSize(WIDTH, height()))
                .writeTo(svg);
        // The library takes the page for millimetres, which would make it over two thousand pixels wide.
        String size = " width=\"" + WIDTH + "\" height=\"" + height() + "\"";
        String text = svg.toString(UTF_8).replaceAll(" (width|height)=\"[\\d.]+px\"(?=[^<>]*>)", "");
        bytes.write(text.replaceFirst("<svg", "<svg" + size).getBytes(UTF_8));
    }

    private int height() {
        return rows.stream().mapToInt(Figure::heightOf).sum();
    }

    private static int heightOf(List<Panel> row) {
        return row.stream().mapToInt(panel -> panel.height).max().orElseThrow();
    }

    private void paint(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, WIDTH, height());
        boolean colourBars = rows.stream().anyMatch(row -> row.size() == 1 && row.get(0).heatMap != null);
        int top = 0;
        for (List<Panel> row : rows) {
            int width = WIDTH / row.size();
            for (int i = 0; i < row.size(); i++) {
                Panel panel = row.get(i);
                // Stacked panels keep one width, so that their time axes line up.
                boolean margin = panel.heatMap != null || (colourBars && row.size() == 1);
                new PanelPainter(panel, false).paint(graphics, i * width, top, width, heightOf(row), margin);
            }
            top += heightOf(row);
        }
    }
}
