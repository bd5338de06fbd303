package dev.varispeed.wfs;

import dev.varispeed.io.AudioInfo;
import dev.varispeed.wfs.drive.AmplitudeReference;
import dev.varispeed.wfs.drive.ArrayContour;
import dev.varispeed.wfs.drive.ArrayGeometry;
import dev.varispeed.wfs.drive.SecondarySource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** An array of loudspeakers in one plane. Channels that no loudspeaker has are silent. */
public final class Layout {
    /** The most output channels. */
    public static final int MAX_CHANNELS = AudioInfo.MAX_CHANNELS;

    private static final double MAX_CALIBRATION_GAIN = 1000;
    private static final double MAX_CALIBRATION_DELAY = 1;

    private final List<Loudspeaker> loudspeakers;
    private final int channels;
    private final ArrayContour contour;

    // The calibration, by channel.
    private final double[] gains;
    private final double[] delays;

    private Layout(List<Loudspeaker> loudspeakers, int channels) {
        this.loudspeakers = List.copyOf(loudspeakers);
        this.channels = channels;
        contour = contourOf(this.loudspeakers);
        gains = new double[channels];
        delays = new double[channels];
        Arrays.fill(gains, 1);
    }

    private Layout(Layout original) {
        loudspeakers = original.loudspeakers;
        channels = original.channels;
        contour = original.contour;
        gains = original.gains.clone();
        delays = original.delays.clone();
    }

    private static ArrayContour contourOf(List<Loudspeaker> loudspeakers) {
        return new ArrayContour(loudspeakers.stream().map(Loudspeaker::geometry).toList());
    }

    /**
     * Loudspeakers on distinct channels, among {@code channels} in all.
     *
     * @param loudspeakers at least one
     * @param channels the output channels, up to 1,024
     * @return the layout
     * @throws IllegalArgumentException if a channel is used twice or is out of range
     */
    public static Layout of(List<Loudspeaker> loudspeakers, int channels) {
        requireCount(loudspeakers.size());
        requireCount(channels);
        BitSet taken = new BitSet();
        for (Loudspeaker loudspeaker : loudspeakers) {
            int channel = loudspeaker.channel();
            if (channel >= channels || taken.get(channel)) {
                throw new IllegalArgumentException("channel " + channel + " is used twice or is not below " + channels);
            }
            taken.set(channel);
        }
        return new Layout(loudspeakers, channels);
    }

    /** The same, with each weight replaced by the mean distance to the loudspeaker's two neighbours. */
    static Layout weighted(List<Loudspeaker> loudspeakers, int channels) {
        ArrayContour contour = contourOf(loudspeakers);
        List<Loudspeaker> weighted = new ArrayList<>();
        for (Loudspeaker each : loudspeakers) {
            weighted.add(new Loudspeaker(
                    each.channel(), each.position(), each.azimuthDegrees(), contour.share(weighted.size())));
        }
        return of(weighted, channels);
    }

    /**
     * Reads an sfs-python CSV file, or a SoundScape Renderer file if the name ends in .asd or .xml.
     *
     * @param file the file to read
     * @return the layout
     * @throws IOException if a file cannot be read, or is not valid
     */
    public static Layout read(Path file) throws IOException {
        return file.toString().matches("(?is).*\\.(asd|xml)") ? AsdFile.read(file) : LayoutTable.read(file);
    }

    /**
     * A line along the x axis, centred on the origin and facing +y. Channels run from -x to +x.
     *
     * @param count how many loudspeakers, up to 1,024
     * @param spacingMetres from one loudspeaker to the next, 0.001 to 100
     * @return the layout
     * @throws IllegalArgumentException if a value is out of range
     */
    public static Layout line(int count, double spacingMetres) {
        requireCount(count);
        requireSize("spacing", spacingMetres);
        List<Loudspeaker> loudspeakers = new ArrayList<>();
        addWall(loudspeakers, count, spacingMetres, 0, 0, 1);
        return of(loudspeakers, count);
    }

    /**
     * A circle around the origin, facing inwards. Channels run anticlockwise from +x.
     *
     * @param count how many loudspeakers, up to 1,024
     * @param radiusMetres 0.001 to 100
     * @return the layout
     * @throws IllegalArgumentException if a value is out of range
     */
    public static Layout circle(int count, double radiusMetres) {
        requireCount(count);
        requireSize("radius", radiusMetres);
        List<Loudspeaker> loudspeakers = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double angle = 2 * Math.PI * i / count;
            Point position = new Point(radiusMetres * Math.cos(angle), radiusMetres * Math.sin(angle));
            loudspeakers.add(new Loudspeaker(i, position, 180 + 360.0 * i / count, 2 * Math.PI * radiusMetres / count));
        }
        return of(loudspeakers, count);
    }

    /**
     * Four walls around the origin, facing inwards. Channels run anticlockwise from the corner at -x, -y.
     *
     * @param countAlongX the loudspeakers on each wall that runs along x
     * @param countAlongY the loudspeakers on each of the other two
     * @param spacingMetres from one loudspeaker to the next, 0.001 to 100
     * @return the layout
     * @throws IllegalArgumentException if a value is out of range
     */
    public static Layout rectangle(int countAlongX, int countAlongY, double spacingMetres) {
        requireCount(countAlongX);
        requireCount(countAlongY);
        requireCount(2 * (countAlongX + countAlongY));
        requireSize("spacing", spacingMetres);
        List<Loudspeaker> loudspeakers = new ArrayList<>();
        addWall(loudspeakers, countAlongX, spacingMetres, countAlongY * spacingMetres / 2, 0, 1);
        addWall(loudspeakers, countAlongY, spacingMetres, countAlongX * spacingMetres / 2, -1, 0);
        addWall(loudspeakers, countAlongX, spacingMetres, countAlongY * spacingMetres / 2, 0, -1);
        addWall(loudspeakers, countAlongY, spacingMetres, countAlongX * spacingMetres / 2, 1, 0);
        return of(loudspeakers, loudspeakers.size());
    }

    /** A wall that faces the origin from {@code distance} away. */
    private static void addWall(
            List<Loudspeaker> loudspeakers, int count, double spacing, double distance, int normalX, int normalY) {
        double azimuth = Math.toDegrees(Math.atan2(normalY, normalX));
        for (int i = 0; i < count; i++) {
            double along = (i - (count - 1) / 2.0) * spacing;
            Point position = new Point(along * normalY - distance * normalX, 0 - along * normalX - distance * normalY);
            loudspeakers.add(new Loudspeaker(loudspeakers.size(), position, azimuth, spacing));
        }
    }

    private static void requireCount(int count) {
        if (count < 1 || count > MAX_CHANNELS) {
            throw new IllegalArgumentException("a layout has 1 to " + MAX_CHANNELS + " channels, not " + count);
        }
    }

    private static void requireSize(String name, double metres) {
        if (!(metres >= 0.001 && metres <= 100)) {
            throw new IllegalArgumentException(name + " " + metres + " is outside 0.001 to 100 m");
        }
    }

    /**
     * The same layout with one channel's signal scaled and delayed, to make up for its loudspeaker. This is what the
     * {@code weight} and {@code delay} attributes of a SoundScape Renderer file set.
     *
     * @param channel counted from 0
     * @param gain a factor from -1,000 to 1,000; a negative one inverts the polarity
     * @param delaySeconds from 0 to 1
     * @return a new layout
     * @throws IllegalArgumentException if the gain or the delay is out of range
     * @throws IndexOutOfBoundsException if there is no such channel
     */
    public Layout calibrated(int channel, double gain, double delaySeconds) {
        Objects.checkIndex(channel, channels);
        requireCalibration(gain, delaySeconds);
        Layout copy = new Layout(this);
        copy.gains[channel] = gain;
        copy.delays[channel] = delaySeconds;
        return copy;
    }

    static void requireCalibration(double gain, double delaySeconds) {
        if (!(Math.abs(gain) <= MAX_CALIBRATION_GAIN)) {
            throw new IllegalArgumentException("a loudspeaker's gain factor " + gain + " is outside -1000 to 1000");
        }
        if (!(delaySeconds >= 0 && delaySeconds <= MAX_CALIBRATION_DELAY)) {
            throw new IllegalArgumentException("a loudspeaker's delay " + delaySeconds + " is outside 0 to 1 s");
        }
    }

    /**
     * The factor by which a channel is scaled.
     *
     * @param channel counted from 0
     * @return 1 unless it is {@link #calibrated}
     */
    public double calibrationGain(int channel) {
        return gains[channel];
    }

    /**
     * The time by which a channel is delayed.
     *
     * @param channel counted from 0
     * @return seconds; 0 unless it is {@link #calibrated}
     */
    public double calibrationDelay(int channel) {
        return delays[channel];
    }

    /** {@return the loudspeakers that take part, which leaves out subwoofers and skipped channels} */
    public List<Loudspeaker> loudspeakers() {
        return loudspeakers;
    }

    /** {@return the output channels, silent ones included} */
    public int channels() {
        return channels;
    }

    /**
     * The frequency in hertz up to which waves from any direction are free of spatial aliasing: c / (2 spacing).
     *
     * @return the frequency in hertz
     */
    public double aliasingFrequency() {
        return ArrayGeometry.SOUND_SPEED / (2 * contour.spacing());
    }

    /** {@return the mean of the loudspeakers' positions} */
    public Point centre() {
        return new Point(
                loudspeakers.stream().mapToDouble(each -> each.position().x()).sum() / loudspeakers.size(),
                loudspeakers.stream().mapToDouble(each -> each.position().y()).sum() / loudspeakers.size());
    }

    /**
     * Where a listener would stand: in the middle of a closed array, or half a line's length in front of it.
     *
     * @return the point
     */
    public Point listeningPoint() {
        Point centre = centre();
        double ahead = Math.max(1, radius()) / loudspeakers.size();
        double x = centre.x();
        double y = centre.y();
        for (Loudspeaker loudspeaker : loudspeakers) {
            SecondarySource speaker = loudspeaker.geometry();
            x += ahead * speaker.normalX();
            y += ahead * speaker.normalY();
        }
        // To the millimetre, so that a symmetric array gives a round number.
        return new Point(Math.rint(x * 1000) / 1000 + 0.0, Math.rint(y * 1000) / 1000 + 0.0);
    }

    /** The distance from the centre to the farthest loudspeaker. */
    double radius() {
        Point centre = centre();
        return loudspeakers.stream()
                .mapToDouble(each -> each.position().distanceTo(centre))
                .max()
                .orElseThrow();
    }

    double longestCalibrationDelay() {
        return Arrays.stream(delays).max().orElseThrow();
    }

    ArrayGeometry geometry(AmplitudeReference reference, double taper) {
        return new ArrayGeometry(
                contour,
                reference,
                taper,
                loudspeakers.stream().mapToDouble(each -> gains[each.channel()]).toArray(),
                loudspeakers.stream()
                        .mapToDouble(each -> delays[each.channel()])
                        .toArray());
    }
}
