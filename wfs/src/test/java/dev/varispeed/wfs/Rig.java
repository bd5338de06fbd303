package dev.varispeed.wfs;

import dev.varispeed.wfs.Trajectory.Waypoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** What the tests share: paths, a tone rendered with its delays taken out, and slow exact references. */
final class Rig {
    static final double RATE = 48_000;
    static final double SOUND = 343;

    private Rig() {}

    /** Rows of time, x and y. */
    static List<Waypoint> waypoints(double... rows) {
        List<Waypoint> waypoints = new ArrayList<>();
        for (int i = 0; i < rows.length; i += 3) {
            waypoints.add(new Waypoint(rows[i], new Point(rows[i + 1], rows[i + 2])));
        }
        return waypoints;
    }

    static Trajectory path(double... rows) {
        return Trajectory.straight(waypoints(rows));
    }

    static Source still(Source.Kind kind, double x, double y) {
        return Source.of(kind, Trajectory.still(new Point(x, y)));
    }

    /** No prefilter and no taper, so that the driving functions show as they are. */
    static WfsSettings bare(Layout layout) {
        return new WfsSettings(layout).prefilter(false).taper(0);
    }

    static DoubleUnaryOperator tone(double hertz) {
        return seconds -> Math.sin(2 * Math.PI * hertz * seconds);
    }

    /** Each channel from scene time zero on, with the latency and the pre-delay taken out. */
    static double[][] render(WfsSettings settings, Source source, DoubleUnaryOperator signal, double seconds) {
        WfsRenderer renderer = new WfsRenderer(settings, RATE, List.of(source));
        int late = renderer.latency() + (int) Math.round(renderer.preDelay() * RATE);
        int frames = late + (int) (seconds * RATE);
        double[][] in = new double[1][frames];
        Arrays.setAll(in[0], n -> signal.applyAsDouble(n / RATE));
        double[][] out = new double[settings.layout().channels()][frames];
        renderer.process(in, out, frames);
        Arrays.setAll(out, channel -> Arrays.copyOfRange(out[channel], late, frames));
        return out;
    }

    /** When the sound left the path that reaches a place at a time (sign 1), or when it is to reach the path (-1). */
    static double emission(Trajectory path, Point place, double seconds, int sign) {
        double early = seconds - 10;
        double late = seconds + 10;
        for (int step = 0; step < 60; step++) {
            double middle = (early + late) / 2;
            if (middle + sign * path.at(middle).distanceTo(place) / SOUND < seconds) {
                early = middle;
            } else {
                late = middle;
            }
        }
        return early;
    }

    /** The textbook's signal for one loudspeaker of a point source. */
    static double pointSignal(
            Trajectory path, Loudspeaker speaker, Point listener, DoubleUnaryOperator signal, double seconds) {
        double emitted = emission(path, speaker.position(), seconds, 1);
        Point from = path.at(emitted);
        double r = from.distanceTo(speaker.position());
        double rho = listener.distanceTo(speaker.position());
        double bearing =
                Math.atan2(speaker.position().y() - from.y(), speaker.position().x() - from.x());
        double cosine = Math.max(0, Math.cos(bearing - Math.toRadians(speaker.azimuthDegrees())));
        double gain = speaker.weight() * cosine * Math.sqrt(rho / (r + rho)) / Math.sqrt(2 * Math.PI * r);
        return gain * signal.applyAsDouble(emitted);
    }

    /** The error of a channel against a reference over time, on every seventh frame of a stretch. */
    static double errorDb(double[] channel, DoubleUnaryOperator exact, double fromSeconds) {
        double error = 0;
        double power = 0;
        for (int n = (int) (fromSeconds * RATE); n < channel.length; n += 7) {
            double value = exact.applyAsDouble(n / RATE);
            error += (channel[n] - value) * (channel[n] - value);
            power += value * value;
        }
        return 10 * Math.log10(error / power);
    }

    /** The amplitude at a place of the summed field of steady tones, over their last tenth of a second. */
    static double amplitudeAt(Layout layout, double[][] channels, double hertz, Point place) {
        double[] phasor = phasorAt(layout, channels, hertz, place);
        return Math.hypot(phasor[0], phasor[1]);
    }

    /** The same as real and imaginary parts, relative to {@link #tone}. */
    static double[] phasorAt(Layout layout, double[][] channels, double hertz, Point place) {
        return phasorAt(layout, channels, hertz, place, channels[0].length - (int) (RATE / 10), channels[0].length);
    }

    /** The same over some of the loudspeakers' frames, which hold whole periods. */
    static double[] phasorAt(Layout layout, double[][] channels, double hertz, Point place, int from, int to) {
        double[] sines = new double[(to - from) / 5];
        double[] cosines = new double[sines.length];
        Arrays.setAll(sines, i -> Math.sin(2 * Math.PI * hertz * (from + 5 * i) / RATE));
        Arrays.setAll(cosines, i -> Math.cos(2 * Math.PI * hertz * (from + 5 * i) / RATE));
        double[] sum = new double[2];
        for (Loudspeaker speaker : layout.loudspeakers()) {
            double real = 0;
            double imaginary = 0;
            for (int i = 0; i < sines.length; i++) {
                real += channels[speaker.channel()][from + 5 * i] * sines[i];
                imaginary += channels[speaker.channel()][from + 5 * i] * cosines[i];
            }
            double distance = speaker.position().distanceTo(place);
            double lag = 2 * Math.PI * hertz * distance / SOUND;
            double scale = 2 / (sines.length * distance);
            sum[0] += scale * (real * Math.cos(lag) + imaginary * Math.sin(lag));
            sum[1] += scale * (imaginary * Math.cos(lag) - real * Math.sin(lag));
        }
        return sum;
    }

    static double peak(double[] samples) {
        return Arrays.stream(samples).map(Math::abs).max().orElseThrow();
    }

    static double decibels(double ratio) {
        return 20 * Math.log10(ratio);
    }
}
