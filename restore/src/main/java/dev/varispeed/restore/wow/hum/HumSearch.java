package dev.varispeed.restore.wow.hum;

import static dev.varispeed.restore.wow.partials.Frames.FRAME_RATE;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Denoiser;
import dev.varispeed.restore.signal.MonoReader;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.wow.NearMiss;
import dev.varispeed.restore.wow.SearchOptions;
import dev.varispeed.restore.wow.WowSearch;
import dev.varispeed.restore.wow.model.DiscWowFit;
import dev.varispeed.restore.wow.model.SinusoidFit;
import dev.varispeed.restore.wow.model.WowComponent;
import dev.varispeed.restore.wow.partials.Frames;
import dev.varispeed.restore.wow.partials.PitchShifts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds wow from the phase of mains hum. */
public final class HumSearch implements WowSearch {

    private static final double RESIDUE_SPREAD_CENTS = 3;
    private static final double TAPE_SPREAD_CENTS = 5;

    private static final int REFITS = 4;
    private static final int ROUGH_REFITS = 2;
    /** A rotation is slow, so it is read in a narrow band. */
    private static final int BLUR_FRAMES = 3;

    private static final double MIN_CLARITY = 1.3;
    private static final double MIN_FREE_CENTS = 1;
    private static final double MIN_POWER_OVER_BEAT = 10;

    private final HumLock lock;
    private final double seconds;
    private double[] fixed = {};

    private HumSearch(HumLock lock, double seconds) {
        this.lock = lock;
        this.seconds = seconds;
    }

    /** Reads the recording once, and keeps its lowest frequencies: some 25 MB an hour. */
    public static HumSearch of(AudioSource audio, double humHz) throws IOException {
        try (MonoReader reader = MonoReader.ofInPhaseMix(audio, HumLock.rateFor(humHz))) {
            float[] low = reader.readAll();
            // A recording too short to analyse is padded, so that it can still be asked its length.
            HumLock lock = HumLock.acquire(
                    Arrays.copyOf(low, Math.max(low.length, (int) reader.rate())), reader.rate(), humHz);

            return new HumSearch(lock, reader.framesRead() / audio.rate());
        }
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public boolean hasEvidence() {
        return lock.clarity() > MIN_CLARITY;
    }

    @Override
    public boolean showsSteadiness() {
        return Sums.rms(lock.cents()) < 2 * MIN_FREE_CENTS;
    }

    @Override
    public List<WowComponent> find(SearchOptions options) {
        List<WowComponent> parts = new ArrayList<>();
        if (!options.forceIrregular()) {
            fitRotation(options.forceRotation()).ifPresent(parts::add);
        }
        if (!options.forceRotation()) {
            fitFreeWow(options.forceIrregular()).ifPresent(parts::add);
        }
        return parts;
    }

    @Override
    public Optional<NearMiss> nearMiss() {
        return Optional.empty();
    }

    private Optional<WowComponent> fitRotation(boolean forced) {
        DiscWowFit rotation = DiscWowFit.rough(PitchShifts.of(lock.cents(), lock.weights()));
        // A note that beats with a harmonic is periodic too, but shakes its amplitude as much as its phase.
        double beatPower = new SinusoidFit(PitchShifts.of(lock.noiseCents(), lock.weights()), rotation.hertz)
                .power(DiscWowFit.SEARCH_BLOCKS);
        if (!forced && !(rotation.isEvident() && rotation.power > MIN_POWER_OVER_BEAT * beatPower)) {
            return Optional.empty();
        }
        for (int refit = 0; refit < REFITS; refit++) {
            int highestHarmonic = refit == 0 ? HumLock.LOW_HARMONICS : HumLock.HARMONICS;
            lock.lock(Frames.shown(rotation.cents), RESIDUE_SPREAD_CENTS, highestHarmonic, BLUR_FRAMES);
            PitchShifts shifts = PitchShifts.of(lock.cents(), lock.weights());
            rotation = refit < ROUGH_REFITS ? DiscWowFit.rough(shifts) : DiscWowFit.fine(shifts);
        }
        fixed = rotation.cents;
        return Optional.of(rotation.toComponent());
    }

    private Optional<WowComponent> fitFreeWow(boolean forced) {
        double[] shown = Frames.shown(Arrays.copyOf(fixed, lock.cents().length));
        double spreadCents = Math.max(TAPE_SPREAD_CENTS, Sums.rms(Frames.difference(lock.cents(), shown)));
        boolean turning = fixed.length > 0;
        if (turning) {
            lock.loosen(spreadCents);
        } else {
            lock.lock(shown, spreadCents, HumLock.HARMONICS, 0);
        }
        double[] free = inBand(Frames.difference(lock.cents(), shown));
        double[] noise = inBand(lock.noiseCents());
        double clearCents = Sums.rms(new Denoiser().clean(free, noise));
        double leastCents = Math.max(MIN_FREE_CENTS, 1.1 * Sums.rms(noise)) * (turning ? 2 : 1);
        if (!forced && clearCents < leastCents) {
            return Optional.empty();
        }
        return Optional.of(WowComponent.ofFrames(
                WowComponent.Kind.IRREGULAR,
                free,
                0,
                Double.NaN,
                Math.min(1, Math.pow(clearCents / (Sums.rms(free) + Double.MIN_NORMAL), 2))));
    }

    /** Keeps the band of wow, and undoes the smoothing of the window, which is near enough that of music's. */
    private static double[] inBand(double[] cents) {
        return Series.shape(cents, 128, cycles -> {
            double hertz = Math.min(8, cycles * FRAME_RATE);
            return Series.ramp(hertz, 8, 6) / Frames.response(hertz);
        });
    }
}
