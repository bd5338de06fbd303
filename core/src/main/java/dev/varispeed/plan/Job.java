package dev.varispeed.plan;

import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.time.Track;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides a resampler's stages.
 *
 * @param passband the flat share of the lower Nyquist frequency
 * @param ownKernel the user's filter, which then replaces the promise of passband and attenuation
 * @param stretch whether that filter's cutoff follows a falling rate
 * @param lowLatency whether to compute long filters directly rather than by FFT
 */
public record Job(
        Track track,
        int channels,
        double passband,
        double attenuationDb,
        @Nullable PolynomialKernel ownKernel,
        boolean stretch,
        boolean minimumPhase,
        boolean lowLatency) {}
