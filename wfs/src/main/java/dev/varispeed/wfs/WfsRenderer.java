package dev.varispeed.wfs;

import dev.varispeed.Filter;
import dev.varispeed.Resampler;
import dev.varispeed.wfs.drive.ArrayGeometry;
import dev.varispeed.wfs.drive.SourceBlend.Focus;
import dev.varispeed.wfs.render.Bus;
import dev.varispeed.wfs.render.BusTiming;
import dev.varispeed.wfs.render.FocusAllpass;
import dev.varispeed.wfs.render.ParallelMixer;
import dev.varispeed.wfs.render.Prefilter;
import dev.varispeed.wfs.render.SourceEqualizer;
import dev.varispeed.wfs.render.SourceMixer;
import dev.varispeed.wfs.render.SourceRenderer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Turns blocks of the sources' signals into blocks of loudspeaker signals.
 *
 * <pre>{@code
 * LivePosition position = new LivePosition(new Point(0, 3), 20, 10);
 * WfsSettings settings = new WfsSettings(Layout.circle(56, 1.5));
 * WfsRenderer renderer = new WfsRenderer(settings, 48_000, List.of(Source.of(Source.Kind.POINT, position)));
 * renderer.warmUp();
 * renderer.process(sources, loudspeakers, 256);
 * }</pre>
 *
 * <p>Once {@link #warmUp warm}, {@code process} neither allocates nor locks, unless it is to {@link WfsSettings#threads wait for other
 * cores}. It belongs to one thread at a time; other threads steer sources through their {@link LivePosition}.
 */
public final class WfsRenderer {
    /** The most sources. */
    public static final int MAX_SOURCES = 4096;

    private static final int MAX_OVERSAMPLING = 64;

    /** The prefilter has rung out by far more than 120 dB after this long. */
    private static final double PREFILTER_TAIL_SECONDS = 0.05;

    /** The geometry's peak error, as a multiple of the quality's attenuation. The total error may be at least twice that. */
    private static final double GEOMETRY_SHARE = 1.4;

    /** A live source's top speed is a limit, and it is taken to stay below this, in metres a second, most of the time. */
    private static final double USUAL_LIVE_SPEED = 20;

    private final WfsSettings settings;
    private final double sampleRate;
    private final ParallelMixer mixer;
    private final int sourceCount;
    private final int channelCount;
    private final int[] channels;
    private final int[] silentChannels;
    private final int oversampling;
    private final int latency;
    private final double preDelay;
    private final double neededPreDelay;
    private final int tailFrames;
    private boolean warm;

    /**
     * A renderer at a sample rate from 1 kHz to 1 MHz. The sources are numbered as in the list.
     *
     * @param settings the array, and how to render on it
     * @param sampleRate in hertz
     * @param sources the virtual sources
     * @throws IllegalArgumentException if a value is out of range
     */
    public WfsRenderer(WfsSettings settings, double sampleRate, List<Source> sources) {
        requireRate(sampleRate);
        if (sources.isEmpty() || sources.size() > MAX_SOURCES) {
            throw new IllegalArgumentException(
                    "a renderer has 1 to " + MAX_SOURCES + " sources, not " + sources.size());
        }
        this.settings = settings.copy();
        this.sampleRate = sampleRate;
        Layout layout = settings.layout;
        sourceCount = sources.size();
        channelCount = layout.channels();
        channels = layout.loudspeakers().stream().mapToInt(Loudspeaker::channel).toArray();
        silentChannels = IntStream.range(0, channelCount)
                .filter(channel -> Arrays.stream(channels).noneMatch(used -> used == channel))
                .toArray();

        List<SourcePlan> plans = settings.plan(sources);
        double topSpeed = plans.stream().mapToDouble(SourcePlan::topSpeed).max().orElseThrow();
        oversampling = topSpeed > settings.aliasFreeSpeed() ? oversamplingFor(topSpeed) : 1;
        Resampler.Builder decimator = settings.decimator(oversampling);

        Filter filter = settings.filterInUse();
        int ringing = (int) Math.ceil(filter.length() / 2) + 1;
        int decimation = oversampling == 1 ? 0 : decimator.build().latency() / oversampling + 2;
        double framesPerMetre = sampleRate / ArrayGeometry.SOUND_SPEED;
        boolean focuses = plans.stream().anyMatch(plan -> plan.blend().focus() != Focus.NEVER);
        FocusAllpass allpass = settings.prefilter && focuses
                ? new FocusAllpass(new Prefilter(sampleRate, layout.aliasingFrequency()))
                : null;
        double leadFrames =
                Math.ceil(plans.stream().mapToDouble(SourcePlan::lead).max().orElseThrow() * framesPerMetre)
                        + (allpass == null ? 0 : allpass.delay());
        neededPreDelay = leadFrames / sampleRate;
        preDelay = Double.isNaN(settings.preDelaySeconds) ? neededPreDelay : settings.preDelaySeconds;
        latency = ringing + decimation + (int) Math.max(0, Math.rint(leadFrames - preDelay * sampleRate));
        double offset = latency + preDelay * sampleRate;
        double tolerance = GEOMETRY_SHARE * Math.pow(10, -settings.quality.attenuationDb() / 20);

        List<SourceRenderer> renderers = new ArrayList<>();
        double longestLag = 0;
        for (SourcePlan plan : plans) {
            double lag = plan.lag() * framesPerMetre + layout.longestCalibrationDelay() * sampleRate;
            longestLag = Math.max(longestLag, lag);
            double capacity = offset + lag + SourceMixer.BLOCK_FRAMES + 2;
            int factor = plan.topSpeed() > settings.aliasFreeSpeed() ? oversampling : 1;
            Source source = sources.get(renderers.size());
            FocusAllpass own = plan.blend().focus() == Focus.NEVER ? null : allpass;
            int delay = own == null ? 0 : own.delay();
            double flatGain = plan.drivings().get(0).array().flatGain();
            SourceEqualizer equalizer = settings.prefilter
                    ? new SourceEqualizer(
                            new Prefilter(sampleRate, layout.aliasingFrequency()),
                            own,
                            plan.blend(),
                            flatGain,
                            sampleRate)
                    : null;
            double usualSpeed = source.motion() instanceof LivePosition
                    ? Math.min(plan.topSpeed(), USUAL_LIVE_SPEED)
                    : plan.topSpeed();
            double start = -(ringing + delay) / sampleRate;
            renderers.add(new SourceRenderer(
                    source.gain(),
                    equalizer,
                    settings.line(capacity, usualSpeed).build(),
                    plan.path().apply(capacity / sampleRate),
                    plan.blend(),
                    plan.drivings(),
                    new BusTiming(sampleRate, factor, offset, delay, capacity, start, tolerance)));
        }
        double prefilterTail = settings.prefilter ? PREFILTER_TAIL_SECONDS * sampleRate : 0;
        tailFrames = (int) Math.ceil(offset + longestLag + ringing + decimation + prefilterTail);
        mixer = new ParallelMixer(
                renderers,
                section -> new SourceMixer(
                        section, channels.length, settings.quality.needsDoubles(), decimator, oversampling),
                settings.threads);
    }

    static void requireRate(double sampleRate) {
        if (!(sampleRate >= 1000 && sampleRate <= 1e6)) {
            throw new IllegalArgumentException(
                    "wave field synthesis needs a sample rate from 1 kHz to 1 MHz, not " + sampleRate + " Hz");
        }
    }

    /** The least factor at which the Nyquist frequency, raised by an approach, folds back no lower than itself. */
    private static int oversamplingFor(double speed) {
        double shift = 1 / (1 - speed / ArrayGeometry.SOUND_SPEED);
        return (int) Math.min(MAX_OVERSAMPLING, Math.ceil((shift + 1) / 2));
    }

    /**
     * Takes the first frames of one array for each source, and replaces those of one array for each channel.
     *
     * @param sources each source's signal
     * @param out each channel's signal
     * @param frames how many frames
     * @throws IllegalArgumentException if there is not one array for each source and each channel
     */
    public void process(float[][] sources, float[][] out, int frames) {
        requireShape(sources.length, out.length);
        for (float[] samples : sources) {
            Objects.checkFromIndexSize(0, frames, samples.length);
        }
        for (float[] samples : out) {
            Objects.checkFromIndexSize(0, frames, samples.length);
        }
        for (int done = 0; done < frames; done += SourceMixer.BLOCK_FRAMES) {
            int count = Math.min(SourceMixer.BLOCK_FRAMES, frames - done);
            for (int source = 0; source < sourceCount; source++) {
                double[] input = mixer.input(source);
                for (int n = 0; n < count; n++) {
                    input[n] = sources[source][done + n];
                }
            }
            Bus bus = mixer.mix(count);
            for (int speaker = 0; speaker < channels.length; speaker++) {
                bus.copyTo(speaker, out[channels[speaker]], done, count);
            }
        }
        for (int channel : silentChannels) {
            Arrays.fill(out[channel], 0, frames, 0);
        }
    }

    /**
     * The same for doubles, which are worth passing where the quality needs them.
     *
     * @param sources each source's signal
     * @param out each channel's signal
     * @param frames how many frames
     * @throws IllegalArgumentException if there is not one array for each source and each channel
     */
    public void process(double[][] sources, double[][] out, int frames) {
        requireShape(sources.length, out.length);
        for (double[] samples : sources) {
            Objects.checkFromIndexSize(0, frames, samples.length);
        }
        for (double[] samples : out) {
            Objects.checkFromIndexSize(0, frames, samples.length);
        }
        for (int done = 0; done < frames; done += SourceMixer.BLOCK_FRAMES) {
            int count = Math.min(SourceMixer.BLOCK_FRAMES, frames - done);
            for (int source = 0; source < sourceCount; source++) {
                System.arraycopy(sources[source], done, mixer.input(source), 0, count);
            }
            Bus bus = mixer.mix(count);
            for (int speaker = 0; speaker < channels.length; speaker++) {
                bus.copyTo(speaker, out[channels[speaker]], done, count);
            }
        }
        for (int channel : silentChannels) {
            Arrays.fill(out[channel], 0, frames, 0);
        }
    }

    private void requireShape(int inputs, int outputs) {
        if (inputs != sourceCount || outputs != channelCount) {
            throw new IllegalArgumentException("this renderer has " + sourceCount + " sources and " + channelCount
                    + " channels, not " + inputs + " and " + outputs);
        }
    }

    /**
     * Runs this kind of renderer on noise until the JIT compiler has finished with it, which takes a few seconds. Until
     * then the vector kernels are slow and allocate, so call it before an audio thread starts. This renderer's own signals
     * and sources are not touched.
     */
    public void warmUp() {
        warm = RendererWarmUp.run(settings, sampleRate, oversampling);
    }

    /**
     * Tells whether the last {@link #warmUp} succeeded. It gives up on code that is not compiled within 20 seconds, as may
     * happen on a very busy machine, and can then be called again.
     *
     * @return false before any warm-up, and after one that gave up
     */
    public boolean isWarm() {
        return warm;
    }

    /** {@return the frames by which the output is late, on top of the pre-delay and the sound's own travel} */
    public int latency() {
        return latency;
    }

    /** {@return the pre-delay in use, in seconds} */
    public double preDelay() {
        return preDelay;
    }

    double neededPreDelay() {
        return neededPreDelay;
    }

    /** {@return the frames of silence to pass after the sources end, for all their sound to come out} */
    public int tailFrames() {
        return tailFrames;
    }

    /**
     * {@return the factor by which sources faster than {@link WfsSettings#aliasFreeSpeed} are oversampled; 1 if none
     * is}
     */
    public int oversampling() {
        return oversampling;
    }

    /**
     * How many NaNs and infinities the sources held. They are read as silence.
     *
     * @return the count
     */
    public long nonFiniteSamples() {
        return mixer.nonFiniteSamples();
    }
}
