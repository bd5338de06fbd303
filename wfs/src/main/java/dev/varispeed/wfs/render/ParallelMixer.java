package dev.varispeed.wfs.render;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RecursiveAction;
import java.util.function.Function;

/**
 * Many sources as several sections, each with its own mixer, so that cores can share them. The sections depend on the
 * number of sources alone and are summed in order, so the output is the same for any number of threads.
 */
public final class ParallelMixer {
    /** With fewer sources to a section, clearing and summing the sections' buses would begin to count. */
    private static final int MIN_SOURCES = 16;

    private static final int MAX_SECTIONS = 8;

    private final int sourcesPerSection;
    private final SourceMixer[] sections;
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

    public ParallelMixer(
            List<SourceRenderer> sources, Function<List<SourceRenderer>, SourceMixer> mixerOf, int threads) {
        int wanted = Math.max(1, Math.min(MAX_SECTIONS, sources.size() / MIN_SOURCES));
        sourcesPerSection = (sources.size() + wanted - 1) / wanted;
        sections = new SourceMixer[(sources.size() + sourcesPerSection - 1) / sourcesPerSection];
        for (int section = 0; section < sections.length; section++) {
            int first = section * sourcesPerSection;
            sections[section] =
                    mixerOf.apply(sources.subList(first, Math.min(sources.size(), first + sourcesPerSection)));
        }
        shares = new Share[Math.min(threads, sections.length)];
        for (int share = 0; share < shares.length; share++) {
            shares[share] = new Share(share);
        }
    }

    /** The array that takes a source's next block. */
    public double[] input(int source) {
        return sections[source / sourcesPerSection].input(source % sourcesPerSection);
    }

    /** Mixes the frames that every source has just been given. */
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
        for (SourceMixer section : sections) {
            count += section.nonFiniteSamples();
        }
        return count;
    }
}
