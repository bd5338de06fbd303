package dev.varispeed.restore.wow.hum;

import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Denoiser;
import dev.varispeed.restore.signal.MonoReader;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.wow.SearchOptions;
import dev.varispeed.restore.wow.SearchResult;
import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.evidence.LineTest;
import dev.varispeed.restore.wow.evidence.SpectralLine;
import dev.varispeed.restore.wow.model.Observations;
import dev.varispeed.restore.wow.model.PeriodicFit;
import dev.varispeed.restore.wow.model.PitchShifts;
import dev.varispeed.restore.wow.model.SinusoidFit;
import dev.varispeed.restore.wow.model.WowComponent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds wow from the phase of mains hum. */
public final class HumSearch {

    /** How far the lock may stray from a fitted rotation. More follows the music's noise, and less the fit's error. */
    private static final double RESIDUE_SPREAD_CENTS = 3;

    /** The same where there is no rotation: room for a poor tape machine. */
    private static final double TAPE_SPREAD_CENTS = 5;

    /** Rounds of locking and fitting, of which the first are rigid. More change nothing. */
    private static final int REFITS = 4;

    private static final int ROUGH_REFITS = 2;

    /** A rotation is slow, so it is read in a narrow band. */
    private static final int BLUR_FRAMES = 3;

    /** The best harmonic's least power over its noise. Below this, a lock on the music's own notes does as well. */
    private static final double MIN_CLARITY = 1.3;

    /** Less irregular wow than this is not heard, and may be the lock's own noise. */
    private static final double MIN_FREE_CENTS = 1;

    /** A line must shake the phase this much more than the amplitude. A beat shakes both alike. */
    private static final double MIN_POWER_OVER_BEAT = 10;

    private final HumLock lock;
    private final LineTest test;
    private double[] fixed = {};

    private HumSearch(HumLock lock, SearchOptions options) {
        this.lock = lock;
        test = LineTest.forWow(true, options.rotationHz());
    }

    /** Reads the recording once, and keeps its lowest frequencies: some 25 MB an hour. */
    public static SearchResult search(AudioSource audio, double humHz, SearchOptions options) throws IOException {
        try (MonoReader reader = MonoReader.ofInPhaseMix(audio, HumLock.rateFor(humHz))) {
            float[] low = reader.readAll();
            double seconds = reader.framesRead() / audio.rate();
            if (seconds < SearchResult.MIN_SECONDS) {
                return SearchResult.noEvidence(seconds);
            }
            HumLock lock = HumLock.acquire(low, reader.rate(), humHz);
            return lock.clarity() > MIN_CLARITY
                    ? new HumSearch(lock, options).run(seconds, options)
                    : SearchResult.noEvidence(seconds);
        }
    }

    private SearchResult run(double seconds, SearchOptions options) {
        List<WowComponent> parts = new ArrayList<>();
        if (!options.forceIrregular()) {
            fitRotation(options).ifPresent(parts::add);
        }
        if (!options.forceRotation()) {
            fitFreeWow(options.forceIrregular()).ifPresent(parts::add);
        }
        return new SearchResult(seconds, true, Sums.rms(lock.cents()) < 2 * MIN_FREE_CENTS, parts, test.nearMiss());
    }

    private Optional<WowComponent> fitRotation(SearchOptions options) {
        Observations data = observe(lock.cents());
        Optional<LineTest.Verdict> best = test.best(data, List.of())
                .filter(verdict -> options.forceRotation() || (verdict.passed() && !isBeat(verdict.line())));
        if (best.isEmpty()) {
            return Optional.empty();
        }
        PeriodicFit rotation = test.fit(data, best.get().line());
        for (int refit = 0; refit < REFITS; refit++) {
            int highestHarmonic = refit == 0 ? HumLock.LOW_HARMONICS : HumLock.HARMONICS;
            lock.lock(Frames.shown(rotation.cents()), RESIDUE_SPREAD_CENTS, highestHarmonic, BLUR_FRAMES);
            rotation = rotation.refit(observe(lock.cents()).plus(rotation.sinusoids(), -1), refit >= ROUGH_REFITS);
        }
        fixed = rotation.cents();
        return Optional.of(WowComponent.ofFrames(
                WowComponent.Kind.ROTATION,
                fixed,
                0,
                rotation.hertz(),
                best.get().confidence()));
    }

    /** A note that beats with a harmonic is periodic too, but shakes its amplitude as much as its phase. */
    private boolean isBeat(SpectralLine line) {
        double beatPower = new SinusoidFit(observe(lock.noiseCents()), line.hertz()).power(line.runSeconds());
        return line.rmsCents() * line.rmsCents() < MIN_POWER_OVER_BEAT * beatPower;
    }

    private Observations observe(double[] cents) {
        return PitchShifts.of(cents, lock.weights()).observations();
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
