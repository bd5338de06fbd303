package dev.varispeed.wfs.render;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RecursiveAction;
import java.util.function.Function;

/**
 * Many voices as several sections, each with its own mixer, so that cores can share them. The sections depend on the
 * number of voices alone and are summed in order, so the output is the same for any number of threads.
 */
public final class Ensemble {
    /** With fewer voices to a section, clearing and summing the sections' buses would begin to count. */
    private static final int MIN_VOICES = 16;

    private static final int MAX_SECTIONS = 8;

    private final int voicesPerSection;
    private final Mixer[] sections;
    private final Share[] shares;
    private int frames;

    /** What one thread mixes: every so many sections. */
    @SuppressWarnings("serial") // Never serialised.
    private final class Share extends RecursiveAction {
        private final int first;

        Share(int first) {
            this.first = first;
        }

        @Override
        protected void compute() {
            for (int section = first; section < sections.length; section += shares.length) {
                sections[section].mix(frames);
            }
        }
    }

    public Ensemble(List<Voice> voices, Function<List<Voice>, Mixer> mixerOf, int threads) {
        int wanted = Math.max(1, Math.min(MAX_SECTIONS, voices.size() / MIN_VOICES));
        voicesPerSection = (voices.size() + wanted - 1) / wanted;
        sections = new Mixer[(voices.size() + voicesPerSection - 1) / voicesPerSection];
        for (int section = 0; section < sections.length; section++) {
            int first = section * voicesPerSection;
            sections[section] = mixerOf.apply(voices.subList(first, Math.min(voices.size(), first + voicesPerSection)));
        }
        shares = new Share[Math.min(threads, sections.length)];
        for (int share = 0; share < shares.length; share++) {
            shares[share] = new Share(share);
        }
    }

    /** The array that takes a voice's next block. */
    public double[] input(int voice) {
        return sections[voice / voicesPerSection].input(voice % voicesPerSection);
    }

    /** Mixes the frames that every voice has just been given. */
    public Bus mix(int count) {
        frames = count;
        if (shares.length == 1) {
            shares[0].compute();
        } else {
            for (Share share : shares) {
                share.reinitialize();
            }
            ForkJoinTask.invokeAll(shares);
        }
        Bus sum = sections[0].bus();
        for (int section = 1; section < sections.length; section++) {
            sum.add(sections[section].bus(), count);
        }
        return sum;
    }

    public long nonFiniteSamples() {
        long count = 0;
        for (Mixer section : sections) {
            count += section.nonFiniteSamples();
        }
        return count;
    }
}
