package dev.varispeed.wfs;

import dev.varispeed.Filter;
import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.VariableDelay;
import dev.varispeed.wfs.drive.ArrayGeometry;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An array, and how sources are rendered on it. Renderers copy what they need, so later changes do not reach them. */
public final class WfsSettings {
    private static final double LONGEST_PRE_DELAY = 60;
    private static final double HALF_PAIR_METRES = 0.15;

    final Layout layout;
    Quality quality = Quality.FAST;
    boolean prefilter = true;
    boolean vectorized = true;
    int threads = 1;

    /** NaN for as much as the sources need. */
    double preDelaySeconds = Double.NaN;

    private Listener listener;
    private double taper = 0.3;
    private @Nullable Filter filter;

    /**
     * The default settings for an array.
     *
     * @param layout the array
     */
    public WfsSettings(Layout layout) {
        this.layout = layout;
        listener = Listener.at(layout.listeningPoint());
    }

    /**
     * Where the amplitude is right; {@link Layout#listeningPoint} by default.
     *
     * @param where a point or a line
     * @return these settings
     */
    public WfsSettings listener(Listener where) {
        listener = Objects.requireNonNull(where);
        return this;
    }

    /** {@return where the amplitude is right} */
    public Listener listener() {
        return listener;
    }

    /**
     * A left and a right microphone, 0.3 m apart at the listener. They face the array's centre, or +y from within 0.5 m
     * of it.
     *
     * @return their two positions
     */
    public List<Point> microphonePair() {
        Point middle = listener.middle();
        Point centre = layout.centre();
        double distance = middle.distanceTo(centre);
        double leftX = HALF_PAIR_METRES * (distance < 0.5 ? -1 : (middle.y() - centre.y()) / distance);
        double leftY = HALF_PAIR_METRES * (distance < 0.5 ? 0 : (centre.x() - middle.x()) / distance);
        return List.of(
                new Point(middle.x() + leftX, middle.y() + leftY), new Point(middle.x() - leftX, middle.y() - leftY));
    }

    /** {@return the array} */
    public Layout layout() {
        return layout;
    }

    /**
     * The share of the sounding loudspeakers that lies in the Tukey window's slopes: 0 to 1, and 0.3 by default.
     *
     * @param fraction the share
     * @return these settings
     * @throws IllegalArgumentException if a value is out of range
     */
    public WfsSettings taper(double fraction) {
        if (!(fraction >= 0 && fraction <= 1)) {
            throw new IllegalArgumentException("taper " + fraction + " is outside 0 to 1");
        }
        taper = fraction;
        return this;
    }

    /**
     * Delays everything, so that loudspeakers can sound before a focus or a plane wave does. By default it is just what
     * the sources need. What a shorter one lacks is added to the renderer's latency.
     *
     * @param seconds from 0 to 60
     * @return these settings
     * @throws IllegalArgumentException if a value is out of range
     */
    public WfsSettings preDelay(double seconds) {
        if (!(seconds >= 0 && seconds <= LONGEST_PRE_DELAY)) {
            throw new IllegalArgumentException("pre-delay " + seconds + " is outside 0 to 60 s");
        }
        preDelaySeconds = seconds;
        return this;
    }

    /**
     * Whether each source goes through the equaliser that rises as the root of frequency, as by default.
     *
     * @param applied false leaves the equaliser out
     * @return these settings
     */
    public WfsSettings prefilter(boolean applied) {
        prefilter = applied;
        return this;
    }

    /**
     * Sets the quality: {@link Quality#FAST} by default. Beside a filter, it still sets the arithmetic and the geometry's tolerance.
     *
     * @param promise the quality to keep
     * @return these settings
     */
    public WfsSettings quality(Quality promise) {
        quality = Objects.requireNonNull(promise);
        return this;
    }

    /**
     * Reads the sources through this filter instead of the quality's own.
     *
     * @param own a designed filter
     * @return these settings
     */
    public WfsSettings filter(Filter own) {
        filter = Objects.requireNonNull(own);
        return this;
    }

    /**
     * False picks the scalar kernels even where the vector ones would run.
     *
     * @param allowed true by default
     * @return these settings
     */
    public WfsSettings vectorized(boolean allowed) {
        vectorized = allowed;
        return this;
    }

    /**
     * How many cores may share the sources, where there are 32 or more; 1 by default. The calling thread then waits for
     * the common fork-join pool. The output is the same for any number.
     *
     * @param count at least 1
     * @return these settings
     * @throws IllegalArgumentException if a value is out of range
     */
    public WfsSettings threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("rendering needs at least one thread, not " + count);
        }
        threads = count;
        return this;
    }

    /**
     * The highest speed, in metres a second, at which the Doppler shift folds nothing from the quality's flat band back
     * into it (equation 4.10b of the thesis). Faster sources are rendered oversampled.
     *
     * @return the speed
     */
    public double aliasFreeSpeed() {
        return ArrayGeometry.SOUND_SPEED * 2 * (1 - quality.passband()) / (2 - quality.passband());
    }

    /**
     * The field at one frequency, with the sources held where they are at a time.
     *
     * @param sources the virtual sources
     * @param seconds the time
     * @param hertz the frequency
     * @return the field
     * @throws IllegalArgumentException if a value is out of range
     */
    public WaveField field(List<Source> sources, double seconds, double hertz) {
        if (!(hertz > 0 && Double.isFinite(hertz) && Double.isFinite(seconds))) {
            throw new IllegalArgumentException("there is no field at " + hertz + " Hz and " + seconds + " s");
        }
        WaveField field = new WaveField(layout, hertz);
        List<SourcePlan> plans = plan(sources);
        for (int i = 0; i < plans.size(); i++) {
            // A live source's path holds its latest position up to time zero.
            double time = sources.get(i).motion() instanceof LivePosition ? -1 : seconds;
            field.add(plans.get(i), sources.get(i).gain(), time);
        }
        return field;
    }

    /** A copy that uses the scalar kernels. */
    WfsSettings scalar() {
        return copy().vectorized(false);
    }

    WfsSettings copy() {
        WfsSettings copy = on(layout).listener(listener).threads(threads);
        copy.preDelaySeconds = preDelaySeconds;
        return copy;
    }

    /** The same way of rendering on another array, with that array's defaults for the rest. */
    WfsSettings on(Layout other) {
        WfsSettings copy = new WfsSettings(other)
                .taper(taper)
                .quality(quality)
                .prefilter(prefilter)
                .vectorized(vectorized);
        copy.filter = filter;
        return copy;
    }

    Resampler.Builder decimator(int oversampling) {
        return Resampler.builder(oversampling, 1).quality(quality).vectorized(vectorized);
    }

    List<SourcePlan> plan(List<Source> sources) {
        ArrayGeometry array = layout.geometry(listener.reference(), taper);
        Point middle = listener.middle();
        double acrossRoom = Math.max(2 * layout.radius(), array.farthestFrom(middle.x(), middle.y()));
        double liveReach = preDelaySeconds * ArrayGeometry.SOUND_SPEED > acrossRoom
                ? preDelaySeconds * ArrayGeometry.SOUND_SPEED
                : acrossRoom;
        return sources.stream()
                .map(source -> SourcePlan.of(source, layout, array, liveReach))
                .toList();
    }

    Filter filterInUse() {
        return filter == null ? Filter.farrow(quality) : filter;
    }

    /** The delay line of a source that is quickest to render up to a speed, in metres a second. */
    VariableDelay.Builder line(double capacity, double usualSpeed) {
        double slope = usualSpeed / (ArrayGeometry.SOUND_SPEED - usualSpeed);
        VariableDelay.Builder line = presetLine(capacity).maxSlope(slope);
        return filter == null ? line : line.filter(filter);
    }

    /** A delay line with the quality's own filter. */
    VariableDelay.Builder presetLine(double capacity) {
        return VariableDelay.builder((int) Math.ceil(capacity)).quality(quality).vectorized(vectorized);
    }
}
