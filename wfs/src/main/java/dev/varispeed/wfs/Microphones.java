package dev.varispeed.wfs;

import dev.varispeed.Filter;
import dev.varispeed.VariableDelay;
import dev.varispeed.wfs.drive.ArrayGeometry;
import dev.varispeed.wfs.render.Bus;
import dev.varispeed.wfs.render.SourceMixer;
import java.util.List;

/** What omnidirectional microphones pick up from an array of monopoles in free space, with a gain of 1 at 1 m. */
final class Microphones {
    /** Keeps the gain finite for a microphone on a loudspeaker, in metres. */
    private static final double NEAREST = 0.05;

    private final List<Loudspeaker> loudspeakers;
    private final VariableDelay[] lines;
    private final VariableDelay.Reader[][] readers;
    private final Bus bus;
    private final int latency;
    private final int tailFrames;

    Microphones(WfsSettings settings, double rate, List<Point> positions) {
        loudspeakers = settings.layout.loudspeakers();
        Filter filter = Filter.farrow(settings.quality);
        latency = (int) Math.ceil(filter.length() / 2);
        double farthest = positions.stream()
                .flatMapToDouble(at -> loudspeakers.stream().mapToDouble(each -> at.distanceTo(each.position())))
                .max()
                .orElseThrow();
        double framesPerMetre = rate / ArrayGeometry.SOUND_SPEED;
        tailFrames = 2 * latency + (int) Math.ceil(farthest * framesPerMetre);
        VariableDelay.Builder builder = settings.presetLine(tailFrames + SourceMixer.BLOCK_FRAMES);
        lines = new VariableDelay[loudspeakers.size()];
        readers = new VariableDelay.Reader[lines.length][positions.size()];
        for (int speaker = 0; speaker < lines.length; speaker++) {
            lines[speaker] = builder.build();
            for (int microphone = 0; microphone < positions.size(); microphone++) {
                double distance = positions
                        .get(microphone)
                        .distanceTo(loudspeakers.get(speaker).position());
                VariableDelay.Reader reader = lines[speaker].newReader();
                reader.setDelay(latency + distance * framesPerMetre);
                reader.setGain(1 / Math.max(distance, NEAREST));
                readers[speaker][microphone] = reader;
            }
        }
        bus = Bus.of(settings.quality.needsDoubles(), positions.size(), SourceMixer.BLOCK_FRAMES);
    }

    /** Turns one whole block of the array's channels into one for each microphone. */
    void process(double[][] channels, double[][] out) {
        bus.clear(SourceMixer.BLOCK_FRAMES);
        for (int speaker = 0; speaker < lines.length; speaker++) {
            lines[speaker].write(channels[loudspeakers.get(speaker).channel()], 0, SourceMixer.BLOCK_FRAMES);
            for (int microphone = 0; microphone < out.length; microphone++) {
                bus.add(readers[speaker][microphone], microphone, 0, SourceMixer.BLOCK_FRAMES);
            }
        }
        for (int microphone = 0; microphone < out.length; microphone++) {
            bus.copyTo(microphone, out[microphone], 0, SourceMixer.BLOCK_FRAMES);
        }
    }

    int latency() {
        return latency;
    }

    /** The latency included. */
    int tailFrames() {
        return tailFrames;
    }
}
