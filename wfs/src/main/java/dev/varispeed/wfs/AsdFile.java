package dev.varispeed.wfs;

import dev.varispeed.io.BadFileException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a SoundScape Renderer reproduction setup. It gives no integration weights, so they come from the spacing. Its own
 * {@code weight} is a gain factor, and its {@code delay} is in seconds.
 */
final class AsdFile {
    private final List<Loudspeaker> loudspeakers = new ArrayList<>();
    private final List<Calibration> calibrations = new ArrayList<>();
    private int channels;

    private record Calibration(int channel, double gain, double delaySeconds) {}

    private AsdFile() {}

    static Layout read(Path file) throws IOException {
        XmlElement setup = XmlElement.read(file).require("reproduction_setup");
        AsdFile reader = new AsdFile();
        for (XmlElement element : setup.children()) {
            try {
                reader.add(element);
            } catch (IllegalArgumentException cause) {
                throw element.bad(String.valueOf(cause.getMessage()));
            }
        }
        if (reader.loudspeakers.isEmpty()) {
            throw setup.bad("<reproduction_setup> has no loudspeaker");
        }
        try {
            Layout layout = Layout.weighted(reader.loudspeakers, reader.channels);
            for (Calibration each : reader.calibrations) {
                layout = layout.calibrated(each.channel, each.gain, each.delaySeconds);
            }
            return layout;
        } catch (IllegalArgumentException cause) {
            throw setup.bad(String.valueOf(cause.getMessage()));
        }
    }

    private void add(XmlElement element) throws BadFileException {
        switch (element.name()) {
            case "loudspeaker" -> {
                if ("subwoofer".equals(element.attributes().get("model"))) {
                    channels++;
                } else {
                    calibrate(element);
                    add(position(element), azimuth(element));
                }
            }
            case "skip" -> channels += element.attributes().containsKey("number") ? count(element) : 1;
            case "linear_array" -> addLine(element);
            case "circular_array" -> addArc(element);
            // Passing over it could put every later loudspeaker on the wrong channel.
            default ->
                throw element.bad("<" + SmallFile.excerpt(element.name())
                        + "> is none of loudspeaker, linear_array, circular_array and skip");
        }
        if (channels > Layout.MAX_CHANNELS) {
            throw element.bad("a layout has at most " + Layout.MAX_CHANNELS + " channels");
        }
    }

    private void calibrate(XmlElement loudspeaker) throws BadFileException {
        double gain = loudspeaker.attributes().containsKey("weight") ? loudspeaker.number("weight") : 1;
        double delay = loudspeaker.attributes().containsKey("delay") ? loudspeaker.number("delay") : 0;
        Layout.requireCalibration(gain, delay);
        calibrations.add(new Calibration(channels, gain, delay));
    }

    private void add(Point position, double azimuth) {
        loudspeakers.add(new Loudspeaker(channels++, position, azimuth, 0));
    }

    private void addLine(XmlElement array) throws BadFileException {
        int count = count(array);
        XmlElement first = array.require("first");
        XmlElement other = array.child("second");
        if (other == null) {
            other = array.child("last");
        }
        if (other == null) {
            throw array.bad("<linear_array> has neither <second> nor <last>");
        }
        Point from = position(first);
        Point to = position(other);
        if (count > 1 && from.distanceTo(to) == 0) {
            throw other.bad("<" + other.name() + "> is at the same place as <first>");
        }
        double turn = other.child("orientation") == null ? 0 : azimuth(other) - azimuth(first);
        for (int i = 0; i < count; i++) {
            double share = i / stepsTo(other, count);
            add(
                    new Point(from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y())),
                    azimuth(first) + share * turn);
        }
    }

    private void addArc(XmlElement array) throws BadFileException {
        int count = count(array);
        XmlElement first = array.require("first");
        XmlElement middle = array.child("center");
        Point centre = middle == null ? new Point(0, 0) : position(middle);
        XmlElement other = array.child("second");
        if (other == null) {
            other = array.child("last");
        }
        double step = other == null ? 360.0 / count : other.require("angle").number("azimuth") / stepsTo(other, count);
        double x = position(first).x() - centre.x();
        double y = position(first).y() - centre.y();
        if (count > 1 && x == 0 && y == 0) {
            throw first.bad("<first> is at the centre of the circle");
        }
        for (int i = 0; i < count; i++) {
            double cosine = Math.cos(Math.toRadians(i * step));
            double sine = Math.sin(Math.toRadians(i * step));
            add(
                    new Point(centre.x() + x * cosine - y * sine, centre.y() + x * sine + y * cosine),
                    azimuth(first) + i * step);
        }
    }

    private static double stepsTo(XmlElement secondOrLast, int count) {
        return secondOrLast.name().equals("second") ? 1 : Math.max(1, count - 1);
    }

    private static int count(XmlElement element) throws BadFileException {
        double count = element.number("number");
        if (count != Math.rint(count) || count < 1 || count > Layout.MAX_CHANNELS) {
            throw element.bad("number must be a whole number from 1 to " + Layout.MAX_CHANNELS);
        }
        return (int) count;
    }

    private static Point position(XmlElement parent) throws BadFileException {
        XmlElement position = parent.require("position");
        return new Point(position.number("x"), position.number("y"));
    }

    private static double azimuth(XmlElement parent) throws BadFileException {
        return parent.require("orientation").number("azimuth");
    }
}
